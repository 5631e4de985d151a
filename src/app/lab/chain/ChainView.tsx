import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import { Vector3, type Matrix4 } from 'three';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { isTransformLink } from '../../../core/chain/links.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { columnOf, IDENTITY, product, translationOf, uniformScale } from '../../../core/geometry/matrices.ts';
import { LAST_STAGE } from '../../../core/geometry/stages.ts';
import { evaluateTransform, isOperator } from '../../../core/geometry/transform.ts';
import { toVector3 } from '../../../core/geometry/vectors.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { UnitBoxMark } from '../../scene/Carried.tsx';
import { aimsOf, type Gizmo } from '../../scene/gizmo.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { Hull, verticesOf } from '../../scene/hull.ts';
import { MapHandles, MapMarks } from '../../scene/MapHandles.tsx';
import { GridLabels, GuessMark, Marker, worldAxisTip } from '../../scene/marks.tsx';
import { MirrorOutline, MirrorPlane } from '../../scene/MirrorPlane.tsx';
import { Ghost } from '../../scene/Shape.tsx';
import { nameOfShape, solidOf } from '../../scene/shapes.ts';
import { Stage, type Pane } from '../../scene/Stage.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { Segmented } from '../../ui/controls.tsx';
import { formatDeterminant, MirrorBadge } from '../../ui/MirrorBadge.tsx';
import {
  chosenLink,
  lastStageOf,
  spaceOfChain,
  withEntity,
  withLink,
  type ChainState,
  type ViewProps,
} from '../state.ts';
import { ChainStrip } from './ChainStrip.tsx';
import { framesOf, fromMapOf, trailOf, viewpointFor } from './framing.ts';
import { footOf, GuideHandles, GuideLines, GuideMarks, linesOf } from './Guides.tsx';
import { Backdrop, Carried, guidesOf, mirrorOf, sizingOf, Trail } from './picture-parts.tsx';
import { runningAt } from './playback.ts';
import { useChain } from './use-chain.ts';

/** In lengths of the shape: what lies further from it than this is left out of the picture, where it would be a speck. */
const IN_SIGHT = 9;
/** The same for the origin that the chosen link starts from, or that it leads to. */
const CHOSEN_IN_SIGHT = 20;
const VIEWS = [
  [false, '3D'],
  [true, 'Plan'],
] as const;

/**
 * A lone operator or placement is shown as a pair of panes, before and after. Anything longer gets one wide pane,
 * with the trail of its links' origins.
 */
export function ChainView({
  state,
  onChange,
  inPage,
  fields,
  target: goal,
  concealed,
  pane,
  guess,
  hide = [],
}: ViewProps<ChainState>): ReactNode {
  const { links, chosen, shape, size, stage, snap } = state;
  const chain = useChain(state);
  const link = chosenLink(state);
  const isLone = links.length === 1 && isTransformLink(link);
  const space = spaceOfChain(links);
  const planar = space === 2 || state.plan;
  const isWhole = stage >= lastStageOf(links);

  const fromMap = fromMapOf(chain);
  const frames = framesOf(chain, fromMap);
  const frame = frames[chosen]!;
  const ends = runningAt(chain, lastStageOf(links), fromMap);
  const final = ends.at(-1)!;
  const matrix = isWhole ? final : (runningAt(chain, stage, fromMap).at(-1) ?? IDENTITY);
  const target = goal && product(fromMap, evaluateChain(goal).matrix);
  const sizing = useMemo(() => sizingOf(shape, size), [shape, size]);
  const { corners, bounds: box } = solidOf(shape);
  const cornersAt = (place: Matrix4): Vector3[] => verticesOf(corners, product(place, sizing));

  const transform = link.isOn && isTransformLink(link) ? evaluateTransform(link.entity) : null;
  const gizmo: Gizmo | null =
    transform && isTransformLink(link)
      ? {
          entity: link.entity,
          transform,
          frame,
          fields,
          unit: isLone || isOperator(link.entity) ? size : undefined,
        }
      : null;
  const mapGizmo = link.kind === 'map' &&
    chain.map && { entity: link.entity, transform: chain.map.transform, frame };
  const guides = guidesOf(chain, frames, state);
  const guide = guides.find((each) => each.link === link);
  const trail = links.length === 1 || hide.includes('trail') ? [] : trailOf(chain, frames, state);

  const origin = translationOf(final);
  const length = 2 * size * Math.max(1, ...[0, 1, 2].map((axis) => columnOf(final, axis).length()));
  const near = (points: readonly Vector3[], lengths = IN_SIGHT): Vector3[] =>
    points.filter((point) => point.distanceTo(origin) < lengths * length);
  const isFar = origin.length() > (isLone ? CHOSEN_IN_SIGHT : IN_SIGHT) * length;
  // A shape that goes far is followed: by the right pane of a pair, or by the one pane while it plays.
  const offset = !isFar
    ? undefined
    : isLone
      ? translationOf(matrix)
      : isWhole
        ? undefined
        : translationOf(matrix).sub(origin);
  const guessed = guess && toVector3(guess.slice(0, planar ? 2 : 3));
  const gizmoPoints = gizmo?.unit
    ? [
        ...aimsOf(gizmo, size).map(({ tip }) => tip),
        ...gizmo.transform.u
          .slice(0, space)
          .map((axis) =>
            new Vector3(...axis).multiplyScalar(size).add(new Vector3(...gizmo.transform.origin)),
          ),
      ].map((point) => point.applyMatrix4(frame))
    : [];
  const image = [
    origin,
    ...cornersAt(final),
    ...near(
      [
        ...gizmoPoints,
        translationOf(product(frame, chain.links[chosen]!.matrix)),
        ...(guide ? [footOf(guide) ?? origin] : []),
      ],
      CHOSEN_IN_SIGHT,
    ),
    ...near(trail.map(({ at }) => at)),
    ...(isWhole || isFar || isLone ? [] : near(ends.flatMap(cornersAt), 2 * IN_SIGHT)),
  ];
  // The framing must not give a hidden result away.
  const results = [
    ...(concealed ? [] : image),
    ...(guessed ? [guessed] : []),
    ...(target ? cornersAt(target) : []),
    ...near(
      guides.flatMap((each) =>
        linesOf(each).flatMap((line) =>
          [line[0]!, line[line.length >> 1]!, line.at(-1)!].map((point) =>
            point.clone().applyMatrix4(each.frame),
          ),
        ),
      ),
    ),
  ];
  const showsStart = isLone || !isFar || concealed;
  const hasAxes = !hide.includes('axes');
  const bounds = new Hull([
    ...(showsStart && (!pane || state.ghost || concealed || !isWhole) ? cornersAt(IDENTITY) : []),
    ...(showsStart
      ? hasAxes && !pane
        ? [0, 1].map((axis) => worldAxisTip(axis, size))
        : [new Vector3()]
      : []),
    ...results.map((point) => (isLone && isFar ? point.clone().sub(origin) : point)),
  ]);
  const [direction] = useState(() => viewpointFor(state, frame));
  const { rig, fit } = useRig(planar, bounds, {
    direction,
    pose: state.camera,
    onSettle: (camera) => onChange({ ...state, camera }),
  });

  const reframe = useEffectEvent(() => (concealed === false || (!isLone && !state.camera)) && fit());
  useEffect(() => void reframe(), [concealed, chosen, links.length, isWhole]);

  const mirror =
    isLone && transform && !offset && !hide.includes('mirror')
      ? mirrorOf(transform, matrix, box.getCenter(new Vector3()).applyMatrix4(sizing), state)
      : null;
  const probe = toVector3(state.probe.slice(0, space));
  const probed = probe.clone().applyMatrix4(matrix);
  const coordinates = (point: Vector3): string =>
    formatVector(point.toArray().slice(0, planar ? 2 : 3), chain.map?.angular ? 6 : 2);
  const landing = coordinates(isWhole ? probe.clone().applyMatrix4(chain.matrix) : probed);
  const showsProbe = !fields || fields.includes('probe');
  const guessMark = guessed && (
    <GuessMark at={guessed} truth={concealed ? null : probed} text={coordinates(guessed)} />
  );
  const probeHandle = (place?: Matrix4): ReactNode =>
    showsProbe &&
    !concealed && (
      <Handle
        label="Probe"
        at={probe}
        frame={place}
        snap={snap}
        term="probe"
        onMove={(move) => onChange({ ...state, probe: snapped(state.probe, move) })}
      />
    );
  const hasBox = state.box && !hide.includes('box');
  const boxMark = (place: Matrix4): ReactNode => {
    const volume = Math.abs(planar ? columnOf(place, 0).cross(columnOf(place, 1)).z : place.determinant());
    const label = `${planar ? 'area' : 'volume'} ${size === 1 ? '' : '× '}${formatDeterminant(volume)}`;
    return (
      hasBox && (
        <UnitBoxMark
          matrix={product(place, uniformScale(size))}
          {...{ planar, label }}
          isShy={!fields && Math.abs(volume - 1) < 1e-6}
        />
      )
    );
  };

  const body = { shape, size, carried: state.carried, cube: hasBox && !planar };
  const isOnMap = chain.map !== null && isWhole;
  const backdrop = isOnMap ? (
    <GridLabels
      unitSize={[fromMap.elements[0], fromMap.elements[5]]}
      suffixes={planar ? [' E', ' N'] : undefined}
      decimals={6}
    />
  ) : (
    <Backdrop size={size} axes={hasAxes} />
  );
  const floor = isLone
    ? 0
    : isFar && !isWhole
      ? translationOf(matrix).z
      : (near(trail.map(({ at }) => at))[0] ?? (isFar ? origin : new Vector3())).z;
  const targetGhost = target && <Ghost name={shape} matrix={product(target, sizing)} isTarget />;
  const guideLines = isWhole && guides.map((each, index) => <GuideLines key={index} {...each} />);
  const original: Pane = {
    title: 'Original',
    scene: (
      <>
        <Grid />
        <Carried {...body} matrix={IDENTITY} />
      </>
    ),
    marks: (
      <>
        {backdrop}
        {isLone && boxMark(IDENTITY)}
        {showsProbe && <Marker at={probe} term="probe" label={coordinates(probe)} />}
      </>
    ),
    handles: probeHandle(),
  };
  const editing = { snap, fields };
  const title = isLone ? 'Transformed' : isOnMap ? 'On the map' : 'The whole chain';
  const transformed: Pane = {
    title,
    offset,
    badge: (
      <>
        {!hide.includes('badge') && (
          <MirrorBadge determinant={(isWhole ? chain.inProject : matrix).determinant()} />
        )}
        {transform?.indeterminate && <span className="badge badge-warning">Indeterminate</span>}
        {chain.problem && (
          <span className="badge badge-warning">Drawn without a link that has no answer</span>
        )}
      </>
    ),
    scene: (
      <>
        <Grid height={floor} />
        <Carried {...body} matrix={matrix} />
        {guideLines}
        {targetGhost ?? (state.ghost && <Ghost name={shape} matrix={sizing} />)}
        {mirror && !planar && <MirrorPlane frame={mirror} />}
      </>
    ),
    marks: (
      <>
        {backdrop}
        {mirror && <MirrorOutline frame={mirror} planar={planar} />}
        {gizmo && (isLone || isWhole) && (
          <TransformMarks {...gizmo} stage={isLone ? stage : LAST_STAGE} hide={hide} />
        )}
        {isWhole && mapGizmo && <MapMarks {...mapGizmo} />}
        {isWhole &&
          guides.map((each, index) => <GuideMarks key={index} {...each} isChosen={each === guide} />)}
        {isWhole && <Trail stops={trail} />}
        {boxMark(matrix)}
        {showsProbe && <Marker at={probed} term="probe" label={landing} />}
        {guessMark}
      </>
    ),
    handles: isWhole && (
      <>
        {gizmo && (
          <TransformHandles
            {...gizmo}
            snap={snap}
            onChange={(entity) => onChange(withEntity(state, entity))}
          />
        )}
        {mapGizmo && (
          <MapHandles {...mapGizmo} {...editing} onChange={(entity) => onChange(withEntity(state, entity))} />
        )}
        {guide && (
          <GuideHandles {...guide} {...editing} onChange={(next) => onChange(withLink(state, next))} />
        )}
        {!isLone && probeHandle(final)}
      </>
    ),
  };
  const isPaired = isLone && !pane;
  const hidden: Pane = {
    title,
    badge: <span className="badge">Predict first</span>,
    offset: isLone ? offset : undefined,
    scene: (
      <>
        {isPaired ? <Grid /> : original.scene}
        {guideLines}
        {targetGhost}
      </>
    ),
    marks: (
      <>
        {isPaired ? backdrop : original.marks}
        {guides.map((each, index) => (
          <GuideMarks key={index} {...each} isChosen={false} />
        ))}
        {guessMark}
      </>
    ),
  };
  const result = concealed ? hidden : transformed;
  const wording = { planar: space === 2 };
  const outcome = `the transform ${describeMotion(isWhole ? chain.matrix : matrix, wording)}. The probe goes from ${coordinates(probe)} to ${landing}.`;
  return (
    <>
      {(!inPage || links.length > 1) && <ChainStrip {...{ state, onChange, concealed }} isFixed={inPage} />}
      <Stage
        rig={rig}
        panes={isPaired ? [original, result] : [result]}
        tools={
          !isLone &&
          space === 3 &&
          !inPage && (
            <Segmented<boolean>
              label="View"
              value={state.plan}
              options={VIEWS}
              onChange={(plan) => onChange({ ...state, plan, camera: null })}
            />
          )
        }
        onFit={fit}
        inPage={inPage}
        description={`${nameOfShape(shape)}, before and after: ${concealed ? 'the result is hidden until you answer.' : outcome}${target ? ` The ghost to match ${describeMotion(target, wording)}.` : ''}`}
      />
    </>
  );
}
