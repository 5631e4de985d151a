import type { ReactNode } from 'react';
import { sameValue } from '../../../core/ifc/entities/description.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import type { LabProps, MapState } from '../state.ts';
import { Steps } from '../Steps.tsx';
import { groundOf } from './ground.ts';

/** What the factors are for, with the combined scale factor of the house's place. */
export function FactorsPanel({ state, onChange }: LabProps<MapState>): ReactNode {
  const ground = groundOf(state);
  const isInUse = typeof ground === 'object' && sameValue(ground.scaled, state.entity);
  return (
    <div className="factors">
      <p>
        A model is drawn at its size on the ground, which is not quite its size on the map. Scale changes the
        unit, and FactorX and FactorY carry that difference, the combined scale factor.
      </p>
      {typeof ground === 'string' ? (
        <Notice tone="warning">{ground}</Notice>
      ) : (
        <>
          <Steps steps={ground.steps} />
          <Button disabled={isInUse} onClick={() => onChange({ ...state, entity: ground.scaled })}>
            {isInUse ? 'FactorX and FactorY hold it' : 'Use it for FactorX and FactorY'}
          </Button>
        </>
      )}
      <p className="hint">
        The standard allows IfcMapConversionScaled only when factors are explicitly exchanged, typically for a
        building whose project has agreed on constant ones. Heights are not projected, so FactorZ usually
        stays 1. IFC4 has only Scale, for both the unit and the factor. The origin’s height stands in for h,
        which strictly counts from the ellipsoid. The two differ by up to about 100 m, or 16 mm in a
        kilometre.
      </p>
    </div>
  );
}
