import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { Matrix4, Vector3 } from 'three';
import { mapMatrixAt } from '../../../core/geometry/map-conversion.ts';
import { columnOf, product, translationOf, uniformScale } from '../../../core/geometry/matrices.ts';
import { toVector3 } from '../../../core/geometry/vectors.ts';
import {
  describeMissize,
  formatDegrees,
  formatLonLat,
  formatMetres,
  formatNumber,
  formatVector,
} from '../../../core/text/wording.ts';
import { trueNorthOnGrid } from '../../../core/map/crs/crs.ts';
import { scaleFitsUnits } from '../../../core/map/map-frame.ts';
import { symbolOf } from '../../../core/ifc/units.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { Hull, verticesOf } from '../../scene/hull.ts';
import { MapHandles, MapMarks } from '../../scene/MapHandles.tsx';
import { FrameMark, GridLabels, GuessMark, Marker, Path } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf } from '../../scene/shapes.ts';
import { Stage } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { Segmented } from '../../ui/controls.tsx';
import { LAST_MAP_STAGE, type MapState, type ViewProps } from '../state.ts';
import { Compass } from './Compass.tsx';
import { FOOTPRINT, frameOf, HOUSE_METRES, mapUnitsPerMetre, matrixAt } from './frame.ts';
import { HeightHandles, HeightMarks } from './Heights.tsx';
import { HEIGHT_FIELDS, useSide } from './use-side.ts';
import { scaleVerdictOf } from './scale.ts';

const VIEWS = [
  [false, 'Plan'],
  [true, 'Side'],
] as const;
/** The camera always looks down, so for a side view the world is laid on its back. */
const LOOKING_WEST = new Matrix4().makeBasis(
  new Vector3(0, 0, 1),
  new Vector3(1, 0, 0),
  new Vector3(0, 1, 0),
);

/** In plan the footprint, and from the side the box around the house. */
function Outline({ house, isSide }: { house: Matrix4; isSide: boolean }): ReactNode {
  const { min, max } = new Hull(verticesOf(solidOf('house').edges, house));
  const corners = isSide
    ? [min, min.clone().setX(max.x), max, max.clone().setX(min.x)]
    : FOOTPRINT.map(([x, y]) => new Vector3(x, y, 0).applyMatrix4(house));
  return (
    <>
      <Path className="given" points={[...corners, corners[0]!]} />
      <Marker glyph="none" className="given" at={corners.at(-2)!} label="without factors" />
    </>
  );
}

/** A dimension line under the house's long wall. */
function Length({ house, metres }: { house: Matrix4; metres: number }): ReactNode {
  const at = (x: number, y: number): Vector3 => new Vector3(x, y, 0).applyMatrix4(house);
  return (
    <>
      <Path points={[at(0, -0.08), at(0, -0.16), at(2, -0.16), at(2, -0.08)]} />
      <Marker glyph="none" at={at(1, -0.32)} label={formatMetres(metres)} />
    </>
  );
}

/** Both panes are in map units, so that a model of the right size looks the same size in each. */
export function MapView({
  state,
  onChange,
  inPage,
  fields,
  target: goal,
  concealed,
  pane,
  guess,
  hide = [],
}: ViewProps<MapState>): ReactNode {
  const target = goal && frameOf(goal).matrix;
  const { entity, projectUnit, stage, snap } = state;
  const frame = frameOf(state);
  const [isSide, setSide] = useSide(entity, fields);
  const eye = isSide ? LOOKING_WEST : new Matrix4();
  const { transform, angular, unit } = frame;
  const perMetre = mapUnitsPerMetre(state, frame);
  const paneUnit = angular ? 1 : perMetre.x;
  const isRigid = entity.type === 'IfcRigidOperation';
  const ratio = scaleVerdictOf(state)?.ratio ?? 1;
  const whole = stage === LAST_MAP_STAGE;
  const onMap = matrixAt(frame, stage);
  // At a thousand times the size, one house would be a speck beside the other. So it is before Scale, too.
  const sizeNow = whole ? ratio : angular ? 1 : columnOf(onMap, 0).length() / projectUnit.size / paneUnit;
  const decades = sizeNow > 0 ? Math.log10(sizeNow) : 0;
  const zoomedOut =
    Math.abs(decades) > (whole ? 1.5 : 0.5)
      ? whole
        ? 10 ** Math.round(decades)
        : Number(sizeNow.toPrecision(1))
      : 1;
  const [sx = 1, sy = 1, sz = 1] = perMetre.toArray().map((units) => paneUnit / units / zoomedOut);
  const fromMap = product(eye, new Matrix4().makeScale(sx, sy, sz));
  const fromProject = product(eye, uniformScale(paneUnit * projectUnit.size));
  const sizing = uniformScale(HOUSE_METRES / projectUnit.size);
  const matrix = product(fromMap, onMap);
  const origin = translationOf(matrix);

  const house = { own: product(fromProject, sizing), image: product(matrix, sizing) };
  const ghostHouse = target && product(product(fromMap, target), sizing);

  // The map stays put while the house is dragged over it, and jumps only when the house would be lost.
  const { edges, bounds: box } = solidOf('house');
  const [own, image] = [new Hull(verticesOf(edges, house.own)), new Hull(verticesOf(edges, house.image))];
  const reach = Math.max(...[own, image].map((each) => each.getSize(new Vector3()).length()));
  const [offset, setOffset] = useState(origin);
  if (offset.distanceTo(origin) > (whole ? reach * 3 : 0)) setOffset(origin);
  const arm = Math.max(columnOf(house.image, 0).length() * 2.4, reach / 4);
  const datum = origin.clone().setY(0);
  const guessed = guess && toVector3(guess).setZ(guess[2] ?? transform.translation[2]);
  const guessGap = guessed ? guessed.clone().applyMatrix4(fromMap).distanceTo(origin) : 0;
  const isGuessFar = guessGap > reach * 5;
  const extras = isSide
    ? [
        datum.distanceTo(origin) < reach * 1.5
          ? datum
          : origin.clone().setY(origin.y - Math.sign(origin.y) * reach * 0.3),
      ]
    : [new Vector3(Math.cos(transform.angle), Math.sin(transform.angle), 0).multiplyScalar(arm).add(origin)];
  const results = [
    ...(concealed ? [] : [...image.points, ...extras]),
    ...(ghostHouse ? verticesOf(edges, ghostHouse) : []),
    ...(guessed && !isGuessFar ? [guessed.clone().applyMatrix4(fromMap)] : []),
  ];
  const { min, max } = new Hull([...own.points, ...results.map((point) => point.clone().sub(offset))]);
  // The grid's numbers need room on the left, and the toolbar below.
  const bounds = new Hull([
    min.add(new Vector3(-0.1, -0.14, 0).multiplyScalar(reach)),
    max.addScalar(0.04 * reach),
  ]);
  const { rig, fit } = useRig(true, bounds, {
    pose: state.camera,
    onSettle: (camera) => onChange({ ...state, camera }),
  });
  const [turn, setTurn] = useState({ isSide, count: 0 });
  if (turn.isSide !== isSide) {
    setTurn({ isSide, count: turn.count + 1 });
    setOffset(origin);
  }
  const refit = useEffectEvent(() => (turn.count > 0 || concealed === false) && fit());
  useEffect(() => void refit(), [turn, concealed]);

  const probe = toVector3(state.probe);
  const probed = probe.clone().applyMatrix4(onMap);
  const lonLat = frame.lonLatOf(transform.translation);
  const allows = (name: string): boolean => !fields || fields.includes(name);
  const isShown = whole && !concealed;
  const gizmo = isShown && !isSide && { entity, transform, frame: fromMap, reach: arm };
  const elevation = isShown &&
    isSide && {
      entity,
      frame: fromMap,
      origin: transform.translation,
      height:
        Number(box.max.z.toPrecision(6)) *
        (HOUSE_METRES / projectUnit.size) *
        (isRigid ? onMap.elements[10] : transform.scale),
      factor: transform.factors[2],
    };
  const isStretched =
    isShown &&
    transform.factors.some((factor) => Math.abs(factor - 1) > 0.01) &&
    transform.factors.every((factor) => Math.abs(Math.log10(Math.abs(factor))) < 1);
  const unstretched = product(
    fromMap,
    product(mapMatrixAt({ ...transform, factors: [1, 1, 1] }, stage), sizing),
  );
  const editing = {
    snap,
    fields,
    onChange: (next: MapState['entity']) => onChange({ ...state, entity: next }),
  };
  const sizeFault = scaleFitsUnits(ratio, 1) || ratio <= 0 ? null : describeMissize(ratio);
  const mapText = (point: Vector3): string => formatVector([point.x, point.y], angular ? 6 : 2);
  const seenText = (point: Vector3, decimals = angular ? 6 : 2): string =>
    formatVector(isSide ? [point.y, point.z] : [point.x, point.y], decimals);
  const showsLength = isShown && !isSide && sizeFault !== null;

  const localUnit = paneUnit * projectUnit.size;
  const local = {
    title: `Local, in ${symbolOf(projectUnit)}`,
    scene: (
      <>
        <Grid height={own.min.z} gridUnit={localUnit} />
        <Shape name="house" matrix={house.own} />
      </>
    ),
    marks: (
      <>
        <GridLabels unitSize={localUnit} gridUnit={localUnit} decimals={2} />
        {!isSide && <FrameMark planar />}
        {showsLength && <Length house={house.own} metres={2 * HOUSE_METRES} />}
        {allows('probe') && (
          <Marker at={probe.clone().applyMatrix4(fromProject)} term="probe" label={seenText(probe, 2)} />
        )}
      </>
    ),
    handles: allows('probe') && !concealed && (
      <Handle
        label="Probe"
        at={probe}
        frame={fromProject}
        track={isSide ? { plane: new Vector3(1, 0, 0) } : undefined}
        snap={snap}
        term="probe"
        onMove={(move) => onChange({ ...state, probe: snapped(state.probe, move) })}
      />
    ),
  };
  const map = {
    title: `Map${unit ? `, in ${angular ? 'degrees' : symbolOf(unit)}` : ''}`,
    offset,
    badge: concealed ? (
      <span className="badge">Predict first</span>
    ) : (
      <>
        {sizeFault && whole && !hide.includes('badge') && (
          <span className="badge badge-warning">{sizeFault}</span>
        )}
        {zoomedOut !== 1 && (
          <span className="badge">{`Zoomed ${zoomedOut > 1 ? 'out' : 'in'} ${formatNumber(Math.max(zoomedOut, 1 / zoomedOut))} times`}</span>
        )}
      </>
    ),
    scene: (
      <>
        <Grid height={image.min.z} />
        {!concealed && <Shape name="house" matrix={house.image} />}
        {ghostHouse && <Ghost name="house" matrix={ghostHouse} isTarget />}
      </>
    ),
    marks: (
      <>
        <GridLabels
          unitSize={isSide ? [sy, sz] : [sx, sy]}
          suffixes={isSide ? [' N', ' H'] : [' E', ' N']}
          decimals={angular ? 6 : 3}
        />
        {isStretched && !target && <Outline house={unstretched} isSide={isSide} />}
        {gizmo && <MapMarks {...gizmo} />}
        {elevation && <HeightMarks {...elevation} />}
        {!concealed && allows('probe') && (
          <Marker at={probed.clone().applyMatrix4(fromMap)} term="probe" label={seenText(probed)} />
        )}
        {isGuessFar && (
          <Marker
            at={origin}
            term="guess"
            glyph="none"
            label={`your guess is ${formatMetres((guessGap * zoomedOut) / paneUnit)} from the origin`}
          />
        )}
        {guessed && (
          <GuessMark
            at={guessed.clone().applyMatrix4(fromMap)}
            truth={concealed ? null : probed.clone().applyMatrix4(fromMap)}
            text={seenText(guessed)}
          />
        )}
        {showsLength && (
          <Length
            house={house.image}
            metres={(columnOf(house.image, 0).length() * 2 * zoomedOut) / paneUnit}
          />
        )}
        {showsLength && zoomedOut > 1 && (
          <Marker at={origin} glyph="none" label="at its true size, it fits in this dot" />
        )}
        {!concealed && !isSide && <FrameMark matrix={matrix} planar />}
        {!isSide && (
          <Compass
            projectNorth={isShown ? transform.angle : null}
            trueNorth={frame.crs && lonLat && whole ? trueNorthOnGrid(frame.crs, lonLat) : null}
          />
        )}
      </>
    ),
    handles: gizmo ? (
      <MapHandles {...gizmo} {...editing} />
    ) : (
      elevation && <HeightHandles {...elevation} {...editing} />
    ),
  };
  const outcome = `The house stands at ${mapText(new Vector3(...transform.translation))} on the map, turned ${formatDegrees(transform.angle)} from east${lonLat ? `, at ${formatLonLat(lonLat)}` : ''}.${sizeFault ? ` It is ${sizeFault}.` : ''}${elevation ? ` From the side, it is ${formatNumber(elevation.height * elevation.factor)} high, and its floor is at ${formatNumber(elevation.origin[2])}.` : ''}`;
  const ghost = target
    ? ` The ghost to match stands at ${mapText(translationOf(target))}, turned ${formatDegrees(Math.atan2(target.elements[1], target.elements[0]))}.`
    : '';
  return (
    <Stage
      rig={rig}
      panes={pane ? [map] : [local, map]}
      tools={
        (isSide || HEIGHT_FIELDS.some(allows)) && (
          <Segmented<boolean> label="View" value={isSide} options={VIEWS} onChange={setSide} />
        )
      }
      onFit={fit}
      inPage={inPage}
      description={concealed ? 'The map is hidden until you answer.' : outcome + ghost}
    />
  );
}
