import { useState, type ReactNode } from 'react';
import { float32Step } from '../../geometry/vectors.ts';
import { formatDegrees, formatMetres } from '../../text/wording.ts';
import { trueNorthOnGrid } from '../../map/crs/crs.ts';
import { MILLIMETRE } from '../../ifc/units.ts';
import { frameOf } from '../../lab/map/frame.ts';
import { CrsStatus, ScaleAdvice } from '../../lab/map/MapForm.tsx';
import { conversion } from '../../lab/map/presets.ts';
import { mapState, type MapState } from '../../lab/state.ts';
import { judgeMatrix, judgePoint } from '../challenges/judge.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { JitterFigure } from '../figures/JitterFigure.tsx';
import { LabStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Prose, Term } from '../prose.tsx';

const IN_MILLIMETRES = { projectUnit: MILLIMETRE };
const UNITS = mapState(conversion({ Scale: 0.001, FactorX: 1 }), IN_MILLIMETRES);
const QUADRANT = mapState(conversion({ XAxisAbscissa: -3, XAxisOrdinate: -4 }));
const NORTHS = mapState(
  conversion({ Eastings: 640_000, Northings: 7_000_000, XAxisAbscissa: 0.94, XAxisOrdinate: -0.34 }),
);
const TO_PREDICT = mapState(
  conversion({ Eastings: 500_000, Northings: 5_600_000, XAxisAbscissa: 0, XAxisOrdinate: 1, Scale: 0.001 }),
  IN_MILLIMETRES,
);

function convergenceOf(state: MapState): string {
  const frame = frameOf(state);
  const lonLat = frame.lonLatOf(frame.transform.translation);
  const angle = frame.crs && lonLat && trueNorthOnGrid(frame.crs, lonLat);
  return typeof angle === 'number' ? formatDegrees(Math.abs(angle)) : 'an unknown angle';
}

function Jitter(): ReactNode {
  const [power, setPower] = useState(6);
  return (
    <>
      <Prose>
        <p>
          Why not skip the conversion, and model at map coordinates? Because graphics cards keep about seven
          digits. At <Live value={formatMetres(10 ** power)} /> from the origin, the nearest numbers that
          float32 has are <Live value={formatMetres(float32Step(10 ** power))} /> apart, and every corner
          snaps to one of them.
        </p>
        <p>
          Slide this two-metre F out to where real northings are. Then keep your model near its origin, and
          let the conversion hold the big numbers.
        </p>
      </Prose>
      <JitterFigure power={power} onChange={setPower} />
    </>
  );
}

export const MAP: Lesson = {
  id: 'map',
  title: 'Onto the map',
  summary: 'Units, an angle in disguise, three norths, and why big numbers tremble.',
  entities: ['IfcMapConversion', 'IfcMapConversionScaled', 'IfcProjectedCRS'],
  steps: [
    {
      id: 'scale',
      title: 'Scale against factors',
      Body: () => (
        <LabStep
          start={UNITS}
          fields={['Scale', 'FactorX', 'FactorY']}
          readout={(props) => <ScaleAdvice {...props} />}
        >
          {(state) => (
            <>
              <p>
                The last link of every chain is an <Ifc name="IfcMapConversion" />, and its Scale has one job:
                changing units. This house is drawn in millimetres and the map is in metres, so its 20 m wall
                comes out{' '}
                <Live value={20_000 * frameOf(state).transform.scale * frameOf(state).transform.factors[0]} />{' '}
                m long. Omit Scale, and you have the commonest fault in georeferencing: a house the size of a
                city.
              </p>
              <p>
                A map also stretches the round Earth a little, by a few parts in ten thousand. That is what
                the factors of <Ifc name="IfcMapConversionScaled" /> are for. Exaggerate{' '}
                <Term of="x">FactorX</Term> to see that it acts along the house’s own axis.
              </p>
            </>
          )}
        </LabStep>
      ),
    },
    {
      id: 'quadrant',
      title: 'The angle’s quadrant',
      Body: () => (
        <LabStep start={QUADRANT} fields={['XAxisAbscissa', 'XAxisOrdinate']}>
          {(state) => {
            const { angle } = frameOf(state).transform;
            return (
              <p>
                Once again there is no angle, only a direction: how far east and how far north the model’s{' '}
                <Term of="x">X axis</Term> points. The standard says to take the arctangent of north over
                east, which here is <Live value={formatDegrees(Math.atan(Math.tan(angle)))} />. But dividing
                cancels two minus signs, so south-west looks just like north-east. The real turn is{' '}
                <Live value={formatDegrees(angle)} />, and it takes atan2 to find it. Drag the ring round, and
                see where the two agree.
              </p>
            );
          }}
        </LabStep>
      ),
    },
    {
      id: 'norths',
      title: 'Three norths',
      Body: () => (
        <LabStep
          start={NORTHS}
          fields={['Eastings', 'XAxisAbscissa', 'XAxisOrdinate']}
          readout={({ state }) => <CrsStatus frame={frameOf(state)} />}
        >
          {(state) => (
            <>
              <p>
                <Term of="y">Project north</Term> is the model’s Y axis, chosen to make the plan sit square on
                the page. <Term of="grid-north">Grid north</Term> is straight up the map,{' '}
                <Live value={formatDegrees(Math.abs(frameOf(state).transform.angle))} /> away.{' '}
                <Term of="true-north">True north</Term> points at the pole, and since meridians converge while
                grid lines do not, it is off by another <Live value={convergenceOf(state)} /> here. Set
                Eastings to 500000, the middle of the zone, and those two meet.
              </p>
              <p>
                A file may state TrueNorth as well as a conversion. It is only for information. Add it to the
                turn, and you have turned the building twice.
              </p>
            </>
          )}
        </LabStep>
      ),
    },
    { id: 'jitter', title: 'Why big numbers tremble', Body: Jitter },
  ],
  challenges: [
    {
      id: 'match',
      title: 'Put the house on its plot',
      Body: () => (
        <Match
          start={mapState(conversion({ Scale: 0.002 }), IN_MILLIMETRES)}
          target={mapState(conversion({ Scale: 0.001, XAxisAbscissa: -1, XAxisOrdinate: 1 }), IN_MILLIMETRES)}
          fields={['XAxisAbscissa', 'XAxisOrdinate', 'Scale']}
          judge={(answer, target) => judgeMatrix(frameOf(answer).matrix, frameOf(target).matrix)}
          praise="Any direction that goes as far west as it goes north will do."
        >
          <p>The origin is right, but the size and the turn are not. Match the ghost.</p>
        </Match>
      ),
    },
    {
      id: 'predict',
      title: 'Predict the coordinates',
      Body: () => (
        <PredictPoint
          start={TO_PREDICT}
          names={['east', 'north']}
          judge={(answer) => judgePoint(answer, TO_PREDICT.probe, frameOf(TO_PREDICT).matrix)}
          praise="With X pointing north, Y points west."
        >
          <p>
            Eastings is 500000 and Northings 5600000. The X axis is (0, 1) and Scale is 0.001. Where on the
            map is the corner at (20000, 10000) mm?
          </p>
        </PredictPoint>
      ),
    },
  ],
};
