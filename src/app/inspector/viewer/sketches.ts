import { Matrix4 } from 'three';
import { create } from 'zustand';
import type { Sketch, SketchKind } from '../../meshing/sketch.ts';
import { Drawing, NO_DRAWING } from '../../scene/drawing.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import type { ModelState, Session } from '../model-state.ts';
import { inspector, modelOf, setModel, useInspector } from '../store.ts';
import { useView } from './view-state.ts';

/** A model's sketch, ready to draw. */
export interface Sketched extends Pick<Sketch, 'tags' | 'missing' | 'broken' | 'types'> {
  lines: { kind: SketchKind; drawing: Drawing }[];
  standIns: Drawing;
  frames: { id: number; label: string; matrix: Matrix4 }[];
}

export const NO_SKETCH: Sketched = {
  lines: [],
  tags: [],
  standIns: NO_DRAWING,
  frames: [],
  missing: [],
  broken: [],
  types: 0,
};

/** A model is in the picture once it has one, which is after web-ifc has finished with it. */
export const useSketches = create<ReadonlyMap<Session, Sketched>>(() => new Map());

/** Past this, a frame for each model that arrives would cost more than the loading. They then arrive together. */
const MANY_TRIANGLES = 200_000;
/** The first sketches of models that are not in the picture yet. */
const waiting = new Map<Session, Sketched>();

const trianglesIn = (models: readonly ModelState[]): number =>
  models.flatMap(({ drawing }) => drawing.chunks).reduce((sum, { indices }) => sum + indices.length / 3, 0);

function showWaiting(): void {
  if (waiting.size === 0) return;
  const { models, opening } = inspector();
  const all = new Map([...useSketches.getState(), ...waiting]);
  if ((opening || all.size < models.length) && trianglesIn(models) > MANY_TRIANGLES) return;
  waiting.clear();
  useSketches.setState(all, true);
}

function keep(session: Session, sketched: Sketched | null): void {
  const all = new Map(useSketches.getState());
  const shown = all.get(session);
  if (!shown) {
    if (sketched) waiting.set(session, sketched);
    return showWaiting();
  }
  for (const { drawing } of [...shown.lines, { drawing: shown.standIns }]) drawing.dispose();
  if (sketched) all.set(session, sketched);
  else all.delete(session);
  useSketches.setState(all, true);
}

const asked = new WeakMap<Session, readonly unknown[]>();

async function refresh({ session, drawing, revised, drawingProgress }: ModelState): Promise<void> {
  const { everyLine } = useView.getState();
  const question = [drawing, revised, everyLine];
  if (drawingProgress !== null || asked.get(session)?.every((part, at) => part === question[at])) return;
  asked.set(session, question);
  const isWanted = (): boolean => asked.get(session) === question && modelOf(session) !== undefined;
  const meshed = [
    ...[...drawing.elements()].filter((id) => !revised.ids.has(id)),
    ...revised.drawing.elements(),
  ];
  const items = Float64Array.from([...drawing.items(), ...revised.drawing.items()]);
  try {
    const sketch = await session.document.sketch(Float64Array.from(meshed), items, everyLine);
    if (!isWanted()) return;
    keep(session, {
      ...sketch,
      lines: sketch.lines.map(({ kind, chunks }) => ({ kind, drawing: new Drawing(chunks) })),
      standIns: new Drawing(sketch.standIns),
      frames: sketch.frames.map((frame) => ({ ...frame, matrix: new Matrix4().fromArray(frame.matrix) })),
    });
  } catch (error) {
    if (!isWanted()) return;
    keep(session, NO_SKETCH);
    setModel(session, { drawingFailure: `Curves and stand-ins could not be drawn. ${messageOf(error)}` });
  }
}

function refreshAll(): void {
  for (const session of waiting.keys()) if (!modelOf(session)) waiting.delete(session);
  for (const session of useSketches.getState().keys()) if (!modelOf(session)) keep(session, null);
  showWaiting();
  for (const model of inspector().models) void refresh(model);
}

useInspector.subscribe(
  (now, before) => (now.models !== before.models || now.opening !== before.opening) && refreshAll(),
);
useView.subscribe((now, before) => now.everyLine !== before.everyLine && refreshAll());
refreshAll();
