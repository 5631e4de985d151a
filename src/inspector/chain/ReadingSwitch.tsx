import type { ReactNode } from 'react';
import { Row, Segmented } from '../../ui/controls.tsx';
import { chooseReadings } from '../editing.ts';
import { useModel } from '../store.ts';

const ORIGIN_READINGS = [
  ['applied', 'Applied'],
  ['inverted', 'Inverted'],
] as const;
const WCS_READINGS = [
  ['inverted', 'Inverted'],
  ['ignored', 'Ignored'],
  ['applied', 'Applied'],
] as const;

/** Shows the model as other engines read it. It changes nothing in the file. */
export function ReadingSwitch({ of }: { of: 'mapping-origin' | 'wcs' }): ReactNode {
  const readings = useModel((model) => model.revision.readings);
  return (
    <>
      <p className="hint">
        The standard is unclear here. The first reading is ours; try what other engines do.
      </p>
      <Row label="Reading">
        {of === 'wcs' ? (
          <Segmented
            label="Reading of the WorldCoordinateSystem"
            value={readings.wcs}
            options={WCS_READINGS}
            onChange={(wcs) => chooseReadings({ ...readings, wcs })}
          />
        ) : (
          <Segmented
            label="Reading of MappingOrigin"
            value={readings.mappingOrigin}
            options={ORIGIN_READINGS}
            onChange={(mappingOrigin) => chooseReadings({ ...readings, mappingOrigin })}
          />
        )}
      </Row>
    </>
  );
}
