import { Search } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { navigate } from '../../ui/route.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { markSolved } from '../progress.ts';
import { Prose } from '../prose.tsx';
import { ChallengeKey } from './Answer.tsx';
import type { PuzzleName } from './puzzles.ts';

async function start(name: PuzzleName, prompt: string, key: string): Promise<void> {
  navigate('#/inspector');
  const [{ PUZZLES }, { workspace }] = await Promise.all([
    import('./puzzles.ts'),
    import('../../inspector/store.ts'),
  ]);
  const { text, judge } = PUZZLES[name]();
  await workspace.files.open([new File([text], `${name}.ifc`)], {
    prompt,
    back: `#/lessons/${key}`,
    judge(link) {
      const verdict = judge(link);
      if (verdict.solved) markSolved(key);
      return verdict;
    },
  });
}

export function FindTheFault({ puzzle, prompt }: { puzzle: PuzzleName; prompt: string }): ReactNode {
  const key = useContext(ChallengeKey);
  return (
    <Prose>
      <p>{prompt}</p>
      <Button primary icon={Search} onClick={() => inBackground(start(puzzle, prompt, key))}>
        Open it in the inspector
      </Button>
    </Prose>
  );
}
