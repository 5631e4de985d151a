import { useState, type ReactNode } from 'react';
import { MathUtils } from 'three';
import type { Entity } from '../../core/ifc/entities/description.ts';
import { turnOf, withTurn } from '../../core/ifc/entities/turn.ts';
import { NumberField } from './NumberField.tsx';

const ABOUT = 'Anticlockwise about its own Z axis. It is no attribute: it sets the directions above.';

/** The way an entity faces, in degrees, for those that turn. */
export function AngleRow<T extends Entity>({
  entity,
  onChange,
}: {
  entity: T;
  onChange: (entity: T) => void;
}): ReactNode {
  const [typed, setTyped] = useState(0);
  const angle = turnOf(entity);
  if (angle === null) return null;
  const degrees = Number(MathUtils.radToDeg(angle).toFixed(9)) + 0;
  // 270 is the same as −90, and must not change under the typist's fingers.
  const isAsTyped = Math.abs(MathUtils.euclideanModulo(typed - degrees + 180, 360) - 180) < 1e-7;
  const turn = (next: number): void => {
    setTyped(next);
    onChange(withTurn(entity, MathUtils.degToRad(next)) as T);
  };
  return (
    <div className="attribute attribute-helper">
      <span className="attribute-name" title={ABOUT}>
        Angle
      </span>
      <div className="attribute-value">
        <NumberField
          label="Angle"
          value={isAsTyped ? typed : degrees}
          step={1}
          decimals={4}
          onChange={turn}
        />
      </div>
      <span className="attribute-switches">
        <span className="attribute-unit">°</span>
      </span>
    </div>
  );
}
