import { Matrix4 } from 'three';
import { Drawing } from '../../scene/drawing.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import { NO_SKETCH, type ModelState, type Session, type Sketched } from './model-state.ts';
import { modelIn } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** Past this, a frame for each model that arrives would cost more than the loading. They then arrive together. */
const MANY_TRIANGLES = 200_000;

const trianglesIn = (models: readonly ModelState[]): number =>
  models.flatMap(({ drawing }) => drawing.chunks).reduce((sum, { indices }) => sum + indices.length / 3, 0);

async function sketchOf({ session, drawing, revised }: ModelState, everyLine: boolean): Promise<Sketched> {
  const meshed = [
    ...[...drawing.elements()].filter((id) => !revised.ids.has(id)),
    ...revised.drawing.elements(),
  ];
  const items = Float64Array.from([...drawing.items(), ...revised.drawing.items()]);
  const sketch = await session.document.sketch(Float64Array.from(meshed), items, everyLine);
  return {
    ...sketch,
    lines: sketch.lines.map(({ kind, chunks }) => ({ kind, drawing: new Drawing(chunks) })),
    standIns: new Drawing(sketch.standIns),
    frames: sketch.frames.map((frame) => ({ ...frame, matrix: new Matrix4().fromArray(frame.matrix) })),
  };
}

/** Draws what web-ifc does not: lines, and stand-ins for the shapes that it left out. */
export class Sketches {
  /** The first sketches of models that are not in the picture yet. */
  private readonly waiting = new Map<Session, Sketched>();

  constructor(private readonly workspace: StateOwner) {
    workspace.follow(
      ({ models, opening }) => [models.length, opening === null],
      async () => this.showWaiting(),
    );
  }

  /** Keeps a model's sketch in step with its drawing. Returns a function that stops. */
  follow(session: Session): () => void {
    const { workspace } = this;
    return workspace.follow(
      (state) => {
        const model = modelIn(state, session);
        return model?.drawingProgress === null ? [model.drawing, model.revised, state.everyLine] : null;
      },
      async (fresh, signal) => {
        try {
          this.keep(session, await fresh(sketchOf(workspace.modelOf(session)!, workspace.state.everyLine)));
        } catch (error) {
          if (signal.aborted) return;
          this.keep(session, NO_SKETCH);
          workspace.setModel(session, {
            drawingFailure: `Curves and stand-ins could not be drawn. ${messageOf(error)}`,
          });
        }
      },
    );
  }

  private keep(session: Session, sketched: Sketched): void {
    const { sketches } = this.workspace.state;
    if (sketches.has(session))
      return this.workspace.set({ sketches: new Map(sketches).set(session, sketched) });
    this.waiting.set(session, sketched);
    this.showWaiting();
  }

  private showWaiting(): void {
    const { workspace, waiting } = this;
    for (const session of waiting.keys()) if (!workspace.modelOf(session)) waiting.delete(session);
    if (waiting.size === 0) return;
    const { models, opening, sketches } = workspace.state;
    const all = new Map([...sketches, ...waiting]);
    if ((opening || all.size < models.length) && trianglesIn(models) > MANY_TRIANGLES) return;
    waiting.clear();
    workspace.set({ sketches: all });
  }
}
