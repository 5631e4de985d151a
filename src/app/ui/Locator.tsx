import { lazy, Suspense, type ReactNode } from 'react';
import type { LocatorProps } from './LeafletMap.tsx';

const LeafletMap = lazy(() => import('./LeafletMap.tsx'));

/** Where on Earth: the footprint and the CRS's area of use, over country outlines. */
export function Locator(props: LocatorProps): ReactNode {
  return (
    <Suspense fallback={<div className="locator-map" />}>
      <LeafletMap {...props} />
    </Suspense>
  );
}
