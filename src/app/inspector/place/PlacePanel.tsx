import { lazy, Suspense, type ReactNode } from 'react';
import { useModel } from '../store.ts';
import { Claims } from './Claims.tsx';
import './place.css';

// It brings the EPSG data with it.
const PlaceFlow = lazy(() => import('./PlaceFlow.tsx'));

/** Where the model is, or the flow that puts it elsewhere. */
export function PlacePanel(): ReactNode {
  const task = useModel(({ forms }) => forms.open);
  return task ? (
    <Suspense fallback={<p className="hint">Loading the maps…</p>}>
      <PlaceFlow task={task} />
    </Suspense>
  ) : (
    <Claims />
  );
}
