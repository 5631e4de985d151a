import { useState, type ReactNode } from 'react';
import { searchEpsg, type EpsgEntry } from '../../../core/map/crs/catalogue.ts';

export function CrsSearch({
  label = 'Search CRSs by code or name',
  onChoose,
}: {
  label?: string;
  onChoose: (entry: EpsgEntry) => void;
}): ReactNode {
  const [query, setQuery] = useState('');
  const results = query.trim() === '' ? null : searchEpsg(query, 8);
  const choose = (entry: EpsgEntry): void => {
    setQuery('');
    onChoose(entry);
  };
  return (
    <div className="crs-search">
      <input
        type="search"
        aria-label={label}
        placeholder="Code, name or country: 27700, RD New"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && results?.[0] && choose(results[0])}
      />
      {results?.length === 0 && <p className="hint">No CRS in the EPSG register matches that.</p>}
      {results && results.length > 0 && (
        <ul className="picks" aria-label="Matching CRSs">
          {results.map((entry) => (
            <li key={entry.code}>
              <button type="button" onClick={() => choose(entry)}>
                <code>EPSG:{entry.code}</code> {entry.name}
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
