import { Group, Scene, Vector3, WebGLRenderer, type Box3 } from 'three';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { ChunkView } from '../../scene/model/chunk-view.ts';
import { newGeometries } from '../../scene/model/geometries.ts';
import { LOOK, type LookOf } from '../../scene/model/looks.ts';
import { broadsideOf } from '../../scene/model/occluders.ts';
import { FIELD_OF_VIEW, FROM_THE_FRONT, Rig } from '../../scene/rig.ts';
import { hasWebGl } from '../../scene/Stage.tsx';
import { paletteOf } from '../../ui/theme.ts';
import type { Chunk } from '../../meshing/chunks.ts';
import { workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';
import { boundsOfElements, padded, surveyOf } from './bounds.ts';
import { looksIn } from './emphasis.ts';
import { currentLayers, layersWith, type ModelLayer } from './layers.ts';
import { veiledFor } from './use-veiling.ts';

export interface Subject {
  session: Session;
  /** The elements to mark. With none, the picture is of the whole model. */
  ids: readonly number[];
}

export interface Snapshot {
  png: Uint8Array;
  /** In the subject's project coordinates and units. The field of view is vertical, in degrees. */
  camera: { position: Triple; direction: Triple; up: Triple; fieldOfView: number };
}

const [WIDTH, HEIGHT] = [960, 600];

/** Settles once the model is drawn, or closed. */
function whenDrawn(session: Session): Promise<void> {
  return new Promise((resolve) => {
    const isSettled = (): boolean => workspace.state.sketches.has(session) || !workspace.modelOf(session);
    if (isSettled()) return resolve();
    const stop = workspace.store.subscribe(() => {
      if (!isSettled()) return;
      stop();
      resolve();
    });
  });
}

function rigOn(box: Box3, alone: readonly ModelLayer[]): Rig {
  const rig = new Rig(false, broadsideOf(alone, new Vector3(...FROM_THE_FRONT)).toArray());
  rig.resize(WIDTH, HEIGHT);
  rig.fit(box);
  return rig;
}

/** The subject among its surroundings. `views` are kept from one picture to the next. */
function compose({ session, ids }: Subject, views: Map<Chunk, ChunkView>): { scene: Scene; rig: Rig } {
  const layers = currentLayers(null, session, true);
  const marked = new Set(ids);
  const box = boundsOfElements(session, marked, layers);
  const { whole } = surveyOf(session, layers);
  const rig = rigOn(
    box.isEmpty()
      ? whole
      : padded(box, workspace.modelOf(session)!.overview.length.size, marked.size > 1 ? 0.1 : 0.5),
    marked.size === 1 ? layersWith(layers, session, marked) : [],
  );
  const ghostsAll = !box.isEmpty() && marked.size > 1;
  const veiled = ghostsAll ? null : veiledFor(rig, layers, session, marked);
  const scene = new Scene();
  for (const [depth, layer] of layers.entries()) {
    const isMarked = layersWith([layer], session, marked)[0]?.shows;
    const isOwn = layer.session === session;
    const emphasised = looksIn(
      layer,
      { flagged: isOwn ? marked : null, ghostsOthers: ghostsAll, veiled: veiled?.get(layer.session) },
      workspace.modelOf(layer.session)!.overview.tree,
      workspace.state.sketches.get(layer.session),
    );
    // The ghosts of several models, one through another, would be a fog.
    const lookOf: LookOf = (id, mirrored) =>
      isMarked?.(id) || (layer.shows(id) && (isOwn || !ghostsAll)) ? emphasised(id, mirrored) : LOOK.hidden;
    const group = Object.assign(new Group(), { matrix: layer.matrix, matrixAutoUpdate: false });
    for (const chunk of layer.drawing.chunks) {
      // Geometries of its own, because the shared ones would hold on to this renderer.
      const view = views.get(chunk) ?? new ChunkView(chunk, newGeometries);
      views.set(chunk, view);
      const tint = workspace.state.models.length > 1 ? layer.session.colour : null;
      view.setStyle(paletteOf('light'), { tint, depth: isOwn ? 0 : depth });
      view.setLooks(lookOf);
      group.add(view);
    }
    scene.add(group);
  }
  return { scene, rig };
}

async function take(
  renderer: WebGLRenderer,
  { scene, rig: { camera } }: ReturnType<typeof compose>,
): Promise<Snapshot | null> {
  renderer.render(scene, camera);
  const blob = await new Promise<Blob | null>((resolve) => renderer.domElement.toBlob(resolve));
  if (!blob) return null;
  const [direction, up] = [new Vector3(0, 0, -1), new Vector3(0, 1, 0)].map((axis) =>
    toTriple(axis.applyQuaternion(camera.quaternion)),
  );
  return {
    png: new Uint8Array(await blob.arrayBuffer()),
    camera: {
      position: toTriple(camera.position),
      direction: direction!,
      up: up!,
      fieldOfView: FIELD_OF_VIEW,
    },
  };
}

/** A picture of each subject, in the light theme, whatever the view is showing. Null where none could be made. */
export async function snapshotsOf(subjects: readonly Subject[]): Promise<(Snapshot | null)[]> {
  if (!hasWebGl() || subjects.length === 0) return subjects.map(() => null);
  for (const { session } of subjects) await whenDrawn(session);
  const renderer = new WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
  renderer.setSize(WIDTH, HEIGHT, false);
  renderer.setClearColor(paletteOf('light').stage);
  const views = new Map<Chunk, ChunkView>();
  const snapshots: (Snapshot | null)[] = [];
  try {
    for (const subject of subjects)
      snapshots.push(
        workspace.modelOf(subject.session) ? await take(renderer, compose(subject, views)) : null,
      );
  } finally {
    for (const view of views.values()) view.release();
    renderer.dispose();
    renderer.forceContextLoss();
  }
  return snapshots;
}
