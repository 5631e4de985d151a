import { FileDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { CodeBlock } from '../ui/CodeBlock.tsx';
import { Notice } from '../ui/controls.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { absoluteUrl } from '../ui/route.ts';
import { messageOf } from '../ui/Toasts.tsx';
import { iframeCode } from './embed-code.ts';
import { embedHash, labHash } from './link.ts';
import type { LabState } from './state.ts';
import { SetChallenge } from './SetChallenge.tsx';
import { saveAsIfc } from './save.ts';

function Links({ state }: { state: LabState }): ReactNode {
  let hashes: [string, string];
  try {
    hashes = [labHash(state), embedHash(state)];
  } catch (error) {
    return <Notice tone="warning">{messageOf(error)}</Notice>;
  }
  return (
    <>
      <h3>Link</h3>
      <p className="hint">It holds the whole state, camera included. Nothing is uploaded.</p>
      <CodeBlock label="Link" rows={2} code={absoluteUrl(hashes[0])} />
      <h3>Embed</h3>
      <p className="hint">The live figure alone, for your own page.</p>
      <CodeBlock label="Embed code" rows={2} code={iframeCode(hashes[1])} />
      <SetChallenge state={state} />
    </>
  );
}

export default function ShareDialog({ state, onClose }: { state: LabState; onClose: () => void }): ReactNode {
  return (
    <Dialog title="Share" onClose={onClose}>
      <Links state={state} />
      <h3>Try it in another viewer</h3>
      <p className="hint">
        A small IFC4X3 file with exactly these attributes. The camera button on the picture saves a PNG.
      </p>
      <Button icon={FileDown} onClick={() => saveAsIfc(state) || onClose()}>
        Save as IFC
      </Button>
    </Dialog>
  );
}
