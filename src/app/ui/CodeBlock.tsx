import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './Button.tsx';
import { copyText } from './transfer.ts';

export function CodeBlock({ label, code, rows }: { label: string; code: string; rows?: number }): ReactNode {
  return (
    <div className="code-block">
      <textarea
        readOnly
        aria-label={label}
        spellCheck={false}
        rows={rows ?? Math.min(code.split('\n').length, 14)}
        value={code}
      />
      <Button icon={Copy} aria-label={`Copy ${label}`} onClick={() => copyText(code, label)}>
        Copy
      </Button>
    </div>
  );
}
