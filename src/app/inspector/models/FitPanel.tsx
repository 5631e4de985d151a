import type { ReactNode } from 'react';
import { overallVerdict, shortVerdict } from '../../../core/compare/verdict-words.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { SessionContext, useWorkspace, workspace } from '../store.ts';
import type { ModelState } from '../workspace/model-state.ts';
import { ModelVerdict } from './ModelVerdict.tsx';
import { Swatch } from './Swatch.tsx';

function OthersOut({ models }: { models: readonly ModelState[] }): ReactNode {
  return (
    models.length > 0 && (
      <ul className="picks causes" aria-label="Out of place">
        {models.map(({ session, standing }) => (
          <li key={session.serial}>
            <button type="button" onClick={() => workspace.selection.activate(session)}>
              <span>
                <Swatch session={session} /> {session.name}:{' '}
                <span className="verdict-out">{shortVerdict(standing!)}</span>
              </span>
            </button>
          </li>
        ))}
      </ul>
    )
  );
}

function Verdicts(): ReactNode {
  const models = useWorkspace((state) => state.models);
  const active = useWorkspace((state) => state.active);
  const reference = useWorkspace((state) => state.reference);
  const standings = models.flatMap(({ standing }) => standing ?? []);
  if (standings.length < models.length) return null;
  const own = models.find(({ session }) => session === reference)!;
  const others = models.filter((model) => model !== own);
  const out = others.filter(({ standing }) => standing!.rank === 'out');
  // What is wrong comes first, unless the user has turned to another model.
  const subject =
    others.find(({ session }) => session === active) ??
    out[0] ??
    others.find(({ standing }) => standing!.moved > 0) ??
    (others.length === 1 ? others[0] : undefined);
  const isAllWell = standings.every(({ rank, moved }) => rank === 'lined-up' && moved === 0);
  const isReferenceInDoubt =
    own.standing!.rank !== 'lined-up' && standings.some(({ rank }) => rank === 'lined-up');
  return (
    <>
      {isReferenceInDoubt && (
        <Notice tone="warning">
          {own.standing!.reason}{' '}
          <Button onClick={() => workspace.set({ isReferenceChosen: false })}>
            Take one of those as the reference
          </Button>
        </Notice>
      )}
      {subject && (
        <SessionContext value={subject}>
          <ModelVerdict key={`${subject.session.serial} ${own.session.serial}`} reference={own} />
        </SessionContext>
      )}
      <OthersOut models={out.filter((model) => model !== subject)} />
      {!subject && (
        <Notice tone={isAllWell ? 'success' : 'info'}>
          {overallVerdict(standings)} Choose a model to see what that rests on.
        </Notice>
      )}
    </>
  );
}

/** Whether the open models line up, with the one that is out first. */
export function FitPanel(): ReactNode {
  const comparing = useWorkspace((state) => state.comparing);
  const isReading = useWorkspace((state) => state.opening !== null);
  if (comparing.phase === 'stopped')
    return (
      <Notice tone={comparing.failure ? 'error' : 'info'}>
        {comparing.failure
          ? `The models could not be compared. ${comparing.failure}`
          : 'The models have not been compared.'}{' '}
        <Button onClick={workspace.standings.resume}>Compare them</Button>
      </Notice>
    );
  if (comparing.phase === 'done' && !isReading) return <Verdicts />;
  return (
    <div className="comparing">
      <output>Comparing the models…</output>
      <progress
        aria-label="Comparing the models"
        value={comparing.phase === 'running' && !isReading ? comparing.fraction : 0}
      />
      <Button onClick={() => workspace.standings.stop()}>Cancel</Button>
    </div>
  );
}
