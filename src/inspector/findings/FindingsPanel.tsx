import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SEVERITIES } from '../../checks/rule.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Section } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { download } from '../../ui/transfer.ts';
import { findingKey } from '../../document/finding-key.ts';
import { renamed } from '../saving.ts';
import { useModel, useSession } from '../store.ts';
import { FixDialog } from '../fixes/FixDialog.tsx';
import { FindingCard } from './FindingCard.tsx';
import { FixAll } from './FixAll.tsx';
import './findings.css';

const HEADINGS = { error: 'Errors', warning: 'Warnings', info: 'Notes' };
const MAX_SHOWN = 100;

export function FindingsPanel(): ReactNode {
  const { document, name } = useSession().session;
  const findings = useModel((model) => model.findings);
  const [fixingKey, setFixingKey] = useState<string | null>(null);
  if (!findings) return <p className="hint">Checking…</p>;
  const fixing = findings.find((finding) => findingKey(finding) === fixingKey);
  if (fixingKey !== null && !fixing) setFixingKey(null);
  const save = async (format: 'json' | 'bcf'): Promise<void> =>
    download(renamed(name, 'findings', `.${format}`), await document.findingsAs(format));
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
      {findings.length > 0 && (
        <div className="actions">
          <Button icon={Download} onClick={() => inBackground(save('bcf'))}>
            Export BCF
          </Button>
          <Button icon={Download} onClick={() => inBackground(save('json'))}>
            Export JSON
          </Button>
        </div>
      )}
      {fixing && <FixDialog finding={fixing} onClose={() => setFixingKey(null)} />}
    </>
  );
}
