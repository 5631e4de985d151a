import { Fragment, type ReactNode } from 'react';
import { MathUtils, Sphere, Spherical, Vector3 } from 'three';
import { columnOf, IDENTITY } from '../../core/geometry/matrices.ts';
import { LAST_STAGE, matrixAtStage, withoutScales } from '../../core/geometry/stages.ts';
import { isOperator, originOf, type TransformEntity } from '../../core/geometry/transform.ts';
import { formatNumber } from '../../core/text/wording.ts';
import { formatExact } from '../../core/text/working.ts';
import { snapTo } from '../ui/number-text.ts';
import { AXIS_TERMS } from '../ui/terms.ts';
import { aimsOf, type Aim, type Gizmo } from './gizmo.ts';
import { Handle, SNAP_ANGLE, snapped, snappedAngle } from './Handle.tsx';
import { Path } from './marks.tsx';
import { useProjection } from './pane.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';

export type { Gizmo };

const ARC = Array.from({ length: 9 }, (_, step) => 0.2 + step * 0.15).map(
  (angle) => new Vector3(0.45 * Math.cos(angle), 0.45 * Math.sin(angle), 0),
);
const AIM_SUFFIXES = { given: '', default: ' $', zero: ' is zero' };

function useLayout(gizmo: Gizmo): {
  origin: Vector3;
  unit: number;
  aims: Aim[];
  isSeen: (direction: Vector3) => boolean;
} {
  const { rig } = useProjection();
  const unit = gizmo.unit ?? (rig.unitsPerPixel * 68) / (columnOf(gizmo.frame ?? IDENTITY, 0).length() || 1);
  // In plan, a handle on an upright axis would lie on the origin's.
  const isSeen = (direction: Vector3): boolean =>
    !rig.planar || Math.abs(direction.clone().transformDirection(gizmo.frame ?? IDENTITY).z) < 0.999;
  const aims = aimsOf(gizmo, unit).filter(({ direction }) => isSeen(direction));
  return { origin: new Vector3(...gizmo.transform.origin), unit, aims, isSeen };
}

interface TransformMarksProps extends Gizmo {
  /** How far the transform has got; by default all the way. */
  stage?: number;
  /** Marks to leave out. */
  hide?: readonly string[];
}

/**
 * The given directions are dashed, and the defaults dotted. U is solid arrows, one unit long whatever the scale,
 * with a thin line on to Scl·U. An arc shows which way U1 turns to U2.
 */
export function TransformMarks({ stage = LAST_STAGE, hide = [], ...gizmo }: TransformMarksProps): ReactNode {
  const { entity, transform, frame = IDENTITY } = gizmo;
  const { origin, unit, aims } = useLayout(gizmo);
  // A figure has few fields, and its text names them. With all of them, the labels would bury the shape.
  const shy = gizmo.fields ? '' : ' shy';
  const axes = matrixAtStage(withoutScales(transform), stage);
  const at = (point: Vector3): Vector3 =>
    point.clone().multiplyScalar(unit).applyMatrix4(axes).applyMatrix4(frame);
  const along = (axis: number, length: number): Vector3[] =>
    [0, length].map((part) => at(new Vector3().setComponent(axis, part)));
  return (
    <>
      {AXIS_TERMS.slice(0, transform.space).map((term, axis) => {
        const name = `${isOperator(entity) ? 'U' : 'P'}${axis + 1}`;
        const scale = MathUtils.lerp(1, transform.scales[axis]!, Math.min(stage, 1));
        return (
          <Fragment key={term}>
            <Path arrow aside term={term} className="derived" label={name} points={along(axis, 1)} />
            {scale !== 1 && !hide.includes('scales') && (
              <Path
                aside
                term={term}
                className={`scaled${shy}`}
                label={`${stage < 1 ? formatNumber(scale, 2) : formatExact(transform.scales[axis]!, 3)}·${name}`}
                points={along(axis, scale)}
              />
            )}
          </Fragment>
        );
      })}
      {stage === LAST_STAGE &&
        !hide.includes('given') &&
        aims.map(({ name, axis, source, tip }) => (
          <Path
            key={name}
            term={AXIS_TERMS[axis]}
            className={(source === 'given' ? 'given' : 'given omitted') + shy}
            gap={19}
            label={name + AIM_SUFFIXES[source]}
            points={[origin, tip].map((point) => point.clone().applyMatrix4(frame))}
          />
        ))}
      {!hide.includes('sense') && (
        <Path
          arrow
          term="mirror"
          className={axes.determinant() < 0 ? 'sense' : 'sense plain'}
          points={ARC.map(at)}
        />
      )}
    </>
  );
}

const tidyDirection = (direction: Vector3, space: number): number[] =>
  direction
    .normalize()
    .toArray()
    .slice(0, space)
    .map((value) => Number(value.toFixed(12)) + 0);

/** Turns a direction about `pole` to an angle from the plane's own X, and keeps its part along the pole. */
function aimed({ direction }: Aim, pole: Vector3, angleOf: (x: Vector3, y: Vector3) => number): Vector3 {
  const x = new Vector3(...(Math.abs(pole.x) > 0.9 ? [0, 1, 0] : [1, 0, 0])).projectOnPlane(pole).normalize();
  const y = pole.clone().cross(x);
  const [angle, lean] = [angleOf(x, y), MathUtils.clamp(direction.dot(pole), -0.95, 0.95)];
  return x
    .multiplyScalar(Math.cos(angle))
    .addScaledVector(y, Math.sin(angle))
    .multiplyScalar(Math.sqrt(1 - lean * lean))
    .addScaledVector(pole, lean);
}

/** Azimuth and tilt about Z, through three's Y-up spherical coordinates. */
function tilted(direction: Vector3, change: (angles: Spherical) => void): Vector3 {
  const angles = new Spherical().setFromCartesianCoords(direction.y, direction.z, direction.x);
  change(angles);
  const { x, y, z } = new Vector3().setFromSpherical(angles);
  return new Vector3(z, x, y);
}

export function TransformHandles({
  snap,
  onChange,
  ...gizmo
}: Gizmo & { snap: boolean; onChange: (entity: TransformEntity) => void }): ReactNode {
  const { entity, transform, frame, fields } = gizmo;
  const { origin, unit, aims, isSeen } = useLayout(gizmo);
  const isDormant = (name: string): boolean => !fields && (entity as Entity)[name] === null;
  const allows = (name: string): boolean => name in entity && (!fields || fields.includes(name));
  const set = (name: string, value: number | number[]): void => {
    // A placement needs its two directions together, or neither.
    const partner =
      entity.type === 'IfcAxis2Placement3D' && name !== 'Location'
        ? { Axis: entity.Axis ?? transform.u[2], RefDirection: entity.RefDirection ?? transform.u[0] }
        : {};
    onChange({ ...entity, ...partner, [name]: value });
  };
  const pole = new Vector3(...transform.u[2]);
  const originName = isOperator(entity) ? 'LocalOrigin' : 'Location';

  const aimHandle = (aim: Aim): ReactNode => {
    const { name, axis, direction, tip } = aim;
    const aimAt = (next: Vector3): void => set(name, tidyDirection(next, transform.space));
    const common = {
      label: name,
      at: tip,
      frame,
      snap,
      term: AXIS_TERMS[axis],
      shape: 'ring',
      isDormant: isDormant(name),
    } as const;
    return axis === 2 ? (
      <Handle
        key={name}
        {...common}
        track={{ sphere: new Sphere(origin, tip.distanceTo(origin)) }}
        onMove={(move) =>
          aimAt(
            tilted(move.point.sub(origin), (angles) =>
              angles.set(1, snappedAngle(angles.phi, move.snap), snappedAngle(angles.theta, move.snap)),
            ),
          )
        }
        onKey={(sideways, upwards) =>
          aimAt(
            tilted(direction, (angles) =>
              angles.set(1, angles.phi - upwards * SNAP_ANGLE, angles.theta + sideways * SNAP_ANGLE),
            ),
          )
        }
      />
    ) : (
      <Handle
        key={name}
        {...common}
        track={{ plane: pole }}
        onMove={({ point, snap: snaps }) =>
          aimAt(
            aimed(aim, pole, (x, y) =>
              snappedAngle(Math.atan2(point.sub(origin).dot(y), point.dot(x)), snaps),
            ),
          )
        }
        onKey={(sideways, upwards) =>
          aimAt(
            aimed(aim, pole, (x, y) =>
              snappedAngle(
                Math.atan2(direction.dot(y), direction.dot(x)) + (upwards - sideways) * SNAP_ANGLE,
                true,
              ),
            ),
          )
        }
      />
    );
  };

  return (
    <>
      {allows(originName) && (
        <Handle
          label={originName}
          at={origin}
          frame={frame}
          snap={snap}
          term="origin"
          onMove={(move) => set(originName, snapped(originOf(entity), move))}
        />
      )}
      {aims.filter(({ name }) => allows(name)).map(aimHandle)}
      {(['Scale', 'Scale2', 'Scale3'] as const).map((name, axis) => {
        const [along, scale] = [new Vector3(...transform.u[axis]!), transform.scales[axis]!];
        return (
          allows(name) &&
          isSeen(along) && (
            <Handle
              key={name}
              label={name}
              isDormant={isDormant(name)}
              at={origin.clone().addScaledVector(along, scale * unit)}
              frame={frame}
              track={{ line: along }}
              snap={snap}
              term={AXIS_TERMS[axis]}
              shape="square"
              onMove={(move) =>
                set(
                  name,
                  Math.max(
                    snapTo(move.point.sub(origin).dot(along) / unit, move.snap ? 0.25 : 0.01),
                    move.snap ? 0.25 : 0.01,
                  ),
                )
              }
              onKey={(sideways, upwards) =>
                set(name, Math.max(snapTo(scale + (sideways + upwards) * 0.25, 0.25), 0.25))
              }
            />
          )
        );
      })}
    </>
  );
}
