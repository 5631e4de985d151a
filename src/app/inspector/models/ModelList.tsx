import { Eye, EyeOff, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeRank, RANKS, shortVerdict } from '../../../core/compare/verdict-words.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useWorkspace, workspace } from '../store.ts';
import type { ModelState } from '../workspace/model-state.ts';
import { Swatch } from './Swatch.tsx';
import './models.css';

function ModelRow({
  model: { session, standing, visible, revision, findings },
}: {
  model: ModelState;
}): ReactNode {
  const isActive = useWorkspace((state) => state.active === session);
  const errors = findings?.filter(({ severity }) => severity === 'error').length ?? 0;
  const choose = (): void => {
    workspace.selection.activate(session);
    workspace.set({ tab: 'check' });
  };
  return (
    <li className={visible ? 'model-row' : 'model-row is-hidden'} aria-current={isActive || undefined}>
      <button type="button" className="model-choice" title={session.name} onClick={choose}>
        <Swatch session={session} />
        <span className="model-name">
          {session.name}
          {revision.unsaved && <span title="Not saved"> •</span>}
        </span>
        {errors > 0 && (
          <span className="count error" title="Errors in the file itself">
            {errors}
          </span>
        )}
        {standing && (standing.rank === 'out' || standing.verdict === 'reference' || standing.moved > 0) && (
          <span className={`model-verdict verdict-${standing.rank}`}>{shortVerdict(standing)}</span>
        )}
      </button>
      <IconButton
        icon={visible ? Eye : EyeOff}
        label={`${visible ? 'Hide' : 'Show'} ${session.name}`}
        onClick={() => workspace.setModel(session, { visible: !visible })}
      />
      <IconButton icon={X} label={`Close ${session.name}`} onClick={() => workspace.files.close(session)} />
    </li>
  );
}

/** With more models than this, only those that are out are listed at first. */
const FEW = 6;

const rowsOf = (models: readonly ModelState[]): ReactNode => (
  <ul>
    {models.map((model) => (
      <ModelRow key={model.session.serial} model={model} />
    ))}
  </ul>
);

/** The models by how they stand, with what is out first. A lone model needs no list. */
export function ModelList(): ReactNode {
  const models = useWorkspace((state) => state.models);
  const isStale = useWorkspace(({ comparing }) => comparing.phase === 'running');
  if (models.length < 2) return null;
  const isRanked = models.every(({ standing }) => standing);
  const groups = RANKS.map((rank) => ({
    rank,
    members: models.filter(({ standing }) => standing?.rank === rank),
  }));
  return (
    <section className="models" aria-label="Models" aria-busy={isStale}>
      {isRanked
        ? groups.map(
            ({ rank, members }) =>
              members.length > 0 && (
                <details key={rank} className={`rank-${rank}`} open={rank === 'out' || models.length <= FEW}>
                  <summary>{describeRank(rank, members.length)}</summary>
                  {rowsOf(members)}
                </details>
              ),
          )
        : rowsOf(models)}
    </section>
  );
}
