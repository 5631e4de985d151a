import { useEffect, useEffectEvent, useMemo, type ReactNode } from 'react';
import { Matrix4, Vector3, type Ray } from 'three';
import { inverseOf, product } from '../../geometry/matrices.ts';
import { toTriple } from '../../geometry/vectors.ts';
import type { Drawing } from '../../scene/drawing.ts';
import { DrawingLayer, LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { Grid } from '../../scene/Grid.tsx';
import { GridLabels, Marker } from '../../scene/marks.tsx';
import { Placed } from '../../scene/Placed.tsx';
import { Stage, type Pane } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { inBackground, toast } from '../../ui/Toasts.tsx';
import { matrixOf } from '../link-view.ts';
import { useInspector, useSession } from '../store.ts';
import { voidsOf } from '../tree-rows.ts';
import { boundsOf } from '../views/bounds.ts';
import { compare, useCompare } from './store.ts';

/** A pick this near to a corner takes the corner. */
const SNAP_PIXELS = 14;
/** Side by side, models further apart than this many of their lengths each get their own pane's middle. */
const NEARBY = 0.5;

export function CompareView(): ReactNode {
  const { session, overview } = useSession();
  const drawing = useInspector((state) => state.drawing);
  const revised = useInspector((state) => state.revised);
  const plan = useInspector((state) => state.plan);
  const { second, drawing: other, result, overlaid, previewing, points, marked } = useCompare();

  const scene = useMemo(() => {
    const [first = new Matrix4(), own = new Matrix4()] = result?.matrices.map(matrixOf) ?? [];
    const matrices = [
      first,
      previewing && result?.remedy ? product(matrixOf(result.remedy.motion), own) : own,
    ] as const;
    const [voidsA, voidsB] = [voidsOf(overview.tree), second ? voidsOf(second.tree) : new Set()];
    const lookA: LookOf = (id) =>
      voidsA.has(id) ? LOOK.hidden : marked ? LOOK.ghost : overlaid && second ? LOOK.firstGhost : LOOK.first;
    const lookB: LookOf = (id) =>
      voidsB.has(id) ? LOOK.hidden : marked ? (marked.has(id) ? LOOK.second : LOOK.ghost) : LOOK.second;
    const unrevised: LookOf = (id, mirrored) => (revised.ids.has(id) ? LOOK.hidden : lookA(id, mirrored));
    const [a, b] = [
      boundsOf({ drawing, revised }, () => true).applyMatrix4(matrices[0]),
      other.bounds().applyMatrix4(matrices[1]),
    ];
    const apart =
      a.isEmpty() || b.isEmpty() ? new Vector3() : b.getCenter(new Vector3()).sub(a.getCenter(new Vector3()));
    const isFar = apart.length() > NEARBY * a.getSize(new Vector3()).length();
    const offset = !overlaid && isFar ? apart : new Vector3();
    return {
      matrices,
      lookA,
      lookB,
      unrevised,
      offset,
      floors: [a.min.z, b.min.z].map((z) => (Number.isFinite(z) ? z : 0)),
      bounds: a.union(b.translate(offset.clone().negate())),
    };
  }, [result, previewing, overview.tree, second, marked, overlaid, drawing, revised, other]);
  const { rig, fit } = useRig(plan, scene.bounds);
  const refit = useEffectEvent(fit);
  const extent = [...scene.bounds.min, ...scene.bounds.max].join();
  useEffect(() => refit(), [extent]);

  const isPicking = points !== null && points.length < 4;
  const picker =
    (which: number, from: Drawing[]) =>
    (ray: Ray): void => {
      const back = inverseOf(scene.matrices[which]!);
      if (!isPicking || !back) return;
      const isSolid = (id: number): boolean =>
        (which === 0 ? scene.lookA : scene.lookB)(id, false) !== LOOK.hidden;
      const [hit] = from
        .flatMap(
          (layer) =>
            layer.pick(
              ray.clone().applyMatrix4(back),
              (id) => isSolid(id) && (layer !== drawing || !revised.ids.has(id)),
            ) ?? [],
        )
        .sort((p, q) => p.distance - q.distance);
      if (!hit) return toast(`That missed model ${'AB'[which]}. Click on it, or zoom in first.`);
      const [point, corner] = [hit.point, hit.corner].map((vector) =>
        vector.applyMatrix4(scene.matrices[which]!),
      ) as [Vector3, Vector3];
      const next = [
        ...points,
        toTriple(corner.distanceTo(point) < SNAP_PIXELS * rig.unitsPerPixel ? corner : point),
      ];
      if (next.length === 4) inBackground(compare({ points: next }));
      else useCompare.setState({ points: next });
    };
  const [pickA, pickB] = [picker(0, [drawing, revised.drawing]), picker(1, [other])];

  const layers = [
    <Placed key="first" matrix={scene.matrices[0]}>
      <DrawingLayer drawing={drawing} lookOf={scene.unrevised} />
      <DrawingLayer drawing={revised.drawing} lookOf={scene.lookA} />
    </Placed>,
    <Placed key="second" matrix={scene.matrices[1]}>
      <DrawingLayer drawing={other} lookOf={scene.lookB} />
    </Placed>,
  ];
  const keys = [session.name, second?.name].map(
    (name, which) =>
      name && (
        <span key={which} className={`badge key ${which === 0 ? 'key-accent' : 'key-second'}`}>
          {name}
        </span>
      ),
  );
  const pane = (title: string, shown: number[]): Pane => ({
    title,
    badge: shown.map((which) => keys[which]),
    offset: shown[0] === 1 ? scene.offset : undefined,
    scene: (
      <>
        <Grid height={scene.floors[shown[0]!]} />
        {shown.map((which) => layers[which])}
      </>
    ),
    marks: (
      <>
        {result && <GridLabels suffixes={[' m', ' m']} />}
        {points?.map(
          (point, index) =>
            shown.includes(index % 2) && (
              <Marker
                key={index}
                at={new Vector3(...point)}
                glyph="ring"
                term="probe"
                label={`${'AB'[index % 2]}${(index >> 1) + 1}`}
              />
            ),
        )}
      </>
    ),
    onPick(ray) {
      const wanted = (points?.length ?? 0) % 2;
      if (shown.includes(wanted)) (wanted === 0 ? pickA : pickB)(ray);
      else if (isPicking) toast(`The next point is on ${'AB'[wanted]}, in the other pane.`);
    },
  });
  const panes =
    overlaid || !second ? [pane(second ? 'Overlaid' : 'A', [0, 1])] : [pane('A', [0]), pane('B', [1])];
  return (
    <Stage
      rig={rig}
      panes={panes}
      onFit={fit}
      description={result?.verdict ?? 'Only the first model is open.'}
    />
  );
}
