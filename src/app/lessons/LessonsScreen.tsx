import type { ReactNode } from 'react';
import { loadLabModule } from '../lab/lab-module.ts';
import { Colophon } from '../ui/Colophon.tsx';
import { Notice } from '../ui/controls.tsx';
import { useRoute } from '../ui/route.ts';
import { LessonPage } from './LessonPage.tsx';
import { LessonPicture } from './LessonPicture.tsx';
import { SaveRecord } from './SaveRecord.tsx';
import { SetChallengePage } from './SetChallengePage.tsx';
import { LESSONS } from './lessons.ts';
import { useProgress } from './progress.ts';

/** With these in hand no figure loads late, so a link to a step is not pushed out of view. */
export const figuresLoaded = Promise.all([loadLabModule('offset'), loadLabModule('map')]);

function Contents({ missing }: { missing: string | undefined }): ReactNode {
  const solved = useProgress((progress) => progress.solved);
  return (
    <div className="welcome">
      {missing && (
        <Notice tone="warning">There is no lesson called “{missing}”. Here are all of them.</Notice>
      )}
      <h1>How IFC moves things</h1>
      <p className="lead">
        Ten short lessons with figures you can drag. If you can add two vectors, you know enough to start.
      </p>
      <ol className="cards lesson-cards">
        {LESSONS.map(({ id, title, summary, challenges }, index) => {
          const done = challenges.filter((challenge) => solved.has(`${id}/${challenge.id}`)).length;
          return (
            <li key={id}>
              <a className="card" href={`#/lessons/${id}`}>
                <LessonPicture id={id} />
                <strong>
                  {index + 1}. {title}
                </strong>
                <span className="hint">{summary}</span>
                <span className={done === challenges.length ? 'badge badge-solved' : 'badge'}>
                  {done} of {challenges.length} solved
                </span>
              </a>
            </li>
          );
        })}
      </ol>
      <SaveRecord />
      <p className="hint">To set a challenge for a class, make it in the lab, and choose Share.</p>
      <Colophon />
    </div>
  );
}

export function LessonsScreen(): ReactNode {
  const [, lessonId, stepId] = useRoute(({ path }) => path);
  const lesson = LESSONS.find(({ id }) => id === lessonId);
  return (
    <main key={lessonId} className="lessons">
      {lesson ? (
        <LessonPage lesson={lesson} stepId={stepId} />
      ) : lessonId === 'challenge' ? (
        <SetChallengePage />
      ) : (
        <Contents missing={lessonId} />
      )}
    </main>
  );
}

export function EmbeddedStep({
  lessonId,
  stepId,
}: {
  lessonId: string;
  stepId: string | undefined;
}): ReactNode {
  const step = LESSONS.find(({ id }) => id === lessonId)?.steps.find(({ id }) => id === stepId);
  if (!step)
    return (
      <Notice tone="error">
        There is no figure called “{lessonId}/{stepId}”.
      </Notice>
    );
  return <step.Body />;
}
