import type { ReactNode } from 'react';
import { useModel, workspace } from '../store.ts';
import { CrsChooser } from './CrsChooser.tsx';
import type { FormProps } from './form.ts';
import { Outcome } from './Outcome.tsx';

export function ReprojectForm({ geodesy, whereabouts: { map } }: FormProps): ReactNode {
  const crs = useModel(({ forms }) => forms.reprojectCrs);
  return (
    <>
      <p>
        The model is in <strong>{map?.crs ?? 'a CRS that is not known'}</strong>. In another it gets new
        coordinates and a new angle, so that it stays where it is on Earth.
      </p>
      <CrsChooser
        geodesy={geodesy}
        value={crs}
        near={map?.centre ?? null}
        coordinates={null}
        onChange={(reprojectCrs) => workspace.forms.set({ reprojectCrs })}
      />
      <Outcome
        form="reproject"
        action="Change the CRS"
        proposal={crs ? { change: { kind: 'reproject', options: { crs } } } : 'Choose the new CRS.'}
      />
    </>
  );
}
