import type { ReactNode } from 'react';
import { MathUtils, Matrix4, Sphere, Spherical, Vector3 } from 'three';
import { columnOf } from '../geometry/matrices.ts';
import { isOperator, originOf, type Transform, type TransformEntity } from '../geometry/transform.ts';
import { unitVector, type Coordinates } from '../geometry/vectors.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { describe } from '../ifc/entities/registry.ts';
import { snapTo } from '../ui/number-text.ts';
import { AXIS_TERMS } from '../ui/terms.ts';
import { Handle, SNAP_ANGLE, snapped, snappedAngle } from './Handle.tsx';
import { Path } from './marks.tsx';
import { useProjection } from './pane.ts';

export interface Gizmo {
  entity: TransformEntity;
  transform: Transform;
  /** From the coordinates that the transform leads into, to the pane's. */
  frame?: Matrix4;
  /** The length of an axis at Scale 1. By default it is a fixed size on screen. */
  unit?: number;
  /** The attributes that may be changed; by default all. */
  fields?: readonly string[];
}

const IDENTITY = new Matrix4();

interface Aim {
  name: string;
  axis: 0 | 1 | 2;
  given: Coordinates | null;
  direction: Vector3;
  tip: Vector3;
}

/** Where each direction attribute's handle is: along the given direction, or along U where it is omitted. */
function useLayout({ entity, transform, frame = IDENTITY, unit: fixedUnit, fields }: Gizmo): {
  origin: Vector3;
  unit: number;
  reach: number;
  aims: Aim[];
} {
  const { rig } = useProjection();
  const unit = fixedUnit ?? (rig.unitsPerPixel * 68) / (columnOf(frame, 0).length() || 1);
  const origin = new Vector3(...transform.origin);
  const reach =
    unit * Math.min(Math.max(...transform.scales.map(Math.abs), 1) + 0.7, fixedUnit ? Infinity : 3);
  const aims = describe(entity.type).attributes.flatMap(({ name, type, axis = 0 }) => {
    const given = ((entity as Entity)[name] ?? null) as Coordinates | null;
    if (type.kind !== 'direction' || (fields && !fields.includes(name) && !given)) return [];
    const direction = unitVector(given?.slice(0, transform.space) ?? []) ?? new Vector3(...transform.u[axis]);
    return [{ name, axis, given, direction, tip: origin.clone().addScaledVector(direction, reach) }];
  });
  return { origin, unit, reach, aims };
}

/** The given directions are dashed, and the derived, scaled U are solid arrows. An arc shows which way U1 turns to U2. */
export function TransformMarks(gizmo: Gizmo & { matrix?: Matrix4; showGiven?: boolean }): ReactNode {
  const { entity, transform, frame = IDENTITY, matrix = transform.matrix, showGiven = true } = gizmo;
  const { origin, unit, aims } = useLayout(gizmo);
  const whole = frame.clone().multiply(matrix);
  const at = (x: number, y: number, z = 0): Vector3 =>
    new Vector3(x, y, z).multiplyScalar(unit).applyMatrix4(whole);
  const arc = Array.from({ length: 9 }, (_, step) => 0.2 + step * 0.15).map((angle) =>
    at(0.45 * Math.cos(angle), 0.45 * Math.sin(angle)),
  );
  return (
    <>
      {showGiven &&
        aims.map(({ name, axis, given, tip }) => (
          <Path
            key={name}
            term={AXIS_TERMS[axis]}
            className={given ? 'given' : 'given omitted'}
            gap={19}
            label={given ? name : `${name} $`}
            points={[origin, tip].map((point) => point.clone().applyMatrix4(frame))}
          />
        ))}
      <Path arrow term="mirror" className={matrix.determinant() < 0 ? 'sense' : 'sense plain'} points={arc} />
      {AXIS_TERMS.slice(0, transform.space).map((term, axis) => (
        <Path
          key={term}
          arrow
          term={term}
          className="derived"
          aside
          label={`${isOperator(entity) ? 'U' : 'P'}${axis + 1}`}
          points={[at(0, 0), at(+(axis === 0), +(axis === 1), +(axis === 2))]}
        />
      ))}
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
  const { origin, unit, reach, aims } = useLayout(gizmo);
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
    const common = { label: name, at: tip, frame, snap, term: AXIS_TERMS[axis], shape: 'ring' } as const;
    return axis === 2 ? (
      <Handle
        key={name}
        {...common}
        track={{ sphere: new Sphere(origin, reach) }}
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
          allows(name) && (
            <Handle
              key={name}
              label={name}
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
