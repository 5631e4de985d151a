import { WandSparkles } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { FixReport } from '../../../core/changes/fix-all.ts';
import type { Revision } from '../../document/document.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import { countOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { rescueFocus } from '../../ui/focus.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { useModel, useSession, workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';

const MAX_LISTED = 8;

function Outcome({ report: { applied, left, landing } }: { report: FixReport }): ReactNode {
  const labels = [...new Set(applied.map(({ label }) => label))];
  const withheld = left.filter((finding) => finding.withheld).slice(0, MAX_LISTED);
  const choices = left.filter((finding) => !finding.withheld && finding.severity !== 'info').length;
  return (
    <div className={`notice notice-${applied.length > 0 ? 'info' : 'warning'}`}>
      <strong>
        {applied.length > 0 ? `Applied ${countOf(applied.length, 'fix', 'fixes')}` : 'Nothing was changed'}
      </strong>
      <ul>
        {labels.slice(0, MAX_LISTED).map((label) => (
          <li key={label}>{label}</li>
        ))}
        {labels.length > MAX_LISTED && <li>{countOf(labels.length - MAX_LISTED, 'other')}</li>}
        {withheld.map(({ summary, withheld: reason }, index) => (
          <li key={index}>
            Not fixed: {summary} {reason}
          </li>
        ))}
      </ul>
      {landing && `${landing} `}
      {choices > 0 && `Your choice is needed for ${countOf(choices, 'finding')}. `}
      {applied.length > 0 && 'Undo takes it all back, and Save writes the file.'}
    </div>
  );
}

/** Applies every recommended fix, and says what it did until the next change. */
export function FixAll({ findings }: { findings: readonly FindingView[] }): ReactNode {
  const { session } = useSession();
  const serial = useModel((model) => model.revision.serial);
  const [isBusy, setBusy] = useState(false);
  const [last, setLast] = useState<{ session: Session; revision: Revision; report: FixReport } | null>(null);
  const status = useRef<HTMLDivElement>(null);
  const report = last?.session === session && last.revision.serial === serial ? last.report : null;
  const safe = report ? 0 : findings.filter(({ recommended }) => recommended).length;

  const run = async (): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    await workspace.edits
      .revise(async ({ document }) => {
        const outcome = await document.fixAllThatIsSafe();
        setLast({ session, ...outcome });
        return outcome.revision;
      }, session)
      .finally(() => setBusy(false));
    rescueFocus(status.current);
  };
  if (safe === 0 && !report && !isBusy) return null;
  return (
    <div className="fix-all" ref={status} aria-live="polite" tabIndex={-1}>
      {report ? (
        <Outcome report={report} />
      ) : (
        <Button primary icon={WandSparkles} aria-disabled={isBusy} onClick={() => inBackground(run())}>
          {isBusy ? 'Fixing…' : `Fix all that is safe (${safe})`}
        </Button>
      )}
    </div>
  );
}
