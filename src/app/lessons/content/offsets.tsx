import type { ReactNode } from 'react';
import {
  circle,
  ELLIPSE,
  offset2D,
  POLYLINE,
  RATIONAL_SPLINE,
  spline,
} from '../../../core/ifc/entities/curve-examples.ts';
import { analyse, probeAt, type Analysis } from '../../lab/offset/analysis.ts';
import { JOINS } from '../../lab/offset/OffsetForm.tsx';
import { offsetState, type OffsetState } from '../../lab/state.ts';
import { Segmented, Switch } from '../../ui/controls.tsx';
import { judgeOffset } from '../challenges/judge.ts';
import { Match, PredictChoice } from '../challenges/tasks.tsx';
import { CuspFigure, onCusp } from '../figures/CuspFigure.tsx';
import { entityLines, FigureStep, LabStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';

/** Its radius of curvature is 1.5 at its foot. */
const PARABOLA = spline(2, [-3, 3], [0, -3], [3, 3]);
const SIDES = offsetState(offset2D(circle(2), 0.5), { probe: 0.125 });
const SWALLOWTAIL = offsetState(
  offset2D(spline(3, [-5, 2], [-2, 1.5], [0, -2], [2, 1.5], [5, 2]), 2.4, true),
  { probe: 0.08 },
);
const CUSPS = onCusp(offsetState(offset2D(PARABOLA, 2.5, 'unknown')));
const CORNERS = offsetState(offset2D(POLYLINE, 0.5), { probe: 0.15 });
const TO_PREDICT = offsetState(offset2D(ELLIPSE, 1, 'unknown'), { probe: 0 });

/** Text that quotes the figure waits while the figure has no curve. */
function withAnalysis<T>(state: OffsetState, read: (analysis: Analysis) => T): T | null {
  const analysis = analyse(state);
  return typeof analysis === 'string' ? null : read(analysis);
}

const CUSP_COUNT = withAnalysis(TO_PREDICT, ({ offset }) => offset.cusps.length);

const live = (state: OffsetState, value: (analysis: Analysis) => number): ReactNode => (
  <Live value={withAnalysis(state, value) ?? '?'} />
);

function judge(answer: OffsetState, target: OffsetState): string | null {
  const [got, wanted] = [analyse(answer), analyse(target)];
  return typeof got === 'string' || typeof wanted === 'string'
    ? 'There is no curve to judge.'
    : judgeOffset(got.points, wanted.points, wanted.basisLine);
}

export const OFFSETS: Lesson = {
  id: 'offsets',
  title: 'Offset curves',
  summary: 'Keep a fixed distance from a curve, and meet cusps, loops and corners.',
  entities: ['IfcOffsetCurve2D', 'IfcOffsetCurve3D'],
  steps: [
    {
      id: 'sides',
      title: 'Left is positive',
      Body: () => (
        <LabStep start={SIDES} fields={['Distance']} controls>
          {(state) => (
            <>
              <p>
                Walk along <Term of="basis">a curve</Term> with your left arm held straight out. Your
                fingertips trace its <Term of="offset">offset</Term>. That is all of{' '}
                <Ifc name="IfcOffsetCurve2D" />: <Term of="x">T</Term> is the way you face,{' '}
                <Term of="y">⊥T</Term> is the way your arm points, and Distance is its length. A negative one
                is your right arm.
              </p>
              <p>
                A circle runs anticlockwise, so its inside is on your left and a positive Distance shrinks it.
                This one’s offset has radius {live(state, ({ points }) => points[0]?.length() ?? 0)}. Now
                reverse the curve. It looks the same, but left has become right. A mirror swaps the sides too.
              </p>
            </>
          )}
        </LabStep>
      ),
    },
    {
      id: 'cusps',
      title: 'Cusps',
      Body: () => (
        <FigureStep start={CUSPS} figure={(props) => <CuspFigure {...props} />} lines={entityLines}>
          {(state) => (
            <>
              <p>
                On the inside of a bend your fingertips travel less far than your feet. The dashed{' '}
                <Term of="curvature">circle of curvature</Term> is the one that hugs the bend best, and at the{' '}
                <Term of="probe">probe</Term> its radius is{' '}
                {live(state, (analysis) => 1 / probeAt(analysis, state.probe).curvature.length())}.
              </p>
              <p>
                Change the length of <Term of="offset">your arm</Term> with the square. Where it just reaches
                that circle’s centre, your fingertips stand still while you walk round them. Where it reaches
                further, they move backwards. Where they stop and turn, the offset has a sharp point, a{' '}
                <Term of="cusp">cusp</Term>. It has {live(state, ({ offset }) => offset.cusps.length)} now.
                The figure starts with you at one. Walk either way, and watch the centre leave your
                fingertips.
              </p>
            </>
          )}
        </FigureStep>
      ),
    },
    {
      id: 'loops',
      title: 'Loops',
      Body: () => (
        <LabStep
          start={SWALLOWTAIL}
          fields={['Distance', 'points']}
          readout={({ state, onChange }) => (
            <Switch
              label="Trim loops"
              value={state.trimLoops}
              onChange={(trimLoops) => onChange({ ...state, trimLoops })}
            />
          )}
        >
          {(state) => (
            <p>
              Having backed up, the offset goes forwards again, and on the way it often{' '}
              <Term of="crossing">crosses itself</Term>. Crossings now:{' '}
              {live(state, ({ crossings }) => crossings.length)}. A drawing program would snip that loop off,
              but IFC’s curve keeps it. The attribute SelfIntersect is meant to warn you, yet it is for
              information only: the exporter’s claim, which changes nothing. Drag the{' '}
              <Term of="basis">rings</Term> to see how little it takes to make a loop.
            </p>
          )}
        </LabStep>
      ),
    },
    {
      id: 'corners',
      title: 'Corners',
      Body: () => (
        <LabStep
          start={CORNERS}
          fields={['Distance', 'points']}
          readout={({ state, onChange }) => (
            <Segmented
              label="Corners"
              value={state.join}
              options={JOINS}
              onChange={(join) => onChange({ ...state, join })}
            />
          )}
        >
          {(state) => (
            <>
              <p>
                At a <Term of="corner">corner</Term> you face two ways at once, so there is no telling where
                your arm is. The standard rules that out: a basis curve shall have a well-defined tangent at
                every point. This one has {live(state, ({ offset }) => offset.corners.length)} corners, where
                even one is too many.
              </p>
              <p>
                None of the schema’s formal rules checks that, so such a file can pass validation, and each
                viewer has to improvise. One pivots on the spot and draws an arc; another extends both sides
                until they meet. Neither is IFC’s answer, and a loop that only such a join makes is no
                self-intersection. The cure is to round the corner in the basis yourself.
              </p>
            </>
          )}
        </LabStep>
      ),
    },
  ],
  challenges: [
    {
      id: 'match',
      title: 'Match the ghost',
      Body: () => (
        <Match
          start={offsetState(offset2D(RATIONAL_SPLINE, 0.8))}
          target={offsetState(offset2D(RATIONAL_SPLINE, -0.4))}
          fields={['Distance']}
          judge={judge}
          praise="The curve runs left to right, so below it is its right-hand side."
        >
          <p>Lay the offset on the green curve.</p>
        </Match>
      ),
    },
    {
      id: 'predict',
      title: 'Count the cusps',
      Body: () => (
        <PredictChoice
          start={TO_PREDICT}
          choices={['None', 'Two', 'Four'].map((text, pairs) => ({
            text,
            isRight: 2 * pairs === CUSP_COUNT,
          }))}
          hint="Compare the distance with the radius at the tips. Each spell of going backwards has a beginning and an end."
          praise="It backs up at each tip, and each time that takes two cusps."
        >
          <p>
            This ellipse is offset inwards by 1. The circle of curvature at its tip is drawn for you. How many
            cusps will the offset have?
          </p>
        </PredictChoice>
      ),
    },
  ],
};
