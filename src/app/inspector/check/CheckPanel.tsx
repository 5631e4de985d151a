import { useState, type ReactNode } from 'react';
import { SEVERITIES } from '../../../core/checks/rule.ts';
import { Notice, Section } from '../../ui/controls.tsx';
import { findingKey } from '../../document/finding-key.ts';
import { FixDialog } from './FixDialog.tsx';
import { FitPanel } from '../models/FitPanel.tsx';
import { ReportButtons } from '../models/ReportButtons.tsx';
import { useModel, useWorkspace } from '../store.ts';
import { FindingCard } from './FindingCard.tsx';
import { FixAll } from './FixAll.tsx';
import './findings.css';

const HEADINGS = { error: 'Errors', warning: 'Warnings', info: 'Notes' };
const MAX_SHOWN = 100;

function Findings(): ReactNode {
  const findings = useModel((model) => model.findings);
  const [fixingKey, setFixingKey] = useState<string | null>(null);
  if (!findings) return <p className="hint">Checking…</p>;
  const fixing = findings.find((finding) => findingKey(finding) === fixingKey);
  if (fixingKey !== null && !fixing) setFixingKey(null);
  return (
    <>
      <FixAll findings={findings} />
      {findings.every(({ severity }) => severity === 'info') && (
        <Notice tone="success">No errors and no warnings.</Notice>
      )}
      {SEVERITIES.map((severity) => {
        const group = findings.filter((finding) => finding.severity === severity);
        return (
          group.length > 0 && (
            <Section key={severity} title={`${HEADINGS[severity]} (${group.length})`}>
              <ul className="findings">
                {group.slice(0, MAX_SHOWN).map((finding, index) => (
                  <FindingCard
                    key={`${finding.rule} ${finding.entity} ${index}`}
                    finding={finding}
                    onFix={() => setFixingKey(findingKey(finding))}
                  />
                ))}
              </ul>
              {group.length > MAX_SHOWN && (
                <p className="hint">The exports have the other {group.length - MAX_SHOWN}.</p>
              )}
            </Section>
          )
        );
      })}
      {fixing && <FixDialog finding={fixing} onClose={() => setFixingKey(null)} />}
    </>
  );
}

/** What is wrong: first among the models, then inside the active one. */
export function CheckPanel(): ReactNode {
  const isAlone = useWorkspace(({ models }) => models.length === 1);
  return (
    <>
      {!isAlone && <FitPanel />}
      <Findings />
      <ReportButtons />
    </>
  );
}
