import { RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';

/** Goes back to the value that it first saw. */
export function ResetButton<T>({ value, onChange }: { value: T; onChange: (value: T) => void }): ReactNode {
  const [start] = useState(value);
  return (
    <div className="figure-actions">
      <Button icon={RotateCcw} className="quiet" onClick={() => onChange(start)}>
        Reset
      </Button>
    </div>
  );
}
