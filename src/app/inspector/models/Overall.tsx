import type { ReactNode } from 'react';
import { overallVerdict, shortVerdict } from '../../../core/compare/verdict-words.ts';
import { Notice } from '../../ui/controls.tsx';
import { activate } from '../selection.ts';
import { useInspector } from '../store.ts';
import { ReportButtons } from './ReportButtons.tsx';
import { Swatch } from './Swatch.tsx';

const ORDER = ['apart', 'unsure', 'fits'];

/** Every other model against the reference, the worst first. */
export function Overall(): ReactNode {
  const models = useInspector((state) => state.models);
  const reference = useInspector((state) => state.reference);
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
            <button type="button" onClick={() => activate(session)}>
              <strong>
                <Swatch session={session} /> {session.name}:{' '}
                <span className={`verdict-${standing.verdict}`}>{shortVerdict(standing)}</span>
              </strong>
              <span className="hint">{standing.reason}</span>
            </button>
          </li>
        ))}
      </ul>
      <ReportButtons />
    </>
  );
}
