import type { ReactNode } from 'react';
import { overallVerdict, shortVerdict } from '../../../core/compare/verdict-words.ts';
import { Notice } from '../../ui/controls.tsx';
import { useWorkspace, workspace } from '../store.ts';
import { Swatch } from './Swatch.tsx';

const ORDER = ['apart', 'unsure', 'fits'];

/** Every other model against the reference, the worst first. */
export function Overall(): ReactNode {
  const models = useWorkspace((state) => state.models);
  const reference = useWorkspace((state) => state.reference);
  const others = models.filter(({ session }) => session !== reference);
  const judged = others
    .flatMap(({ session, standing }) =>
      standing && standing.verdict !== 'reference' ? [{ session, standing }] : [],
    )
    .sort((a, b) => ORDER.indexOf(a.standing.verdict) - ORDER.indexOf(b.standing.verdict));
  const worst = judged[0]?.standing.verdict;
  return (
    <>
      {judged.length < others.length ? (
        <output className="hint">Comparing the models…</output>
      ) : (
        <Notice tone={worst === 'fits' ? 'success' : worst === 'apart' ? 'warning' : 'info'}>
          {overallVerdict(judged.map(({ standing }) => standing))}
        </Notice>
      )}
      <ul className="picks causes" aria-label="Verdicts">
        {judged.map(({ session, standing }) => (
          <li key={session.serial}>
            <button type="button" onClick={() => workspace.selection.activate(session)}>
              <strong>
                <Swatch session={session} /> {session.name}:{' '}
                <span className={`verdict-${standing.verdict}`}>{shortVerdict(standing)}</span>
              </strong>
              <span className="hint">{standing.reason}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
