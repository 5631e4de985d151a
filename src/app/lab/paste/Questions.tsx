import { lazy, Suspense, type ReactNode } from 'react';
import { geographicCrs, projectedCrs } from '../../../core/ifc/entities/coordinate-operations.ts';
import { UnitSelect } from '../../ui/UnitSelect.tsx';
import type { Answers, Untold } from './untold.ts';

const CrsSearch = lazy(() =>
  import('../map/CrsSearch.tsx').then((module) => ({ default: module.CrsSearch })),
);

const LABELS = {
  projectUnit: 'Unit of the pasted project',
  mapUnit: 'Unit of the pasted map',
  angleUnit: 'Unit of the pasted angles',
};

/** What the pasted lines do not tell, each with the means to set it. */
export function Questions({
  untold,
  onAnswer,
}: {
  untold: readonly Untold[];
  onAnswer: (answers: Answers) => void;
}): ReactNode {
  return untold.map((each) => (
    <div key={each.about} className="notice notice-warning untold">
      <p>{each.text}</p>
      {each.about === 'crs' ? (
        <Suspense>
          <CrsSearch
            label="CRS of the pasted lines"
            onChoose={({ code, kind }) =>
              onAnswer({ crs: (kind === 'geographic' ? geographicCrs : projectedCrs)(`EPSG:${code}`) })
            }
          />
        </Suspense>
      ) : (
        <UnitSelect
          label={LABELS[each.about]}
          value={each.unit}
          onChange={(unit) => onAnswer({ [each.about]: unit })}
        />
      )}
    </div>
  ));
}
