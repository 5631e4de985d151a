import { Check, CodeXml, Link2 } from 'lucide-react';
import { Fragment, Suspense, useEffect, type ReactNode } from 'react';
import { iframeCode } from '../lab/embed-code.ts';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/controls.tsx';
import { absoluteUrl } from '../ui/route.ts';
import { copyText } from '../ui/transfer.ts';
import { Challenge } from './challenges/Challenge.tsx';
import type { Challenge as Asking, Lesson, Step } from './lesson.ts';
import { LESSONS } from './lessons.ts';
import { useProgress } from './progress.ts';
import { Ifc } from './prose.tsx';

function StepSection({ lesson, step }: { lesson: Lesson; step: Step | Asking }): ReactNode {
  const { id, title } = step;
  const isChallenge = 'ask' in step;
  const key = `${lesson.id}/${id}`;
  const solved = useProgress((progress) => progress.solved.has(key));
  const Heading = isChallenge ? 'h3' : 'h2';
  return (
    <section
      id={`step-${id}`}
      className={isChallenge ? 'lesson-step challenge' : 'lesson-step'}
      data-terms
      tabIndex={-1}
    >
      <div className="step-head">
        <Heading>{title}</Heading>
        {solved && (
          <span className="badge badge-solved">
            <Check size={13} aria-hidden /> Solved
          </span>
        )}
        <IconButton
          icon={Link2}
          label={`Copy a link to “${title}”`}
          onClick={() => copyText(absoluteUrl(`#/lessons/${key}`), 'Link')}
        />
        {!isChallenge && (
          <IconButton
            icon={CodeXml}
            label={`Copy embed code for “${title}”`}
            onClick={() => copyText(iframeCode(`#/embed/${key}`), 'Embed code')}
          />
        )}
      </div>
      <Suspense fallback={<div className="figure figure-loading" />}>
        {'ask' in step ? <Challenge progressKey={key} ask={step.ask} /> : <step.Body />}
      </Suspense>
    </section>
  );
}

export function LessonPage({ lesson, stepId }: { lesson: Lesson; stepId: string | undefined }): ReactNode {
  const isStored = useProgress((progress) => progress.isStored);
  const index = LESSONS.indexOf(lesson);
  const [previous, next] = [LESSONS[index - 1], LESSONS[index + 1]];
  useEffect(() => {
    const step = document.getElementById(`step-${stepId}`);
    step?.scrollIntoView();
    step?.focus({ preventScroll: true });
  }, [stepId]);
  return (
    <article className="lesson">
      <div className="prose lesson-head">
        <p className="eyebrow">
          <a href="#/lessons">Lessons</a> · {index + 1} of {LESSONS.length}
        </p>
        <h1>{lesson.title}</h1>
        <p className="lead">{lesson.summary}</p>
      </div>
      {lesson.steps.map((step) => (
        <StepSection key={step.id} lesson={lesson} step={step} />
      ))}
      <h2 className="prose challenges-head">Your turn</h2>
      {lesson.challenges.map((step) => (
        <StepSection key={step.id} lesson={lesson} step={step} />
      ))}
      <div className="prose lesson-foot">
        {!isStored && (
          <Notice>
            This browser is not letting the page store anything, so your progress lasts until you close it.
          </Notice>
        )}
        <p className="hint">
          In buildingSMART’s words:{' '}
          {lesson.entities.map((name, at) => (
            <Fragment key={name}>
              {at > 0 && ', '}
              <Ifc name={name} />
            </Fragment>
          ))}
          .
        </p>
        <nav className="lesson-nav" aria-label="Other lessons">
          <a href={`#/lessons/${previous?.id ?? ''}`}>← {previous?.title ?? 'All lessons'}</a>
          <a href={next ? `#/lessons/${next.id}` : '#/inspector'}>
            {next?.title ?? 'Open a model of your own'} →
          </a>
        </nav>
      </div>
    </article>
  );
}
