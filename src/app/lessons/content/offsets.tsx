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
import { Match, PredictChoice } from '../challenges/tasks.tsx';
import { CuspFigure, onCusp } from '../figures/CuspFigure.tsx';
import { linesOf, FigureStep, LabStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const SMOOTH = { tolerance: 0.0005 };
/** Its radius of curvature is 1.5 at its foot. */
const PARABOLA = spline(2, [-3, 3], [0, -3], [3, 3]);
const SIDES = offsetState(offset2D(circle(2), 0.5), { ...SMOOTH, probe: 0.125 });
const SWALLOWTAIL = offsetState(
  offset2D(spline(3, [-5, 2], [-2, 1.5], [0, -2], [2, 1.5], [5, 2]), 2.4, true),
  { ...SMOOTH, probe: 0.08 },
);
const CUSPS = onCusp(offsetState(offset2D(PARABOLA, 2.5, 'unknown'), SMOOTH));
const CORNERS = offsetState(offset2D(POLYLINE, 0.5), { ...SMOOTH, probe: 0.15 });
/** Text that quotes the figure waits while the figure has no curve. */
function withAnalysis<T>(state: OffsetState, read: (analysis: Analysis) => T): T | null {
  const analysis = analyse(state);
  return typeof analysis === 'string' ? null : read(analysis);
}

const live = (state: OffsetState, value: (analysis: Analysis) => number): ReactNode => (
  <Live value={withAnalysis(state, value) ?? '?'} />
);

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
      id: 'zero',
      title: 'No distance at all',
      Body: () => (
        <LabStep start={offsetState(offset2D(ELLIPSE, 0), { ...SMOOTH, probe: 0.2 })} fields={['Distance']}>
          {({ entity }) => (
            <>
              <p>
                Distance may be zero. The offset then lies on <Term of="basis">its basis</Term>, point for
                point, and the standard allows that in so many words. It is no mistake: an exporter that
                writes every edge of a road as an offset will write the centre line so.
              </p>
              <p>
                Distance is now <Live value={entity.Distance} />. Slide it through zero, and the curve passes
                from one side to the other without a jump.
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
        <FigureStep start={CUSPS} figure={(props) => <CuspFigure {...props} />} lines={linesOf}>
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
      ask(dice) {
        const distance = dice.pick(-0.4, -0.7, 0.3, 0.5, -1, -0.2, 0.2);
        return (
          <Match
            start={offsetState(offset2D(RATIONAL_SPLINE, 0.8), SMOOTH)}
            target={offsetState(offset2D(RATIONAL_SPLINE, distance), SMOOTH)}
            fields={['Distance']}
            praise={`The curve runs left to right, so ${distance < 0 ? 'below it is its right' : 'above it is its left'}-hand side.`}
          >
            <p>Lay the offset on the green curve.</p>
          </Match>
        );
      },
    },
    {
      id: 'predict',
      title: 'Count the cusps',
      ask(dice) {
        const [basis, distance] = [
          { ...ELLIPSE, SemiAxis2: dice.pick(1.5, 1.2, 2.1) },
          dice.pick(1, 0.3, -1, 0.6, 1.8, 0.9),
        ];
        const start = offsetState(offset2D(basis, distance, 'unknown'), { ...SMOOTH, probe: 0 });
        const count = withAnalysis(start, ({ offset }) => offset.cusps.length);
        return (
          <PredictChoice
            start={start}
            choices={['None', 'Two', 'Four'].map((text, pairs) => ({ text, isRight: 2 * pairs === count }))}
            hint="Compare the distance with the radius at the tips, and mind the side. Each spell of going backwards has a beginning and an end."
            praise={
              count
                ? 'It backs up at each tip, and each time that takes two cusps.'
                : 'Your arm never reaches the centre of a bend.'
            }
          >
            <p>
              This ellipse is offset {distance > 0 ? 'inwards' : 'outwards'} by {Math.abs(distance)}. The
              circle of curvature at its tip is drawn for you, with a radius of{' '}
              <Live value={basis.SemiAxis2 ** 2 / basis.SemiAxis1} />. How many cusps will the offset have?
            </p>
          </PredictChoice>
        );
      },
    },
  ],
};
