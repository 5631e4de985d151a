import type { ReactNode } from 'react';
import { tidy } from '../../../core/text/wording.ts';
import { FindTheModel } from '../challenges/FindTheFault.tsx';
import { ContactFigure, sharesAt } from '../figures/ContactFigure.tsx';
import { FigureStep } from '../figures/LabStep.tsx';
import type { Excerpt } from '../figures/excerpt.ts';
import type { Lesson } from '../lesson.ts';
import { Live, Prose, Term } from '../prose.tsx';

const siteLines = ([x = 0, y = 0]: number[], text: Excerpt): unknown =>
  text.add('IfcLocalPlacement', [
    null,
    text.entity({
      type: 'IfcAxis2Placement3D',
      Location: [tidy(x), tidy(y), 0],
      Axis: null,
      RefDirection: null,
    }),
  ]);

const Shapes = (): ReactNode => (
  <FigureStep start={[2.5, 1.5]} figure={(props) => <ContactFigure {...props} />} lines={siteLines}>
    {(shift) => {
      const [x, y] = sharesAt(shift).map((share) => `${Math.round(100 * share)}%`);
      return (
        <>
          <p>
            A project has a model from each firm, and each firm chooses its own origin. Here{' '}
            <Term of="offset">the engineer’s walls</Term> miss <Term of="ghost">the architect’s</Term>. Both
            files are valid, and no line in either says which is right.
          </p>
          <p>
            The shapes say it. In a building, faces lie on other faces, and by chance they almost never do. Of
            the engineer’s faces that look along X, <Live value={x!} /> meet the architect’s. Along Y it is{' '}
            <Live value={y!} />. Drag the dot until both are 100%. One direction alone proves little: a model
            can slide along a wall, or over a floor.
          </p>
        </>
      );
    }}
  </FigureStep>
);

const Verdicts = (): ReactNode => (
  <Prose>
    <p>
      The inspector makes that search for you, among any number of models, and sorts them into three groups. A
      model <strong>lines up</strong> if its faces meet the others’ in all three directions. It{' '}
      <strong>is out of place</strong> if they would do so far better somewhere else, and then its ghost is
      drawn there.
    </p>
    <p>
      The rest <strong>cannot be told</strong>. Ducts and railings touch almost nothing even where they
      belong, so for those the honest answer is no answer. The cure for a model that is out is usually one
      line: the outermost placement, which carries all the others.
    </p>
  </Prose>
);

export const MISPLACED: Lesson = {
  id: 'misplaced',
  title: 'Find the misplaced model',
  summary: 'When every file is valid and one is still in the wrong place, the shapes tell which.',
  entities: ['IfcSite', 'IfcLocalPlacement'],
  steps: [{ id: 'contact', title: 'Faces lie on faces', Body: Shapes }],
  challenges: [
    {
      id: 'find',
      title: 'Put it back',
      ask: (dice) => (
        <>
          <Verdicts />
          <FindTheModel round={dice.round} />
        </>
      ),
    },
  ],
};
