import { Download, FileDown, Wrench } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SEVERITIES } from '../../checks/rule.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Section } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { download } from '../../ui/transfer.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import { findingKey } from '../../document/finding-key.ts';
import { renamed, saveNormalised } from '../saving.ts';
import { showFinding } from '../selection.ts';
import { useModel, useSession } from '../store.ts';
import { FixDialog } from '../fixes/FixDialog.tsx';
import './findings.css';

const HEADINGS = { error: 'Errors', warning: 'Warnings', info: 'Notes' };
const MAX_SHOWN = 100;

function Finding({ finding, onFix }: { finding: FindingView; onFix: () => void }): ReactNode {
  const { title, message, rule, entity, line, lesson, fixes, severity } = finding;
  const { session } = useSession();
  return (
    <li className={`finding finding-${severity}`}>
      <button type="button" className="finding-body" onClick={() => inBackground(showFinding(finding))}>
        <strong>{title}</strong>
        <span>{message}</span>
        <code>
          {[rule, entity !== null && `#${entity}`, line !== null && `line ${line}`]
            .filter(Boolean)
            .join(' · ')}
        </code>
      </button>
      <div className="actions">
        {fixes.length > 0 && (
          <Button icon={Wrench} primary={severity !== 'info'} onClick={onFix}>
            {fixes.length > 1 ? 'Choose a fix…' : 'Fix…'}
          </Button>
        )}
        {rule === 'viewer-divergence' && (
          <Button icon={FileDown} onClick={() => inBackground(saveNormalised(session))}>
            Save a normalised copy
          </Button>
        )}
        {lesson && <a href={`#/lessons/${lesson}`}>Learn why</a>}
      </div>
    </li>
  );
}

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
                  <Finding key={index} finding={finding} onFix={() => setFixingKey(findingKey(finding))} />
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
