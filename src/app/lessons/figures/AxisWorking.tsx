import type { ReactNode } from 'react';
import type { TransformEntity } from '../../../core/geometry/transform.ts';
import { Derivation } from '../../lab/chain/Derivation.tsx';

/** Of the derivation, only the line that finds one axis. */
export const AxisWorking = ({ entity, axis }: { entity: TransformEntity; axis: 'x' | 'y' }): ReactNode => (
  <div className={`only-${axis}`}>
    <Derivation entity={entity} axesOnly />
  </div>
);
