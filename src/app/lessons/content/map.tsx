import { Vector3 } from 'three';
import { QUARTERS, type Pair } from '../challenges/dice.ts';
import type { ReactNode } from 'react';
import { float32Step } from '../../../core/geometry/vectors.ts';
import { projectedCrs } from '../../../core/ifc/entities/coordinate-operations.ts';
import { METRE, MILLIMETRE } from '../../../core/ifc/units.ts';
import { frameOf } from '../../lab/map/frame.ts';
import { conversion } from '../../lab/map/presets.ts';
import { mapState, type MapState } from '../../lab/state.ts';
import { formatDegrees, formatMetres } from '../../../core/text/wording.ts';
import { judgePoint } from '../challenges/judge.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { CityFigure, wallLengthOf } from '../figures/CityFigure.tsx';
import type { Excerpt } from '../figures/excerpt.ts';
import { conversionAt, factorAt, FactorFigure } from '../figures/FactorFigure.tsx';
import { distanceAt, JitterFigure } from '../figures/JitterFigure.tsx';
import { linesOf, FigureStep, LabStep } from '../figures/LabStep.tsx';
import { NorthsFigure, northsOf, sideOf } from '../figures/NorthsFigure.tsx';
import { anglesOf, QuadrantFigure } from '../figures/QuadrantFigure.tsx';
import type { Lesson } from '../lesson.ts';
import { formatExactVector } from '../../../core/text/working.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const IN_MILLIMETRES = { projectUnit: MILLIMETRE };
const SCALE_OMITTED = mapState(conversion(), IN_MILLIMETRES);
const STRETCHED = mapState(conversion({ XAxisAbscissa: 0.8, XAxisOrdinate: 0.6, FactorX: 1.5 }));
const RAISED = mapState(conversion({ OrthogonalHeight: 98 }), { probe: [20, 10, 6] });
const QUADRANT = mapState(conversion({ XAxisAbscissa: -3, XAxisOrdinate: -4 }));
/** Finland has one wide zone, and in its far west the meridians lean by six degrees. */
const NORTHS = mapState(
  conversion({
    TargetCRS: projectedCrs('EPSG:3067', METRE),
    Eastings: 110_000,
    Northings: 6_690_000,
    OrthogonalHeight: 10,
    XAxisAbscissa: 0.866025,
    XAxisOrdinate: 0.5,
  }),
);
function unitLines(state: MapState, text: Excerpt): void {
  text.units(state.projectUnit);
  text.entity(state.entity);
}

function northLines(state: MapState, text: Excerpt): void {
  const { project, pole } = northsOf(state);
  const ratios = [-Math.sin(pole - project), Math.cos(pole - project)].map(
    (part) => Number(part.toFixed(6)) + 0,
  );
  text.trueNorth = text.add('IfcDirection', [ratios]);
  text.terms.set(text.trueNorth.id, 'true-north');
  text.entity(state.entity);
}

const Units = (): ReactNode => (
  <FigureStep start={SCALE_OMITTED} figure={(props) => <CityFigure {...props} />} lines={unitLines}>
    {(state) => (
      <>
        <p>
          A model gets onto the map by one more link, usually an <Ifc name="IfcMapConversion" />. Its Scale is
          there to change units. This house is drawn in millimetres and the map’s MapUnit is the metre, so
          Scale should be 0.001.
        </p>
        <p>
          Omit Scale and it is 1, so each millimetre becomes a metre, and the house is the size of a city.
          Right now its 20 m wall comes out <Live value={formatMetres(Math.abs(wallLengthOf(state)))} /> long.
          Neither map zooms. Slide Scale down until the house fits <Term of="target">its plot</Term>.
        </p>
      </>
    )}
  </FigureStep>
);

const Factors = (): ReactNode => (
  <FigureStep
    start={{ east: 420_000, height: 1500 }}
    figure={(props) => <FactorFigure {...props} />}
    lines={(place, text) => text.entity(conversionAt(place))}
  >
    {(place) => (
      <>
        <p>
          Even in the right units, a metre on site is not quite a metre on the map.{' '}
          <Term of="z">This projection</Term> shrinks the middle of its zone and stretches the edges.{' '}
          <Term of="probe">Height</Term> shrinks lengths too, as the map is of the Earth at about sea level.
          Their product is the combined scale factor: at the site that you drag,{' '}
          <Live value={factorAt(place).toFixed(6)} />.
        </p>
        <p>
          It goes in FactorX and FactorY of <Ifc name="IfcMapConversionScaled" />. FactorZ usually stays 1.
          The standard allows this entity only when factors are explicitly exchanged: typically for a site so
          small that one agreed factor holds all over it. IFC4 has no factors, so there exporters use Scale.
        </p>
      </>
    )}
  </FigureStep>
);

const FactorAxes = (): ReactNode => (
  <LabStep start={STRETCHED} fields={['XAxisAbscissa', 'XAxisOrdinate', 'FactorX', 'FactorY']} controls>
    {(state) => {
      const { angle, factors } = frameOf(state).transform;
      return (
        <>
          <p>
            Real factors are too near 1 to see, so exaggerate. <Term of="x">FactorX</Term> is{' '}
            <Live value={factors[0]} />, and the dashed outline is the house without factors. The stretch is
            not eastwards. It runs along the house’s own <Term of="x">X axis</Term>,{' '}
            <Live value={formatDegrees(angle)} /> from east, and turns when you drag the ring.
          </p>
          <p>Press play for the standard’s order: Scale, then the factors, then the turn, then the move.</p>
        </>
      );
    }}
  </LabStep>
);

const Norths = (): ReactNode => (
  <FigureStep start={NORTHS} figure={(props) => <NorthsFigure {...props} />} lines={northLines}>
    {(state) => (
      <>
        <p>
          <Term of="grid-north">Grid north</Term> is straight up the map. <Term of="y">Project north</Term> is
          the model’s Y axis, chosen to make the plan sit square on the page. It is{' '}
          <Live value={sideOf(northsOf(state).project)} /> of grid north, and that is the conversion’s turn.
        </p>
        <p>
          <Term of="true-north">True north</Term> points at the pole. Meridians converge while grid lines do
          not, so here it is <Live value={sideOf(northsOf(state).pole)} /> of grid north. Slide Eastings to
          500000, the middle of the zone, and those two meet.
        </p>
        <p>
          Beside a conversion, a file’s TrueNorth is only for information. Add it to the turn, and you have
          turned the building twice.
        </p>
      </>
    )}
  </FigureStep>
);

const Height = (): ReactNode => (
  <LabStep start={RAISED} fields={['OrthogonalHeight', 'probe']}>
    {(state) => (
      <>
        <p>
          Eastings and Northings say where the model’s origin is on the map. OrthogonalHeight says how high it
          is above the map’s own zero, which is usually about sea level. Like the other two it is in the map’s
          unit, so Scale does not touch it.
        </p>
        <p>
          An architect calls the ground floor 0. <Term of="probe">This corner</Term> is{' '}
          <Live value={state.probe[2] ?? 0} /> m above that, and so at a height of{' '}
          <Live value={new Vector3(...state.probe).applyMatrix4(frameOf(state).matrix).z} /> m on the map. Put
          the height here or in the site’s placement, never in both: the building would float at twice the
          height of its plot.
        </p>
      </>
    )}
  </LabStep>
);

const Jitter = (): ReactNode => (
  <FigureStep
    start={6.7}
    figure={(props) => <JitterFigure {...props} />}
    lines={(power, text) =>
      text.add('IfcCartesianPoint', [[distanceAt(power) + 1.3, distanceAt(power) + 1.6]])
    }
  >
    {(power) => (
      <>
        <p>
          Why not skip the conversion, and model at map coordinates? A file can hold them, but graphics cards
          keep about seven digits. Where a coordinate is <Live value={formatMetres(distanceAt(power))} />, the
          nearest numbers that their float32 has are{' '}
          <Live value={formatMetres(float32Step(distanceAt(power)))} /> apart, and every corner snaps to one
          of them.
        </p>
        <p>
          Real northings run to thousands of kilometres. Slide this two-metre F and its circle back until they
          are whole. So keep your model near its origin, and let the conversion hold the big numbers.
        </p>
      </>
    )}
  </FigureStep>
);

export const MAP: Lesson = {
  id: 'map',
  title: 'Onto the map',
  summary:
    'Units, an angle in disguise, three norths, a metre that is not a metre, and why big numbers tremble.',
  entities: ['IfcMapConversion', 'IfcMapConversionScaled', 'IfcProjectedCRS'],
  steps: [
    { id: 'scale', title: 'Scale changes the units', Body: Units },
    {
      id: 'quadrant',
      title: 'The angle’s quadrant',
      Body: () => (
        <FigureStep start={QUADRANT} figure={(props) => <QuadrantFigure {...props} />} lines={linesOf}>
          {(state) => (
            <>
              <p>
                Once again there is no angle, only a direction: how far east and how far north the model’s{' '}
                <Term of="x">X axis</Term> points. The standard gives the turn as the arctangent of north over
                east, and a calculator makes that <Live value={formatDegrees(anglesOf(state).arctangent)} />{' '}
                here.
              </p>
              <p>
                But dividing cancels two minus signs, so south-west looks just like north-east. The axis
                itself is at <Live value={formatDegrees(anglesOf(state).angle)} />. Use atan2, which sees both
                signs. Drag the ring round: whenever it is west of the origin, a plain arctangent builds{' '}
                <Term of="ghost">the grey house</Term>.
              </p>
            </>
          )}
        </FigureStep>
      ),
    },
    { id: 'height', title: 'Height goes the same way', Body: Height },
    { id: 'norths', title: 'Three norths', Body: Norths },
    { id: 'factors', title: 'What the factors are for', Body: Factors },
    { id: 'factor-axes', title: 'Factors come before the turn', Body: FactorAxes },
    { id: 'jitter', title: 'Why big numbers tremble', Body: Jitter },
  ],
  challenges: [
    {
      id: 'match',
      title: 'Put the house on its plot',
      ask(dice) {
        const [XAxisAbscissa, XAxisOrdinate] = dice.pick<Pair>(
          [-1, 1],
          [1, 1],
          [-1, -1],
          [1, -1],
          ...QUARTERS,
        );
        return (
          <Match
            start={mapState(conversion({ Scale: dice.pick(0.002, 0.0005, 0.003) }), IN_MILLIMETRES)}
            target={mapState(conversion({ Scale: 0.001, XAxisAbscissa, XAxisOrdinate }), IN_MILLIMETRES)}
            fields={['XAxisAbscissa', 'XAxisOrdinate', 'Scale']}
            praise="Only the direction of those two numbers counts, so any multiple of them will do."
          >
            <p>The origin is right, but the size and the turn are not. Match the ghost.</p>
          </Match>
        );
      },
    },
    {
      id: 'predict',
      title: 'Predict the coordinates',
      ask(dice) {
        const [axis, Eastings, Northings] = [
          dice.pick<Pair>(...QUARTERS),
          dice.pick(500_000, 480_000, 510_100),
          dice.pick(5_600_000, 5_550_200, 5_700_000),
        ];
        const corner = dice.pick([20_000, 10_000], [20_000, 0], [0, 10_000]);
        const start = mapState(
          conversion({ Eastings, Northings, XAxisAbscissa: axis[0], XAxisOrdinate: axis[1], Scale: 0.001 }),
          { ...IN_MILLIMETRES, probe: [...corner, 0] },
        );
        return (
          <PredictPoint
            start={start}
            names={['east', 'north']}
            judge={(answer) => judgePoint(answer, start.probe, frameOf(start).matrix)}
            praise="Y is always a quarter turn anticlockwise from X."
          >
            <p>
              Eastings is {Eastings} and Northings {Northings}. The X axis is {formatExactVector(axis)} and
              Scale is 0.001. Where on the map is the corner at {formatExactVector(corner)} mm?
            </p>
          </PredictPoint>
        );
      },
    },
  ],
};
