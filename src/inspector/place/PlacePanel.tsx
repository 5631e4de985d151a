import type { ReactNode } from 'react';
import { formatDegrees, formatLonLat, formatNumber, formatVector } from '../../text/wording.ts';
import { asConversion } from '../../ifc/entities/coordinate-operations.ts';
import { Facts, Notice, Section } from '../../ui/controls.tsx';
import { Locator } from '../../ui/Locator.tsx';
import type { Whereabouts } from '../../document/whereabouts.ts';
import { useDocument } from '../use-document.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { OpenInLab } from '../chain/OpenInLab.tsx';
import { ReadingSwitch } from '../chain/ReadingSwitch.tsx';

const cited = (text: string, id: number): ReactNode => (
  <>
    {text} <EntityLink id={id} />
  </>
);

function Conversion({ operation, map, fromPropertySets }: Whereabouts): ReactNode {
  if (!operation || !map)
    return <Notice>The file has no map conversion, so nothing ties its coordinates to a map.</Notice>;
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

/** All that the file claims about where it is, in one place. */
export function PlacePanel(): ReactNode {
  const { value, error } = useDocument((document) => document.whereabouts());
  if (!value) return error ? <Notice tone="error">{error}</Notice> : null;
  const { map, site, roots, wcs, trueNorth } = value;
  const [x = 0, y = 1] = trueNorth?.direction ?? [];
  const claimed = site?.lonLat?.some(Boolean) && Math.abs(site.lonLat[1]) <= 90 ? site.lonLat : null;
  return (
    <>
      {(map?.crs ?? claimed) && (
        <>
          <Locator
            label="Locator map"
            footprint={map?.footprint ?? []}
            area={map?.area ?? null}
            claimed={claimed}
          />
          <p className="hint">
            The dot is where the conversion puts the model, the ring is the site’s own claim, and the box is
            the CRS’s area of use.
          </p>
        </>
      )}
      <Section title="Map conversion">
        <Conversion {...value} />
      </Section>
      <Section title="Other claims">
        <Facts
          facts={[
            [
              'Site',
              site
                ? cited(site.lonLat ? formatLonLat(site.lonLat) : 'no latitude or longitude', site.id)
                : 'none',
            ],
            typeof site?.elevation === 'number' && ['Site elevation', formatNumber(site.elevation)],
            ...roots.map(
              ({ id, motion }, index) =>
                [`Root placement${index > 0 ? ` ${index + 1}` : ''}`, cited(motion, id)] as const,
            ),
            ['WCS', wcs ? cited(wcs.motion, wcs.id) : 'none'],
            [
              'TrueNorth',
              trueNorth
                ? cited(`${formatDegrees(Math.atan2(-x, y))} anticlockwise from Y`, trueNorth.id)
                : 'omitted',
            ],
          ]}
        />
        {wcs && wcs.motion !== 'changes nothing' && <ReadingSwitch of="wcs" />}
      </Section>
    </>
  );
}
