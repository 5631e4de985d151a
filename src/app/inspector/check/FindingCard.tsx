import { ChevronRight, FileDown, MapPin, Wrench } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { FindingView } from '../../document/questions/findings.ts';
import { Button } from '../../ui/Button.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { saveNormalised } from '../saving.ts';
import { useSession, workspace } from '../store.ts';

export function FindingCard({ finding, onFix }: { finding: FindingView; onFix: () => void }): ReactNode {
  const { title, summary, detail, rule, entity, line, lesson, fixes, recommended, severity } = finding;
  const { session } = useSession();
  const [isOpen, setOpen] = useState(false);
  const detailId = useId();
  return (
    <li className={`finding finding-${severity}`}>
      <button
        type="button"
        className="finding-body"
        onClick={() => inBackground(workspace.selection.explainFinding(finding))}
      >
        <strong>{title}</strong>
        <span>{summary}</span>
      </button>
      <div className="finding-actions">
        <button
          type="button"
          className="finding-more"
          aria-expanded={isOpen}
          aria-controls={detailId}
          onClick={() => setOpen(!isOpen)}
        >
          <ChevronRight size={14} aria-hidden />
          Details
        </button>
        {fixes.length > 0 && (
          <Button icon={Wrench} onClick={onFix}>
            {fixes.length > 1 && !recommended ? 'Choose a fix…' : 'Fix…'}
          </Button>
        )}
        {rule === 'far-from-origin' && fixes.length === 0 && (
          <Button icon={MapPin} onClick={() => workspace.forms.open('rebase')}>
            Place the model…
          </Button>
        )}
        {rule === 'viewer-divergence' && (
          <Button icon={FileDown} onClick={() => inBackground(saveNormalised(session))}>
            Save a normalised copy
          </Button>
        )}
      </div>
      <div id={detailId} className="finding-detail" hidden={!isOpen}>
        {detail && <p>{detail}</p>}
        <code>
          {[rule, entity !== null && `#${entity}`, line !== null && `line ${line}`]
            .filter(Boolean)
            .join(' · ')}
        </code>
        {lesson && <a href={`#/lessons/${lesson}`}>Learn why</a>}
      </div>
    </li>
  );
}
