import { lazy, useState, type ReactNode } from 'react';
import { Figure } from '../lab/Figure.tsx';
import { decodeState } from '../lab/link.ts';
import { useRoute } from '../ui/route.ts';

const EmbeddedStep = lazy(() =>
  import('../lessons/LessonsScreen.tsx').then((module) => ({ default: module.EmbeddedStep })),
);

function EmbeddedLab({ link }: { link: string }): ReactNode {
  const [start] = useState(() => decodeState(link));
  const [state, setState] = useState(start);
  const fields =
    state.kind === 'offset'
      ? ['Distance', 'points']
      : [...Object.keys(state.entity).filter((name) => name !== 'TargetCRS'), 'probe'];
  return <Figure state={state} onChange={setState} start={start} fields={fields} controls />;
}

/** One live figure and nothing else: `#/embed?s=…` from the lab, or `#/embed/lesson/step`. */
export default function Embed(): ReactNode {
  const {
    path: [, lessonId, stepId],
    query,
  } = useRoute();
  const link = query.get('s') ?? '';
  return (
    <main className="embed" data-terms>
      <h1 className="visually-hidden">IFC Transform Lab figure</h1>
      {lessonId ? (
        <EmbeddedStep lessonId={lessonId} stepId={stepId} />
      ) : (
        <EmbeddedLab key={link} link={link} />
      )}
    </main>
  );
}
