import { Check, Minus, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Level, Verdict } from '../../document/whereabouts-verdict.ts';
import { Button } from '../../ui/Button.tsx';
import { EntityLink } from '../panels/EntityLink.tsx';
import { useWorkspace, workspace } from '../store.ts';

export function VerdictCard({
  tone,
  headline,
  text,
  next,
  isOnEarth,
}: Verdict & { isOnEarth: boolean }): ReactNode {
  const isMapShown = useWorkspace((state) => state.mode === 'map');
  return (
    <section className={`place-verdict notice notice-${tone}`} aria-label="Verdict">
      <h2>{headline}</h2>
      <p>{text}</p>
      <div className="actions">
        {next === 'findings' && (
          <Button primary onClick={() => workspace.set({ tab: 'check' })}>
            See the fix
          </Button>
        )}
        {isOnEarth && !isMapShown && (
          <Button onClick={() => workspace.set({ mode: 'map' })}>See it on the map</Button>
        )}
      </div>
    </section>
  );
}

export function Levels({ levels }: { levels: readonly Level[] }): ReactNode {
  return (
    <ul className="levels" aria-label="Levels of georeferencing">
      {levels.map(({ level, title, present, says, id, gaps }) => (
        <li key={level} className={present ? 'present' : undefined}>
          {present ? <Check size={15} aria-label="Present" /> : <Minus size={15} aria-label="Absent" />}
          <div>
            <strong>
              {title} <span className="hint">LoGeoRef {level}</span>
            </strong>
            <p>
              {says} {id !== null && says !== 'None' && <EntityLink id={id} />}
            </p>
            {gaps.map(({ text, agrees }) => (
              <p key={text} className={agrees ? 'agrees' : 'disagrees'}>
                {!agrees && <TriangleAlert size={13} aria-hidden />} {text}
              </p>
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
