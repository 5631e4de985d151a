import { Crosshair } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import type { Tree } from '../../document/overview.ts';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { motionOf } from '../../../core/operations/move/motion.ts';
import { Marker, Path } from '../../scene/marks.tsx';
import { countOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Row, Select, type Options } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useDocument } from '../use-document.ts';
import { useSession, useModel, useWorkspace, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import type { MoveDraft } from '../workspace/forms-state.ts';
import { Field, Fields } from './Fields.tsx';
import type { FormProps } from './form.ts';
import { Outcome } from './Outcome.tsx';

const SPATIAL =
  /^Ifc(Site|Building|BuildingStorey|Facility|Bridge|Road|Railway|MarineFacility|Marine)(Part\w*)?$/;
const MAX_PARTS = 300;

const set = (changes: Partial<MoveDraft>): void =>
  workspace.forms.set(({ move }) => ({ move: { ...move, ...changes } }));
const rounded = (metres: number): number => Number(metres.toFixed(4)) + 0;

/** The sites, buildings and storeys, and any other element that is selected or chosen already. */
function partsOf(
  { ids, types, names, depths }: Tree,
  others: (number | null | undefined)[],
): Options<string> {
  const rows = [...types.keys()].filter((row) => SPATIAL.test(types[row]!)).slice(0, MAX_PARTS);
  const all = new Set([...rows, ...others.map((id) => ids.indexOf(id ?? -1)).filter((row) => row >= 0)]);
  const textOf = (row: number): string =>
    `${'\u2003'.repeat(rows.includes(row) ? depths[row]! : 0)}${types[row]!.replace(/^Ifc(Building(?=Storey))?/, '')} ${names[row] ? `“${names[row]}”` : `#${ids[row]}`}`;
  return [['', 'The whole model'], ...[...all].map((row) => [String(ids[row]), textOf(row)] as const)];
}

export function MoveForm({ start, whereabouts }: FormProps): ReactNode {
  const { session, overview } = useSession();
  const unit = overview.length.size;
  const { part, by, turn, about } = useModel(({ forms }) => forms.move);
  const selected = useWorkspace((state) => state.detail?.elementId);
  const parts = useMemo(() => partsOf(overview.tree, [selected, part]), [overview.tree, selected, part]);
  const { value: moved } = useDocument((document) => document.movingPart(part), String(part));
  const box = moved?.box ? new Box3(new Vector3(...moved.box[0]), new Vector3(...moved.box[1])) : null;
  const middle = box
    ? (toTriple(box.getCenter(new Vector3()).multiplyScalar(unit)).map(rounded) as Triple)
    : start.middle;
  const centre: [number, number] =
    about === 'origin' ? [0, 0] : about === 'middle' ? [middle[0], middle[1]] : about;
  const move = { by, turn, about: centre };
  const moves = turn % 360 !== 0 || by.some(Boolean);
  const motion = motionOf(move, unit);
  const pivot = new Vector3(...centre, middle[2]).divideScalar(unit);
  useOverlay({
    preview: part === null ? (moves ? { motion } : null) : moved && { motion, ids: moved.ids },
    fit: moves && box ? box.clone().applyMatrix4(motion).union(box) : null,
    marks: (
      <>
        {turn !== 0 && <Marker at={pivot} glyph="ring" className="survey-mark" label="Turns about here" />}
        {by.some(Boolean) && (
          <Path arrow className="survey-mark" points={[pivot, pivot.clone().applyMatrix4(motion)]} />
        )}
      </>
    ),
  });

  const pick = async (prompt: string, within?: typeof session): Promise<Triple | null> => {
    const picked = await workspace.picking.pickPoint(prompt, within);
    return (
      picked &&
      (transformPoint(workspace.toView(picked.session), picked.point).map((value) => value * unit) as Triple)
    );
  };
  const pickDistances = async (): Promise<void> => {
    const from = await pick('Click the point to move from.', session);
    const to = from && (await pick('Click where it should go, on any model.'));
    if (to)
      set({
        by: to.map((value, axis) => rounded(value - from[axis]!)) as Triple,
        about: [rounded(from[0]), rounded(from[1])],
      });
  };
  const pickCentre = async (): Promise<void> => {
    const point = await pick('Click the point to turn about.');
    if (point) set({ about: [rounded(point[0]), rounded(point[1])] });
  };
  return (
    <>
      <Row label="What moves">
        <Select
          label="What moves"
          value={String(part ?? '')}
          options={parts}
          onChange={(id) => set({ part: id === '' ? null : Number(id) })}
        />
      </Row>
      <p className="hint">
        {part === null ? 'Everything follows' : `${countOf(moved?.ids.length ?? 0, 'element')} will follow`},
        however it is placed.
        {whereabouts.map && ' It moves on the map too.'}
      </p>
      <Fields
        legend="Move it by"
        action={
          <Button icon={Crosshair} onClick={() => inBackground(pickDistances())}>
            From point to point
          </Button>
        }
      >
        {['X', 'Y', 'Z'].map((name, axis) => (
          <Field
            key={name}
            label={`Along ${name}`}
            unit="m"
            value={by[axis]!}
            onTuple={(values) => set({ by: by.map((old, at) => values[at] ?? old) as Triple })}
            onChange={(value) => set({ by: by.with(axis, value) as Triple })}
          />
        ))}
      </Fields>
      <Fields
        legend="Turn it first"
        action={
          <Button icon={Crosshair} onClick={() => inBackground(pickCentre())}>
            Pick the centre
          </Button>
        }
      >
        <Field label="Angle" unit="° ↺" step={1} value={turn} onChange={(value) => set({ turn: value })} />
        {['X', 'Y'].map((name, axis) => (
          <Field
            key={name}
            label={`About ${name}`}
            unit="m"
            value={centre[axis]!}
            isDefault={about === 'middle'}
            onChange={(value) => set({ about: centre.with(axis, value) as [number, number] })}
          />
        ))}
      </Fields>
      <div className="chips">
        {(['middle', 'origin'] as const).map((each) => (
          <button
            key={each}
            type="button"
            className="chip"
            aria-pressed={about === each}
            onClick={() => set({ about: each })}
          >
            About {each === 'middle' ? 'its middle' : 'the origin'}
          </button>
        ))}
      </div>
      <Outcome
        task="move"
        proposal={
          moves
            ? {
                placing: { task: 'move', move, part },
                from: middle,
                to: transformPoint(motionOf(move), middle),
              }
            : 'Give a distance or an angle.'
        }
      />
    </>
  );
}
