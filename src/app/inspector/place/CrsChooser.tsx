import { useState, type ReactNode } from 'react';
import { CrsSearch } from '../../lab/map/CrsSearch.tsx';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import type { Geodesy } from '../../../core/map/crs/load.ts';
import { countOf, formatLonLat } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { useDocument } from '../use-document.ts';

import { byUse } from '../../../core/map/crs/usual.ts';
import { countryAt } from '../../ui/countries.ts';

interface CrsChooserProps {
  geodesy: Geodesy;
  value: string | null;
  onChange: (crs: string) => void;
  /** A place that the CRS should cover. */
  near: LonLat | null;
  /** Eastings and northings in metres, which should land in its area. */
  coordinates: readonly number[] | null;
}

const SHOWN_AT_FIRST = 4;
const SHOWN_AT_MOST = 300;

function Suggestions({ near, coordinates, onChange }: Omit<CrsChooserProps, 'value' | 'geodesy'>): ReactNode {
  const [isLong, setLong] = useState(false);
  const [isAnywhere, setAnywhere] = useState(false);
  const place = isAnywhere ? null : near;
  // Trying every CRS there is takes a while, so it waits to be asked for.
  const asks = place !== null || isAnywhere;
  const { value } = useDocument(
    async (document) => {
      const all = asks ? await document.crsSuggestions(place, coordinates) : [];
      const here = place && countryAt(place);
      const list = all.map((each) => ({
        ...each,
        country: here ?? (each.lonLat ? countryAt(each.lonLat) : null),
      }));
      // Nobody builds at sea.
      list.sort((a, b) => Number(!a.country) - Number(!b.country));
      return { isAnywhere, list: byUse(list, ({ country }) => country, place) };
    },
    JSON.stringify([place, coordinates?.map((metres) => Math.round(metres / 1000)), asks]),
  );
  if (value?.isAnywhere !== isAnywhere) return asks && <p className="hint">Looking for CRSs…</p>;
  const { list } = value;
  const subject = coordinates
    ? `In these, the coordinates land ${place ? 'near the site' : 'inside the area of use'}`
    : `These cover ${place && formatLonLat(place)}`;
  return (
    <>
      {list.length > 0 && <p className="hint">{subject}:</p>}
      {list.length === 0 && asks && coordinates && (
        <p className="hint">No CRS puts these coordinates {place ? 'near the site' : 'in its area'}.</p>
      )}
      {list.length > 0 && (
        <ul className="picks crs-picks" aria-label="Suggested CRSs">
          {list.slice(0, isLong ? SHOWN_AT_MOST : SHOWN_AT_FIRST).map(({ code, name, lonLat, country }) => (
            <li key={code}>
              <button type="button" onClick={() => onChange(`EPSG:${code}`)}>
                <code>EPSG:{code}</code>
                <span>
                  {name}{' '}
                  {!place && lonLat && (
                    <span className="hint" title={formatLonLat(lonLat)}>
                      {country ?? 'At sea'}
                    </span>
                  )}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
      <div className="actions">
        {!isLong && list.length > SHOWN_AT_FIRST && (
          <Button onClick={() => setLong(true)}>
            Show {countOf(Math.min(list.length, SHOWN_AT_MOST) - SHOWN_AT_FIRST, 'other')}
          </Button>
        )}
        {coordinates && !isAnywhere && list.length === 0 && (
          <Button onClick={() => setAnywhere(true)}>Find CRSs that hold the coordinates</Button>
        )}
      </div>
    </>
  );
}

/** By search, or from those that suit the place. Once one is chosen, it takes a single line. */
export function CrsChooser({ geodesy, value, onChange, ...evidence }: CrsChooserProps): ReactNode {
  const [isChanging, setChanging] = useState(false);
  const choose = (crs: string): void => {
    setChanging(false);
    onChange(crs);
  };
  const crs = value === null ? null : geodesy.resolveCrs({ Name: value, WellKnownText: null });
  return (
    <div className="stack">
      {value === null ? (
        <p>
          <strong>Which map grid (CRS)?</strong>{' '}
          <span className="hint">The survey or site plan names it.</span>
        </p>
      ) : (
        <div className="crs-chosen">
          <strong>{typeof crs === 'string' ? value : crs?.label}</strong>
          <Button aria-expanded={isChanging} onClick={() => setChanging(!isChanging)}>
            {isChanging ? 'Keep' : 'Change'}
          </Button>
        </div>
      )}
      {(value === null || isChanging) && (
        <>
          <CrsSearch onChoose={({ code }) => choose(`EPSG:${code}`)} />
          <Suggestions {...evidence} onChange={choose} />
        </>
      )}
    </div>
  );
}
