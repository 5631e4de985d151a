import type { ReactNode } from 'react';
import { formatDegrees, formatNumber, formatVector } from '../../../core/text/wording.ts';
import { asConversion } from '../../../core/ifc/entities/coordinate-operations.ts';
import { Facts, Notice, Section } from '../../ui/controls.tsx';
import type { Whereabouts } from '../../document/whereabouts.ts';
import type { Verdict } from '../../document/whereabouts-verdict.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { OpenInLab } from '../chain/OpenInLab.tsx';
import { ReadingSwitch } from '../chain/ReadingSwitch.tsx';
import { describeTurn } from './form.ts';
import { Levels } from './Verdict.tsx';

const cited = (text: string, id: number): ReactNode => (
  <>
    {text} <EntityLink id={id} />
  </>
);

function Conversion({ operation, map, fromPropertySets }: Whereabouts): ReactNode {
  if (!operation || !map) return null;
  const { id, crsId, entity } = operation;
  const {
    Eastings,
    Northings,
    OrthogonalHeight,
    Scale,
    FactorX,
    FactorY = 1,
    FactorZ = 1,
  } = asConversion(entity);
  const crs = entity.TargetCRS;
  const name = map.crs ?? crs?.Name ?? 'not named';
  return (
    <>
      <Facts
        facts={[
          ['Stated by', cited(fromPropertySets ? 'ePSet_MapConversion' : entity.type, id)],
          ['CRS', crsId === null ? name : cited(name, crsId)],
          crs?.type === 'IfcProjectedCRS' &&
            crs.VerticalDatum !== null && ['Vertical datum', crs.VerticalDatum],
          ['Map unit', map.unit?.name ?? 'unknown'],
          ['East, north', formatVector([Eastings, Northings], 7)],
          ['Height', formatNumber(OrthogonalHeight)],
          ['Turn', describeTurn(map.angle)],
          entity.type !== 'IfcRigidOperation' && ['Scale', Scale ?? 'omitted, so 1'],
          FactorX !== undefined && ['Factors', formatVector([FactorX, FactorY, FactorZ], 7)],
          map.convergence !== null && ['Convergence', formatDegrees(map.convergence)],
        ]}
      />
      {map.note && <Notice tone={map.crs ? 'info' : 'warning'}>{map.note}</Notice>}
      <OpenInLab entity={entity} />
    </>
  );
}

/** All that the file claims about where it is, in IFC's own terms. */
export function Claims({ verdict, whereabouts }: { verdict: Verdict; whereabouts: Whereabouts }): ReactNode {
  return (
    <details className="more">
      <summary>What the file says</summary>
      <div className="stack">
        <Levels levels={verdict.levels} />
        {whereabouts.hasWcs && <ReadingSwitch of="wcs" />}
        {whereabouts.map && (
          <Section title="Map conversion">
            <Conversion {...whereabouts} />
          </Section>
        )}
      </div>
    </details>
  );
}
