import { lazy, Suspense, type ReactNode } from 'react';
import { Notice } from '../../ui/controls.tsx';
import { useModel, workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import type { FormName } from '../workspace/forms-state.ts';
import { ExportPositions } from './ExportPositions.tsx';
import { Claims } from './Claims.tsx';
import { JOBS, useIsDoubled } from './jobs.ts';
import { VerdictCard } from './Verdict.tsx';
import './place.css';

// It brings the EPSG data with it.
const PlaceFlow = lazy(() => import('./PlaceFlow.tsx'));

function Jobs(): ReactNode {
  const isOnMap = useModel(({ overview }) => overview.isOnMap);
  const isDoubled = useIsDoubled();
  return (
    <ul className="picks place-jobs" aria-label="Ways to place the model">
      {Object.entries(JOBS).map(
        ([name, { Icon, title, about, needsMap }]) =>
          (isOnMap || !needsMap) &&
          !(isDoubled && name === 'rebase') && (
            <li key={name}>
              <button type="button" className="job" onClick={() => workspace.forms.open(name as FormName)}>
                <Icon size={18} aria-hidden />
                <strong>{title}</strong>
                <span className="hint">{about}</span>
              </button>
            </li>
          ),
      )}
    </ul>
  );
}

function Overview(): ReactNode {
  const { value, error } = useDocument((document) =>
    Promise.all([document.placeVerdict(), document.whereabouts()]),
  );
  return (
    <>
      <Jobs />
      {error && <Notice tone="error">{error}</Notice>}
      {value && <VerdictCard {...value[0]} isOnEarth={Boolean(value[1].map?.centre)} />}
      {value && <Claims verdict={value[0]} whereabouts={value[1]} />}
      <ExportPositions />
    </>
  );
}

/** Where the model is and the ways to put it elsewhere, or the form for one of them. */
export function PlacePanel(): ReactNode {
  const form = useModel(({ forms }) => forms.open);
  return form ? (
    <Suspense fallback={<p className="hint">Loading the maps…</p>}>
      <PlaceFlow form={form} />
    </Suspense>
  ) : (
    <Overview />
  );
}
