import { FileDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Section } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { saveNormalised } from '../saving.ts';
import { useModel, useSession } from '../store.ts';
import { Diff } from '../panels/Diff.tsx';

export function ChangesPanel(): ReactNode {
  const { session } = useSession();
  const { diff, diffLength } = useModel((model) => model.revision);
  return (
    <>
      <Section title="Pending edits">
        <p className="hint">
          {diffLength === 0
            ? 'None yet. Open a link in the chain and change it, or apply a fix.'
            : 'Save writes a copy that differs from the original in these lines alone.'}
        </p>
        {diffLength > 0 && <Diff lines={diff} />}
        {diffLength > diff.length && <p className="hint">And {diffLength - diff.length} more.</p>}
      </Section>
      <Section title="For other viewers">
        <p className="hint">
          A normalised copy rewrites only what viewers misread: axes and scales written out, grid and linear
          placements made local, offset curves made polylines.
        </p>
        <Button icon={FileDown} onClick={() => inBackground(saveNormalised(session))}>
          Save a normalised copy
        </Button>
      </Section>
    </>
  );
}
