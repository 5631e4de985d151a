import { memo, useEffect, useEffectEvent, useMemo, type ReactNode } from 'react';
import { Vector3, type Matrix4 } from 'three';
import { product, translationOf, uniformScale } from '../../../core/geometry/matrices.ts';
import { LAST_STAGE, matrixAtStage, mirrorNormalOf } from '../../../core/geometry/stages.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { toVector3 } from '../../../core/geometry/vectors.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { aimsOf } from '../../scene/gizmo.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { Hull, verticesOf } from '../../scene/hull.ts';
import { GridLabels, GuessMark, Marker, WorldAxes, worldAxisTip } from '../../scene/marks.tsx';
import { mirrorFrame, MirrorOutline, MirrorPlane } from '../../scene/MirrorPlane.tsx';
import { FROM_HIGH_UP } from '../../scene/rig.ts';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { SHAPE_NAMES, solidOf, type ShapeName } from '../../scene/shapes.ts';
import { Stage } from '../../scene/Stage.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { MirrorBadge } from '../../ui/MirrorBadge.tsx';
import type { OperatorState, ViewProps } from '../state.ts';

/** Beyond this many shape lengths, the right pane follows the shape, which would otherwise be a speck. */
const FAR = 40;

const Backdrop = memo(function Backdrop({ size }: { size: number }): ReactNode {
  return (
    <>
      <GridLabels />
      <WorldAxes size={size} />
    </>
  );
});

const Original = memo(function Original({ shape, sizing }: { shape: ShapeName; sizing: Matrix4 }): ReactNode {
  return (
    <>
      <Grid />
      <Shape name={shape} matrix={sizing} />
    </>
  );
});

export function OperatorView({
  state,
  onChange,
  inPage,
  fields,
  target: goal,
  concealed,
  pane,
  guess,
  hide = [],
}: ViewProps<OperatorState>): ReactNode {
  const target = goal && evaluateTransform(goal.entity).matrix;
  const { entity, shape, size, stage, snap } = state;
  const transform = evaluateTransform(entity);
  const { space, indeterminate } = transform;
  const matrix = matrixAtStage(transform, stage);
  const sizing = useMemo(() => uniformScale(size), [size]);
  const origin = new Vector3(...transform.origin);
  const offset =
    origin.length() > FAR * size * Math.max(1, ...transform.scales) ? translationOf(matrix) : undefined;

  const gizmo = { entity, transform, unit: size, fields };
  const guessed = guess && toVector3(guess.slice(0, space));
  const { edges, bounds: box } = solidOf(shape);
  const own = box.clone().applyMatrix4(sizing);
  const reach = (Math.max(...transform.scales.map(Math.abs), 1) + 1.1) * size;
  const image = [
    origin,
    ...verticesOf(edges, product(transform.matrix, sizing)),
    ...aimsOf(gizmo, size).map(({ tip }) => tip),
    ...transform.u.slice(0, space).map((axis) => new Vector3(...axis).multiplyScalar(size).add(origin)),
  ];
  // The framing must not give a hidden result away.
  const results = [...(concealed ? [] : image), ...(guessed ? [guessed] : [])];
  const bounds = new Hull([
    ...verticesOf(edges, sizing),
    ...[0, 1].map((axis) => worldAxisTip(axis, size)),
    ...(target ? verticesOf(edges, product(target, sizing)) : []),
    ...results.map((point) => (offset ? point.clone().sub(origin) : point)),
  ]);
  const { rig, fit } = useRig(space === 2, bounds, {
    direction: shape === 'f' ? FROM_HIGH_UP : undefined,
    pose: state.camera,
    onSettle: (camera) => onChange({ ...state, camera }),
  });

  const reveal = useEffectEvent(() => concealed === false && fit());
  useEffect(() => void reveal(), [concealed]);

  // With a negative scale, the shape is not the mirror image until it has been turned as well.
  const isMirrorDue = transform.scales.some((scale) => scale < 0) ? stage >= 2 : stage > 1;
  const normal = isMirrorDue && !offset && !hide.includes('mirror') ? mirrorNormalOf(transform) : null;
  const mirror =
    normal &&
    mirrorFrame(
      normal,
      translationOf(matrix),
      own
        .getCenter(new Vector3())
        .applyMatrix4(matrix)
        .setZ(translationOf(matrix).z / 2),
      Math.max(3.6 * size, reach * 1.3),
    );
  const probe = toVector3(state.probe.slice(0, space));
  const probed = probe.clone().applyMatrix4(matrix);
  const coordinates = (point: Vector3): string => formatVector(point.toArray().slice(0, space), 2);
  const showsProbe = !fields || fields.includes('probe');
  const whole = stage === LAST_STAGE;
  const guessMark = guessed && (
    <GuessMark at={guessed} truth={concealed ? null : probed} text={coordinates(guessed)} />
  );

  const targetGhost = target && <Ghost name={shape} matrix={product(target, sizing)} isTarget />;
  const original = {
    title: 'Original',
    scene: <Original shape={shape} sizing={sizing} />,
    marks: (
      <>
        <Backdrop size={size} />
        {showsProbe && <Marker at={probe} term="probe" label={coordinates(probe)} />}
      </>
    ),
    handles: showsProbe && !concealed && (
      <Handle
        label="Probe"
        at={probe}
        snap={snap}
        term="probe"
        onMove={(move) => onChange({ ...state, probe: snapped(state.probe, move) })}
      />
    ),
  };
  const transformed = {
    title: 'Transformed',
    offset,
    badge: (
      <>
        {!hide.includes('badge') && <MirrorBadge determinant={matrix.determinant()} />}
        {indeterminate && <span className="badge badge-warning">Indeterminate</span>}
      </>
    ),
    scene: (
      <>
        <Grid />
        <Shape name={shape} matrix={product(matrix, sizing)} />
        {targetGhost ?? (state.ghost && <Ghost name={shape} matrix={sizing} />)}
        {mirror && space === 3 && <MirrorPlane frame={mirror} />}
      </>
    ),
    marks: (
      <>
        <Backdrop size={size} />
        {mirror && <MirrorOutline frame={mirror} planar={space === 2} />}
        <TransformMarks {...gizmo} stage={stage} hide={hide} />
        {showsProbe && <Marker at={probed} term="probe" label={coordinates(probed)} />}
        {guessMark}
      </>
    ),
    handles: whole && (
      <TransformHandles {...gizmo} snap={snap} onChange={(next) => onChange({ ...state, entity: next })} />
    ),
  };
  const hidden = {
    title: 'Transformed',
    badge: <span className="badge">Predict first</span>,
    offset,
    scene: (
      <>
        {pane ? original.scene : <Grid />}
        {targetGhost}
      </>
    ),
    marks: (
      <>
        {pane ? original.marks : <Backdrop size={size} />}
        {guessMark}
      </>
    ),
  };
  const result = concealed ? hidden : transformed;
  const outcome = `the transform ${describeMotion(matrix, { planar: space === 2 })}. The probe goes from ${coordinates(probe)} to ${coordinates(probed)}.`;
  return (
    <Stage
      rig={rig}
      panes={pane ? [result] : [original, result]}
      onFit={fit}
      inPage={inPage}
      description={`${SHAPE_NAMES[shape]}, before and after: ${concealed ? 'the result is hidden until you answer.' : outcome}${target ? ` The ghost to match ${describeMotion(target, { planar: space === 2 })}.` : ''}`}
    />
  );
}
