import { Download, FileText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ReportEntry } from '../../document/questions/fit.ts';
import { Button } from '../../ui/Button.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { download } from '../../ui/transfer.ts';
import { renamed } from '../saving.ts';
import { snapshotsOf } from '../viewer/snapshots.ts';
import { useWorkspace, workspace } from '../store.ts';
import type { ModelState } from '../workspace/model-state.ts';

/** For each model in a page, which must stay small enough to send. Later findings get a plan. */
const MAX_SNAPSHOTS = 20;

type Format = 'html' | 'bcf' | 'json';

async function entryFor({ session, standing }: ModelState, format: Format): Promise<ReportEntry> {
  const findings = format === 'json' ? [] : (await session.document.allFindings()).findings;
  const pictured = findings.slice(0, format === 'html' ? MAX_SNAPSHOTS : undefined);
  const whole = standing && format === 'bcf' ? [{ elements: [] }] : [];
  const snapshots = await snapshotsOf(
    [...pictured, ...whole].map(({ elements }) => ({ session, ids: elements })),
  );
  return { serial: session.serial, standing, snapshots };
}

async function saveReport(format: Format): Promise<void> {
  workspace.edits.flush();
  const { reference, models } = workspace.state;
  if (!reference) return;
  const entries = [];
  for (const model of models.toSorted(
    (a, b) => Number(b.session === reference) - Number(a.session === reference),
  ))
    entries.push(await entryFor(model, format));
  const name = renamed(reference.name, format === 'html' ? 'report' : 'findings', `.${format}`);
  download(name, await reference.document.report(format, entries));
}

/** They cover every open model. */
export function ReportButtons(): ReactNode {
  const [isBusy, setIsBusy] = useState(false);
  const isDrawing = useWorkspace(
    ({ models, opening, comparing }) =>
      opening !== null ||
      comparing.phase === 'running' ||
      models.some(({ drawingProgress }) => drawingProgress !== null),
  );
  const save = (format: Format): void => {
    setIsBusy(true);
    inBackground(saveReport(format).finally(() => setIsBusy(false)));
  };
  const waits = {
    disabled: isBusy || isDrawing,
    title: isDrawing ? 'It needs the drawing and the verdicts to be finished' : undefined,
  };
  return (
    <div className="actions" aria-busy={isBusy}>
      <Button icon={FileText} {...waits} onClick={() => save('html')}>
        Save a report
      </Button>
      <Button icon={Download} {...waits} onClick={() => save('bcf')}>
        Export BCF
      </Button>
      <Button icon={Download} disabled={isBusy} onClick={() => save('json')}>
        Export JSON
      </Button>
    </div>
  );
}
