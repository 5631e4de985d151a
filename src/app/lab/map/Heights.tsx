import type { ReactNode } from 'react';
import { Vector3, type Matrix4 } from 'three';
import { formatNumber } from '../../../core/text/wording.ts';
import { formatExact } from '../../../core/text/working.ts';
import { withOrigin, type CoordinateOperation } from '../../../core/ifc/entities/coordinate-operations.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { Marker, Path } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { snapTo } from '../../ui/number-text.ts';

// The map pane from the side, where OrthogonalHeight and FactorZ can be seen.

export interface Elevation {
  entity: CoordinateOperation;
  /** From map coordinates to the pane's. */
  frame: Matrix4;
  /** The model's origin, on the map. */
  origin: Triple;
  /** The height of the house on the map, before FactorZ. */
  height: number;
  factor: number;
}

const UP = new Vector3(0, 0, 1);
const heightNameOf = ({ type }: CoordinateOperation): string =>
  type === 'IfcRigidOperation' ? 'Height' : 'OrthogonalHeight';

export function HeightMarks({ entity, frame, origin, height, factor }: Elevation): ReactNode {
  const { rig, offset } = useProjection();
  const [east, north, base] = origin;
  const at = (level: number): Vector3 => new Vector3(east, north, level).applyMatrix4(frame);
  const [foot, datum, top] = [at(base), at(0), at(base + height * factor)];
  const centre = rig.target.clone().add(offset);
  const across = rig.size.x * rig.unitsPerPixel;
  // The line to a datum that is out of sight runs off the pane.
  const end = datum
    .clone()
    .setY(centre.y + Math.max(-1.1, Math.min((datum.y - centre.y) / rig.radius, 1.1)) * rig.radius);
  return (
    <>
      <Path term="ghost" points={[-1, 1].map((side) => datum.clone().setX(centre.x + side * across))} />
      <Marker
        term="ghost"
        glyph="none"
        at={datum.clone().setX(centre.x + across * 0.28)}
        label={entity.TargetCRS?.type === 'IfcGeographicCRS' ? 'ellipsoid' : 'vertical datum'}
      />
      <Path term="z" className="given" points={[end, foot]} />
      <Marker
        term="z"
        glyph="none"
        at={foot.clone().lerp(end, 0.5)}
        label={`${heightNameOf(entity)} ${formatExact(base, 3)}`}
      />
      <Path
        term="z"
        points={[foot, top]}
        label={
          factor === 1
            ? `${formatNumber(height)} high`
            : `FactorZ ${formatExact(factor)} × ${formatExact(height)} = ${formatNumber(height * factor)}`
        }
      />
    </>
  );
}

export function HeightHandles({
  snap,
  fields,
  onChange,
  entity,
  frame,
  origin,
  height,
  factor,
}: Elevation & {
  snap: boolean;
  fields?: readonly string[];
  onChange: (entity: CoordinateOperation) => void;
}): ReactNode {
  const allows = (name: string): boolean => name in entity && (!fields || fields.includes(name));
  const common = { frame, snap, track: { line: UP } };
  const stretch = (to: number, step: number): void =>
    onChange({ ...entity, FactorZ: Math.max(snapTo(to, step), step) } as CoordinateOperation);
  return (
    <>
      {allows(heightNameOf(entity)) && (
        <Handle
          {...common}
          label={heightNameOf(entity)}
          at={new Vector3(...origin)}
          term="origin"
          onMove={(move) => onChange(withOrigin(entity, origin.with(2, snapped(origin, move)[2]!)))}
        />
      )}
      {allows('FactorZ') && height !== 0 && (
        <Handle
          {...common}
          label="FactorZ"
          at={new Vector3(...origin).addScaledVector(UP, height * factor)}
          term="z"
          shape="square"
          onMove={(move) => stretch((move.point.z - origin[2]) / height, move.snap ? 0.25 : 0.01)}
          onKey={(sideways, upwards) => stretch(factor + (sideways + upwards) * 0.25, 0.25)}
        />
      )}
    </>
  );
}
