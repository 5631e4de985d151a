import { Download, Search } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import type { SchemaName } from '../../../core/ifc/schema.ts';
import { casesIn, SCHEMAS } from '../../../core/test-card/cases.ts';
import { diagnose, parseNumbers, readerTaking } from '../../../core/test-card/diagnose.ts';
import { listOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Segmented } from '../../ui/controls.tsx';
import { navigate } from '../../ui/route.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { download } from '../../ui/transfer.ts';
import { CaseCard } from './CaseCard.tsx';
import './test-card.css';
import { Verdict } from './Verdict.tsx';

const SCHEMA_OPTIONS = SCHEMAS.map((name) => [name, name] as const);

/** Kept outside the page, so that it is still there after a look at the lab or a lesson. */
const useEntry = create<{ schema: SchemaName; text: string }>(() => ({ schema: 'IFC4', text: '' }));

async function cardFile(schema: SchemaName): Promise<File> {
  const { testCard } = await import('../../../core/test-card/card.ts');
  return new File([testCard(schema)], `test-card-${schema.toLowerCase()}.ifc`);
}

async function inspect(schema: SchemaName): Promise<void> {
  navigate('#/inspector');
  const [file, { workspace }] = await Promise.all([cardFile(schema), import('../../inspector/store.ts')]);
  await workspace.files.open([file]);
}

export default function TestCardScreen(): ReactNode {
  const { schema, text } = useEntry();
  const cases = useMemo(() => casesIn(schema), [schema]);
  const { numbers: missed, refused } = parseNumbers(text, cases.length);
  const diagnosis = diagnose(missed, cases);
  const reader = readerTaking(diagnosis.taken.map(({ shortcut }) => shortcut));
  const toggle = (number: number): void =>
    useEntry.setState({
      text: cases
        .map((each) => each.number)
        .filter((each) => missed.includes(each) !== (each === number))
        .join(', '),
    });
  return (
    <main className="lessons">
      <div className="test-card">
        <div className="test-card-guide">
          <h1>Test your viewer</h1>
          <p>
            This model puts {cases.length} letters in place, each in an awkward but valid way. Each belongs
            inside a blue target, whose plain triangles leave nothing to misread.
          </p>
          <h2>1. Open the card in Revit, Solibri or any viewer</h2>
          <Segmented<SchemaName>
            label="Schema"
            value={schema}
            options={SCHEMA_OPTIONS}
            onChange={(next) => useEntry.setState({ schema: next })}
          />
          <div className="actions">
            <Button
              primary
              icon={Download}
              onClick={() => inBackground(cardFile(schema).then((file) => download(file.name, file)))}
            >
              Download the test card
            </Button>
            <Button icon={Search} onClick={() => inBackground(inspect(schema))}>
              See it here
            </Button>
          </div>
          <h2>2. Say which letters miss their targets</h2>
          <input
            type="text"
            aria-label="Numbers that missed"
            placeholder="Such as 3, 10, 17–18"
            value={text}
            onChange={(event) => useEntry.setState({ text: event.target.value })}
          />
          <div className="stack" aria-live="polite">
            {refused.length > 0 && (
              <Notice tone="warning">
                Left out: {listOf(refused.map((word) => `“${word}”`))}. The {schema} card has cases 1 to{' '}
                {cases.length}.
              </Notice>
            )}
            {missed.length > 0 ? (
              <Verdict diagnosis={diagnosis} missed={missed} />
            ) : (
              <p className="hint">
                A letter misses if any of it sticks out, if it does not fill its target, or if it is not there
                at all. Look from the side as well as from above. If none misses, your viewer reads all{' '}
                {cases.length} as the schema does.
              </p>
            )}
          </div>
        </div>
        <ol className="test-cases" aria-label="Cases">
          {cases.map((test) => (
            <CaseCard
              key={test.number}
              test={test}
              reader={diagnosis.unexplained.includes(test.number) ? null : reader}
              missed={missed.includes(test.number)}
              onToggle={() => toggle(test.number)}
            />
          ))}
        </ol>
      </div>
    </main>
  );
}
