import { ChevronRight, FileDown, LocateFixed, MapPin, Move, Wrench } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { countOf } from '../../../core/text/wording.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import { Button } from '../../ui/Button.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useIsDoubled } from '../place/jobs.ts';
import { saveNormalised } from '../saving.ts';
import { useSession, workspace } from '../store.ts';
import { firstChoiceOf } from './use-ghosts.ts';

function fixLabelOf(finding: FindingView): string {
  const fix = firstChoiceOf(finding);
  const moved = new Set(finding.ghosts[fix ?? -1]?.flatMap(({ elements }) => elements));
  const count = moved.size || finding.elements.length;
  const what = count > 0 ? countOf(count, 'element') : '';
  return fix === null ? `Choose a fix${what && ` for ${what}`}…` : `Fix${what && ` ${what}`}…`;
}

interface FindingCardProps {
  finding: FindingView;
  isShown: boolean;
  onShow: () => void;
  onFix: () => void;
}

export function FindingCard({ finding, isShown, onShow, onFix }: FindingCardProps): ReactNode {
  const { title, summary, detail, rule, entity, elements, line, lesson, fixes, severity, movable } = finding;
  const { session } = useSession();
  const isDoubled = useIsDoubled();
  const [isOpen, setOpen] = useState(false);
  const detailId = useId();
  return (
    <li className={`finding finding-${severity}`} aria-current={isShown || undefined}>
      <button
        type="button"
        className="finding-body"
        onClick={() => (elements.length > 0 ? onShow() : setOpen(!isOpen))}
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
        {movable && (
          <Button icon={Move} onClick={() => workspace.forms.openMove(elements)}>
            {elements.length === 1 ? 'Move it…' : 'Move these…'}
          </Button>
        )}
        {rule === 'site-default-position' && (
          <Button icon={MapPin} onClick={() => workspace.forms.open('georeference')}>
            Put it on the map…
          </Button>
        )}
        {rule === 'far-from-origin' && fixes.length === 0 && !isDoubled && (
          <Button icon={LocateFixed} onClick={() => workspace.forms.open('rebase')}>
            Bring it to the origin…
          </Button>
        )}
        {rule === 'viewer-divergence' && fixes.length === 0 && (
          <Button icon={FileDown} onClick={() => inBackground(saveNormalised(session))}>
            Save a normalised copy
          </Button>
        )}
        {fixes.length > 0 && (
          <Button icon={Wrench} onClick={onFix}>
            {fixLabelOf(finding)}
          </Button>
        )}
      </div>
      <div id={detailId} className="finding-detail" hidden={!isOpen}>
        {detail && <p>{detail}</p>}
        <div className="actions">
          {(entity !== null || elements.length > 0) && (
            <Button onClick={() => inBackground(workspace.selection.explainFinding(finding))}>
              Go to the cause
            </Button>
          )}
          {lesson && <a href={`#/lessons/${lesson}`}>Learn why</a>}
        </div>
        <code>
          {[rule, entity !== null && `#${entity}`, line !== null && `line ${line}`]
            .filter(Boolean)
            .join(' · ')}
        </code>
      </div>
    </li>
  );
}
