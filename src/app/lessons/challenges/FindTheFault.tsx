import { Search } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { navigate } from '../../ui/route.ts';
import { inBackground, toast } from '../../ui/Toasts.tsx';
import { markSolved } from '../progress.ts';
import { Prose } from '../prose.tsx';
import { AttemptContext } from './Challenge.tsx';
import { Dice } from './dice.ts';
import type { PuzzleName } from './puzzles.ts';

function InInspector({
  prompt,
  start,
}: {
  prompt: string;
  start: (key: string) => Promise<void>;
}): ReactNode {
  const { key, another } = useContext(AttemptContext);
  const open = (): void => {
    navigate('#/inspector');
    inBackground(start(key));
  };
  return (
    <Prose>
      <p>{prompt}</p>
      <div className="actions">
        <Button primary icon={Search} onClick={open}>
          Open it in the inspector
        </Button>
        {another}
      </div>
    </Prose>
  );
}

export function FindTheFault({
  puzzle,
  prompt,
  round,
}: {
  puzzle: PuzzleName;
  prompt: string;
  round: number;
}): ReactNode {
  const start = async (key: string): Promise<void> => {
    const [{ PUZZLES }, { workspace }] = await Promise.all([
      import('./puzzles.ts'),
      import('../../inspector/store.ts'),
    ]);
    const { text, judge } = PUZZLES[puzzle](new Dice(round));
    await workspace.files.open([new File([text], `${puzzle}.ifc`)], {
      prompt: `${prompt} Select an element, open the link that you suspect, and press “This is the fault”.`,
      back: `#/lessons/${key}`,
      judge(link) {
        const verdict = judge(link);
        if (verdict.solved) markSolved(key);
        return verdict;
      },
    });
  };
  return <InInspector {...{ prompt, start }} />;
}

const FIVE_FIRMS =
  'Five firms have delivered models of one building, and one is out of place. Find it, and put it back.';

/** Solved once the inspector finds no model out of place. */
export function FindTheModel({ round }: { round: number }): ReactNode {
  const start = async (key: string): Promise<void> => {
    const [{ project }, { workspace }] = await Promise.all([
      import('../../inspector/samples/project.ts'),
      import('../../inspector/store.ts'),
    ]);
    const dice = new Dice(round);
    const texts = project(dice.pick('structure', 'blockwork', 'architecture'), [
      dice.pick(21, -14, 3.5, 0.6),
      dice.pick(-6.5, 17, 2.4, 0),
    ]);
    const task = { prompt: FIVE_FIRMS, back: `#/lessons/${key}`, judge: null };
    await workspace.files.open(
      Object.entries(texts).map(([name, text]) => new File([text], name)),
      task,
    );
    const stop = workspace.store.subscribe(({ task: open, models, comparing }) => {
      const isMended =
        comparing.phase === 'done' &&
        models.length === 5 &&
        models.filter(({ standing }) => standing?.rank === 'lined-up').length === 4;
      if (open !== task || isMended) stop();
      if (open !== task || !isMended) return;
      markSolved(key);
      toast('Solved: four models line up. The ducts touch nothing, so nothing shows their place.');
    });
  };
  return <InInspector prompt={FIVE_FIRMS} start={start} />;
}
