import { FileText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { download } from '../ui/transfer.ts';
import { LESSONS } from './lessons.ts';
import { useProgress } from './progress.ts';
import { recordOf } from './record.ts';

export function SaveRecord(): ReactNode {
  const solved = useProgress((progress) => progress.solved);
  const [name, setName] = useState('');
  return (
    solved.size > 0 && (
      <span className="actions save-record">
        <input
          type="text"
          aria-label="Your name"
          placeholder="Your name"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button
          icon={FileText}
          onClick={() => download('challenges-solved.html', recordOf(LESSONS, solved, name.trim()))}
        >
          Save a page of what I solved
        </Button>
      </span>
    )
  );
}
