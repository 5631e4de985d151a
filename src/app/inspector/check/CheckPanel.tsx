import { useState, type ReactNode } from 'react';
import { countOf } from '../../../core/text/wording.ts';
import { findingKey } from '../../document/finding-key.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import { Notice, Section } from '../../ui/controls.tsx';
import { FitPanel } from '../models/FitPanel.tsx';
import { ReportButtons } from '../models/ReportButtons.tsx';
import { useModel, useSession, useWorkspace, workspace } from '../store.ts';
import { FindingCard } from './FindingCard.tsx';
import { FixAll } from './FixAll.tsx';
import { FixPage } from './FixPage.tsx';
import { firstChoiceOf, useGhosts } from './use-ghosts.ts';
import './findings.css';

const MAX_SHOWN = 100;

/** What the checks stand on. With nothing found in a lone model, it is the answer, and so it is open. */
function WhatWasChecked({ isClean, isAlone }: { isClean: boolean; isAlone: boolean }): ReactNode {
  const checking = useModel((model) => model.checking);
  const coverage = useModel((model) => model.coverage);
  if (checking === 'failed') return <Notice tone="warning">The checks could not be finished.</Notice>;
  if (checking !== 'done' || !coverage)
    return (
      <output className="hint checking">
        {checking === 'shapes' ? 'Checking where the shapes are…' : 'Checking…'}
      </output>
    );
  const lists = [
    ['Checked', coverage.checked],
    ['Not checked', coverage.unchecked],
  ] as const;
  return (
    <>
      {isClean &&
        (isAlone ? (
          <Notice tone="success">No errors and no warnings.</Notice>
        ) : (
          <p>No errors and no warnings.</p>
        ))}
      <details className="more coverage" open={isClean && isAlone}>
        <summary>What was checked</summary>
        {lists.map(
          ([title, sentences], at) =>
            sentences.length > 0 && (
              <div key={title}>
                {at > 0 && <h3>{title}</h3>}
                <ul aria-label={title}>
                  {sentences.map((sentence) => (
                    <li key={sentence}>{sentence}</li>
                  ))}
                </ul>
              </div>
            ),
        )}
      </details>
    </>
  );
}

function Findings({
  isAlone,
  onFix,
}: {
  isAlone: boolean;
  onFix: (finding: FindingView) => void;
}): ReactNode {
  const findings = useModel((model) => model.findings) ?? [];
  const [shownKey, setShownKey] = useState<string | null>(null);
  const isFlagged = useWorkspace((state) => state.flagged !== null);
  const faults = findings.filter(({ severity }) => severity !== 'info');
  const notes = findings.filter(({ severity }) => severity === 'info');
  const asked = isFlagged ? findings.find((finding) => findingKey(finding) === shownKey) : undefined;
  // Misplaced elements are drawn unasked, unless the picture is about several models.
  const shown =
    asked ??
    (isAlone
      ? faults.find(({ movable, ghosts }) => movable || ghosts.some(({ length }) => length > 0))
      : undefined);
  useGhosts(shown, shown ? firstChoiceOf(shown) : null, !asked);
  const listOf = (group: FindingView[]): ReactNode => (
    <>
      <ul className="findings">
        {group.slice(0, MAX_SHOWN).map((finding, index) => (
          <FindingCard
            key={`${finding.rule} ${finding.entity} ${index}`}
            finding={finding}
            isShown={finding === shown}
            onShow={() => {
              setShownKey(findingKey(finding));
              workspace.selection.showFinding(finding);
            }}
            onFix={() => onFix(finding)}
          />
        ))}
      </ul>
      {group.length > MAX_SHOWN && (
        <p className="hint">The report has the other {group.length - MAX_SHOWN}.</p>
      )}
    </>
  );
  return (
    <>
      <FixAll findings={findings} />
      {faults.length > 0 && listOf(faults)}
      <WhatWasChecked isClean={faults.length === 0} isAlone={isAlone} />
      {notes.length > 0 && (
        <details className="more">
          <summary>{countOf(notes.length, 'note')}</summary>
          {listOf(notes)}
        </details>
      )}
    </>
  );
}

/** What is wrong: first among the models, then inside the active one. */
export function CheckPanel(): ReactNode {
  const { name } = useSession().session;
  const isAlone = useWorkspace(({ models }) => models.length === 1);
  const serial = useModel((model) => model.revision.serial);
  const [fixing, setFixing] = useState<{ finding: FindingView; serial: number } | null>(null);
  if (fixing?.serial === serial) return <FixPage finding={fixing.finding} onClose={() => setFixing(null)} />;
  const findings = <Findings isAlone={isAlone} onFix={(finding) => setFixing({ finding, serial })} />;
  return (
    <>
      {!isAlone && <FitPanel />}
      {isAlone ? findings : <Section title={`Inside ${name}`}>{findings}</Section>}
      <Section title="To send to others">
        <ReportButtons />
      </Section>
    </>
  );
}
