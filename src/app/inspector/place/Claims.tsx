import type { ReactNode } from 'react';
import { formatDegrees, formatLonLat, formatNumber, formatVector } from '../../../core/text/wording.ts';
import { asConversion } from '../../../core/ifc/entities/coordinate-operations.ts';
import { Facts, Notice, Section } from '../../ui/controls.tsx';
import { Locator } from '../../ui/Locator.tsx';
import type { Whereabouts } from '../../document/whereabouts.ts';
import { useDocument } from '../use-document.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { OpenInLab } from '../chain/OpenInLab.tsx';
import { ReadingSwitch } from '../chain/ReadingSwitch.tsx';
import { claimedIn } from './form.ts';
import { Levels, VerdictCard } from './Verdict.tsx';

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
          ['Turn', `${formatDegrees(map.angle)} from east`],
          entity.type !== 'IfcRigidOperation' && ['Scale', Scale ?? 'omitted, so 1'],
          FactorX !== undefined && ['Factors', formatVector([FactorX, FactorY, FactorZ], 7)],
          map.crs !== null && ['Model’s middle', map.centre ? formatLonLat(map.centre) : 'no place on Earth'],
          map.convergence !== null && ['Convergence', formatDegrees(map.convergence)],
        ]}
      />
      {map.note && <Notice tone={map.crs ? 'info' : 'warning'}>{map.note}</Notice>}
      <OpenInLab entity={entity} />
    </>
  );
}

/** The verdict on where the model is, and then all that the file claims. */
export function Claims(): ReactNode {
  const { value, error } = useDocument((document) =>
    Promise.all([document.placeVerdict(), document.whereabouts()]),
  );
  if (!value)
    return error ? (
      <Notice tone="error">{error}</Notice>
    ) : (
      <p className="hint">Weighing what the file says…</p>
    );
  const [verdict, whereabouts] = value;
  const { map, hasWcs } = whereabouts;
  const claimed = claimedIn(whereabouts);
  return (
    <>
      <VerdictCard {...verdict} />
      <Section title="What the file has">
        <Levels levels={verdict.levels} />
        {hasWcs && <ReadingSwitch of="wcs" />}
      </Section>
      {(map?.crs ?? claimed) && (
        <div className="stack">
          <Locator
            label="Locator map"
            footprint={map?.footprint ?? []}
            area={map?.area ?? null}
            claimed={claimed}
          />
          <p className="hint">
            {map?.crs && 'The dot is the model, and the box is the CRS’s area of use. '}
            {claimed && 'The ring is the site’s own claim.'}
          </p>
        </div>
      )}
      {map && (
        <Section title="Map conversion">
          <Conversion {...whereabouts} />
        </Section>
      )}
    </>
  );
}
