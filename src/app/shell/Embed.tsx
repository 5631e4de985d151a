import { lazy, type ReactNode } from 'react';
import { EmbeddedLab } from '../lab/EmbeddedLab.tsx';
import { useRoute } from '../ui/route.ts';

const EmbeddedStep = lazy(() =>
  import('../lessons/LessonsScreen.tsx').then((module) => ({ default: module.EmbeddedStep })),
);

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
