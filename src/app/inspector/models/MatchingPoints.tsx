import { Crosshair } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { Button } from '../../ui/Button.tsx';
import { Row } from '../../ui/controls.tsx';
import { VectorField } from '../../ui/NumberField.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useSession, workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';

/** In turn on the reference and on the active model, each in its own project coordinates. */
export const POINT_NAMES = ['Reference 1', 'Match 1', 'Reference 2', 'Match 2'];

interface MatchingPointsProps {
  reference: Session;
  points: Triple[] | null;
  onChange: (points: Triple[] | null) => void;
}

/** The points still to come start on the reference's corners, moved as the first pair is, so that nothing jumps. */
function completed(picked: readonly Triple[], reference: Session, session: Session): Triple[] {
  const box = workspace.modelOf(reference)!.drawing.bounds();
  if (box.isEmpty()) box.set(new Vector3(), new Vector3(10, 0, 0));
  const back = workspace.modelOf(session)!.toReference.clone().invert();
  const across = (point: Triple): Vector3 => new Vector3(...point).applyMatrix4(back);
  const rounded = (corner: Vector3): Triple => toTriple(corner.clone().setZ(box.min.z).round());
  const [a1 = rounded(box.min), b1 = toTriple(across(a1)), a2 = rounded(box.max.addScalar(1))] = picked;
  return [
    a1,
    b1,
    a2,
    toTriple(
      across(a2)
        .sub(across(a1))
        .add(new Vector3(...b1)),
    ),
  ];
}

export function MatchingPoints({ reference, points, onChange }: MatchingPointsProps): ReactNode {
  const { session } = useSession();
  useEffect(() => workspace.picking.cancel, []);
  const pick = async (): Promise<void> => {
    const prompts = [
      `Click a corner of ${reference.name}.`,
      `Click the same corner of ${session.name}.`,
      `Click a second corner of ${reference.name}, well away from the first.`,
      `Click that corner of ${session.name}.`,
    ];
    const picked: Triple[] = [];
    for (const [index, prompt] of prompts.entries()) {
      onChange([...picked]);
      const found = await workspace.picking.pickPoint(prompt, index % 2 === 0 ? reference : session);
      if (!found) return;
      picked.push(found.point);
    }
    onChange(picked);
  };
  const stop = (next: Triple[] | null): void => {
    workspace.picking.cancel();
    onChange(next);
  };
  if (!points)
    return (
      <Button icon={Crosshair} onClick={() => inBackground(pick())}>
        Match picked points
      </Button>
    );
  return (
    <>
      <p className="hint">
        Two corners of the reference, and the same two of this model, each in its file’s units.
      </p>
      {points.map((point, index) => (
        <Row key={index} label={POINT_NAMES[index]!}>
          <VectorField
            label={POINT_NAMES[index]!}
            value={point}
            onChange={(next) => onChange(points.with(index, next as Triple))}
          />
        </Row>
      ))}
      <div className="actions">
        {points.length < 4 && (
          <Button onClick={() => stop(completed(points, reference, session))}>Type them instead</Button>
        )}
        <Button onClick={() => stop(null)}>Forget the points</Button>
      </div>
    </>
  );
}
