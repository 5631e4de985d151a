import { useState, type ReactNode } from 'react';
import { Box3, MathUtils, Matrix4, Vector3 } from 'three';
import { mapMatrixAt } from '../../geometry/map-conversion.ts';
import { columnOf, product, translationOf, uniformScale } from '../../geometry/matrices.ts';
import { toVector3 } from '../../geometry/vectors.ts';
import {
  describeMissize,
  formatDegrees,
  formatLonLat,
  formatNumber,
  formatVector,
} from '../../text/wording.ts';
import { trueNorthOnGrid } from '../../map/crs/crs.ts';
import { scaleFitsUnits } from '../../map/map-frame.ts';
import { symbolOf } from '../../ifc/units.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { MapHandles, MapMarks } from '../../scene/MapHandles.tsx';
import { FrameMark, GridLabels, Marker } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf } from '../../scene/shapes.ts';
import { Stage } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { LAST_MAP_STAGE, type MapState, type ViewProps } from '../state.ts';
import { frameOf, HOUSE_METRES, mapUnitsPerMetre } from './frame.ts';

function NorthArrow({
  trueNorth,
  projectNorth,
}: {
  trueNorth: number | null;
  projectNorth: number | null;
}): ReactNode {
  const { rig } = useProjection();
  const degrees = MathUtils.radToDeg(trueNorth ?? 0);
  return (
    <g className="mark" transform={`translate(${rig.size.x - 44} 112)`}>
      <g data-term="grid-north" className="mark">
        <path className="fill" d="M0-44L8-14L0-20L-8-14Z" />
        <path className="stroke" d="M0-20V8" />
        <text y={-54}>grid N</text>
      </g>
      {projectNorth !== null && (
        <g data-term="y" className="mark">
          <path
            className="stroke"
            d="M0 0V-36"
            transform={`translate(0 8) rotate(${-MathUtils.radToDeg(projectNorth)})`}
          />
          <text y={trueNorth === null ? 22 : 50}>project N</text>
        </g>
      )}
      {trueNorth !== null && (
        <g data-term="true-north" className="mark">
          <path className="stroke" d="M0 0V-52" transform={`translate(0 8) rotate(${-degrees})`} />
          <text y={22}>true N</text>
          <text y={36}>{`${formatNumber(Math.abs(degrees), 1)}° ${degrees > 0 ? 'W' : 'E'}`}</text>
        </g>
      )}
    </g>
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
}: ViewProps<MapState>): ReactNode {
  const target = goal && frameOf(goal).matrix;
  const { entity, projectUnit, stage, snap } = state;
  const frame = frameOf(state);
  const { transform, angular, neededScale, unit } = frame;
  const perMetre = mapUnitsPerMetre(state, frame);
  const paneUnit = angular ? 1 : perMetre.x;
  const isRigid = entity.type === 'IfcRigidOperation';
  const ratio = neededScale === null || isRigid ? 1 : transform.scale / neededScale;
  // At a thousand times the size, one house would be a speck beside the other.
  const zoomedOut = Math.abs(Math.log10(ratio)) > 1.5 && ratio > 0 ? 10 ** Math.round(Math.log10(ratio)) : 1;
  const [sx = 1, sy = 1, sz = 1] = perMetre.toArray().map((units) => paneUnit / units / zoomedOut);
  const fromMap = new Matrix4().makeScale(sx, sy, sz);
  const fromProject = uniformScale(paneUnit * projectUnit.size);
  const sizing = uniformScale(HOUSE_METRES / projectUnit.size);
  const whole = stage === LAST_MAP_STAGE;
  const onMap = whole
    ? frame.matrix
    : mapMatrixAt(transform, stage).multiply(
        isRigid ? frame.matrix.clone().setPosition(0, 0, 0) : new Matrix4(),
      );
  const matrix = product(fromMap, onMap);
  const origin = translationOf(matrix);

  // The map stays put while the house is dragged over it, and jumps only when the house would be lost.
  const own = solidOf('house').bounds.clone().applyMatrix4(product(fromProject, sizing));
  const image = solidOf('house').bounds.clone().applyMatrix4(product(matrix, sizing));
  const reach = Math.max(own.getSize(new Vector3()).length(), image.getSize(new Vector3()).length());
  const [offset, setOffset] = useState(origin);
  if (offset.distanceTo(origin) > (whole ? reach * 3 : 0)) setOffset(origin);
  const bounds = new Box3()
    .union(own)
    .union(image.translate(offset.clone().negate()))
    .expandByScalar(reach * 0.18);
  if (target)
    bounds.union(
      solidOf('house')
        .bounds.clone()
        .applyMatrix4(product(product(fromMap, target), sizing))
        .translate(offset.clone().negate()),
    );
  const { rig, fit } = useRig(true, bounds, {
    pose: state.camera,
    onSettle: (camera) => onChange({ ...state, camera }),
  });

  const probe = toVector3(state.probe);
  const probed = probe.clone().applyMatrix4(onMap);
  const lonLat = frame.lonLatOf(transform.translation);
  const allows = (name: string): boolean => !fields || fields.includes(name);
  const gizmo = whole &&
    !concealed && {
      entity,
      transform,
      frame: fromMap,
      reach: Math.max(columnOf(matrix, 0).length() * (HOUSE_METRES / projectUnit.size) * 2.4, reach / 4),
    };
  const sizeFault = scaleFitsUnits(ratio, 1) || ratio <= 0 ? null : describeMissize(ratio);
  const mapText = (point: Vector3): string => formatVector([point.x, point.y], angular ? 6 : 2);

  const local = {
    title: `Local, in ${symbolOf(projectUnit)}`,
    scene: (
      <>
        <Grid />
        <Shape name="house" matrix={product(fromProject, sizing)} />
      </>
    ),
    marks: (
      <>
        <GridLabels unitSize={paneUnit * projectUnit.size} decimals={2} />
        <FrameMark planar />
        {allows('probe') && (
          <Marker
            at={probe.clone().applyMatrix4(fromProject)}
            term="probe"
            label={formatVector(state.probe.slice(0, 2), 2)}
          />
        )}
      </>
    ),
    handles: allows('probe') && (
      <Handle
        label="Probe"
        at={probe}
        frame={fromProject}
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
      sizeFault && (
        <>
          <span className="badge badge-warning">{sizeFault}</span>
          {zoomedOut !== 1 && (
            <span className="badge">{`Zoomed ${zoomedOut > 1 ? 'out' : 'in'} ${formatNumber(Math.max(zoomedOut, 1 / zoomedOut))} times`}</span>
          )}
        </>
      )
    ),
    scene: (
      <>
        <Grid height={origin.z} />
        {!concealed && <Shape name="house" matrix={product(matrix, sizing)} />}
        {target && <Ghost name="house" matrix={product(product(fromMap, target), sizing)} isTarget />}
      </>
    ),
    marks: (
      <>
        <GridLabels
          unitSize={[fromMap.elements[0], fromMap.elements[5]]}
          suffixes={[' E', ' N']}
          decimals={angular ? 6 : 3}
        />
        <NorthArrow
          projectNorth={
            whole && !concealed && Math.abs(transform.angle) < Math.PI / 2 ? transform.angle : null
          }
          trueNorth={frame.crs && lonLat && whole ? trueNorthOnGrid(frame.crs, lonLat) : null}
        />
        {!concealed && <FrameMark matrix={matrix} planar />}
        {gizmo && <MapMarks {...gizmo} />}
        {!concealed && allows('probe') && (
          <Marker at={probed.clone().applyMatrix4(fromMap)} term="probe" label={mapText(probed)} />
        )}
      </>
    ),
    handles: gizmo && (
      <MapHandles
        {...gizmo}
        snap={snap}
        fields={fields}
        onChange={(next) => onChange({ ...state, entity: next })}
      />
    ),
  };
  const outcome = `The house stands at ${mapText(new Vector3(...transform.translation))} on the map, turned ${formatDegrees(transform.angle)} from east${lonLat ? `, at ${formatLonLat(lonLat)}` : ''}.${sizeFault ? ` It is ${sizeFault}.` : ''}`;
  const ghost = target
    ? ` The ghost to match stands at ${mapText(translationOf(target))}, turned ${formatDegrees(Math.atan2(target.elements[1], target.elements[0]))}.`
    : '';
  return (
    <Stage
      rig={rig}
      panes={[local, map]}
      onFit={fit}
      inPage={inPage}
      description={concealed ? 'The map is hidden until you answer.' : outcome + ghost}
    />
  );
}
