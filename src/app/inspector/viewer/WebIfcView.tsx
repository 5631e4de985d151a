import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import { countOf } from '../../../core/text/wording.ts';
import { lengthWording } from '../../../core/ifc/units.ts';
import { Drawing, NO_DRAWING } from '../../scene/drawing.ts';
import { DrawingLayer, LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { Grid } from '../../scene/Grid.tsx';
import { Stage, type Pane } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { Notice, Segmented } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/hooks.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { rowOf, voidsOf } from '../tree-rows.ts';
import type { Meshes } from '../../meshing/mesher.ts';
import type { Overview } from '../../document/overview.ts';
import { useModel, useSession, useWorkspace, workspace } from '../store.ts';
import { type Session, NO_SKETCH } from '../workspace/model-state.ts';
import { padded } from './bounds.ts';
import { differencesBetween } from './differences.ts';

const TOLERANCE_METRES = 0.003;
const MAX_LISTED = 200;
const LAYOUTS = [
  [false, 'Side by side'],
  [true, 'As a ghost'],
] as const;

const drawnAsWritten = new WeakMap<Session, Promise<Meshes>>();

function drawAsWritten(session: Session, { length, centre }: Overview): Promise<Meshes> {
  const drawn =
    drawnAsWritten.get(session) ??
    workspace.pictures.drawWhole(
      session,
      session.document.bytesAsWritten().then((bytes) => ({ bytes, centre, metresPerUnit: length.size })),
    );
  drawnAsWritten.set(session, drawn);
  return drawn;
}

/** The untouched file's real web-ifc meshes, against the same file as the schema means it. */
export function WebIfcView(): ReactNode {
  const { session, overview } = useSession();
  const ours = useModel((model) => model.drawing);
  const plan = useWorkspace((state) => state.plan);
  const selected = useWorkspace((state) => state.detail?.elementId);
  const [asGhost, setAsGhost] = useState(false);
  const meshes = useAnswer(() => drawAsWritten(session, overview)).value;
  const theirs = useMemo(() => (meshes ? new Drawing(meshes.chunks) : NO_DRAWING), [meshes]);
  useEffect(() => () => theirs.dispose(), [theirs]);
  const { tree, length } = overview;
  const sketch = useWorkspace(({ sketches }) => sketches.get(session));
  const { broken, missing, types } = sketch ?? NO_SKETCH;
  const isRefused = meshes !== null && meshes.failure !== null && meshes.chunks.length === 0;

  const { differences, lookOf, ghostOf, bounds } = useMemo(() => {
    const voids = voidsOf(tree);
    const unknown = new Set(broken.map(({ id }) => id));
    const elements = new Set(tree.ids);
    const isComparable = (id: number): boolean => elements.has(id) && !voids.has(id) && !unknown.has(id);
    const found =
      meshes && !isRefused
        ? differencesBetween(ours, theirs, TOLERANCE_METRES / length.size, isComparable)
        : [];
    const differing = new Set(found.map(({ id }) => id));
    const marked =
      (look: ReturnType<LookOf>): LookOf =>
      (id) =>
        voids.has(id) ? LOOK.hidden : differing.has(id) ? look : differing.size > 0 ? LOOK.ghost : LOOK.plain;
    const ghost: LookOf = (id) => (differing.has(id) ? LOOK.secondGhost : LOOK.hidden);
    return {
      differences: found,
      lookOf: [marked(LOOK.first), marked(LOOK.second)] as const,
      ghostOf: ghost,
      bounds: ours.bounds().union(theirs.bounds((id) => differing.has(id))),
    };
  }, [ours, theirs, meshes, isRefused, broken, tree, length]);
  const { rig, fit } = useRig(plan, bounds);
  const refit = useEffectEvent(fit);
  useEffect(() => refit(), [bounds]);

  const show = (id: number): void => {
    rig.flyTo(
      padded(
        ours.bounds((other) => other === id).union(theirs.bounds((other) => other === id)),
        length.size,
        0.3,
      ),
    );
    inBackground(workspace.selection.select({ elementId: id }));
  };
  const pane = (title: string, drawing: Drawing, look: LookOf, extra?: ReactNode): Pane => ({
    title,
    scene: (
      <>
        <Grid height={bounds.isEmpty() ? 0 : bounds.min.z} />
        <DrawingLayer drawing={drawing} lookOf={look} />
        {extra}
      </>
    ),
  });
  const panes = asGhost
    ? [
        pane(
          'As the schema means it, with web-ifc’s ghost',
          ours,
          lookOf[0],
          <DrawingLayer drawing={theirs} lookOf={ghostOf} />,
        ),
      ]
    : [pane('As the schema means it', ours, lookOf[0]), pane('As web-ifc draws it', theirs, lookOf[1])];
  const leftOut = new Set([...broken, ...missing].map(({ id }) => id)).size;
  const summaryOf = (): string => {
    if (!meshes || !sketch) return 'web-ifc is drawing the untouched file…';
    if (isRefused)
      return 'web-ifc cannot draw this file as it is written, so a viewer built on it shows nothing.';
    if (differences.length > 0) return `web-ifc draws ${countOf(differences.length, 'element')} differently.`;
    if (theirs.chunks.length === 0)
      return `web-ifc draws nothing of this file, so a viewer built on it shows an empty scene.${types > 0 ? ' Its shapes belong to types, and web-ifc draws only elements.' : ''}`;
    if (ours.chunks.length === 0) return 'Our own drawing is empty, so there is nothing to compare.';
    return leftOut > 0
      ? 'web-ifc agrees with the schema on the elements that could be compared.'
      : 'web-ifc draws every element as the schema means it.';
  };
  const summary = summaryOf();
  return (
    <>
      <Stage rig={rig} panes={panes} onFit={fit} description={summary} />
      <div className="differences">
        <div className="actions">
          <strong>{summary}</strong>
          <Segmented label="Layout" value={asGhost} options={LAYOUTS} onChange={setAsGhost} />
        </div>
        {meshes?.failure && <Notice tone="warning">{meshes.failure}</Notice>}
        {leftOut > 0 && !isRefused && (
          <p className="hint">
            Not compared, for a broken chain or a shape that web-ifc cannot tessellate:{' '}
            {countOf(leftOut, 'element')}.
          </p>
        )}
        <ul className="picks" aria-label="Elements that differ">
          {differences.slice(0, MAX_LISTED).map(({ id, distance }) => (
            <li key={id}>
              <button type="button" aria-pressed={id === selected} onClick={() => show(id)}>
                <span>
                  {tree.names[rowOf(tree, id) ?? -1]} #{id}
                </span>
                <span>{distance === null ? 'not drawn' : `${lengthWording(length)(distance)} out`}</span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
