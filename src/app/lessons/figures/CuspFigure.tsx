import type { ReactNode } from 'react';
import { Box3, MathUtils } from 'three';
import { domainOf } from '../../../core/geometry/curves/curve.ts';
import { nearestParameter } from '../../../core/geometry/curves/measure.ts';
import { analyse, probeAt, type Analysis } from '../../lab/offset/analysis.ts';
import type { OffsetState } from '../../lab/state.ts';
import { Handle } from '../../scene/Handle.tsx';
import { Leg, Marker, Path } from '../../scene/marks.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { formatNumber } from '../../../core/text/wording.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { useLastGood } from '../../ui/hooks.ts';
import { snapTo } from '../../ui/number-text.ts';
import { usePalette } from '../../ui/theme.ts';
import { at } from './marks.tsx';
import { Sketch, Slider, type Controlled } from './Sketch.tsx';

/** Keeps the whole circle in sight at a cusp. */
const HEADROOM = at(0, 4.6);
const ARMS = Array.from({ length: 41 }, (_, step) => step / 40);

/** How fast the fingertips move, for each step of the feet. */
const advanceAt = (analysis: Analysis, fraction: number): number =>
  1 - analysis.state.entity.Distance * probeAt(analysis, fraction).bend;

/** The probe moved to the first cusp of a curve that bends most tightly in its middle, or else to that middle. */
export function onCusp(state: OffsetState): OffsetState {
  const analysis = analyse(state);
  if (typeof analysis === 'string') return state;
  let [before, after] = [0, 0.5];
  while (after - before > 1e-9) {
    const middle = (before + after) / 2;
    if (advanceAt(analysis, middle) > 0) before = middle;
    else after = middle;
  }
  return { ...state, probe: after };
}

function verdictOn(advance: number): string {
  if (Math.abs(advance) < 0.01) return 'The arm just reaches the centre: the fingertips stand still.';
  return advance < 0
    ? 'The arm reaches past the centre: the fingertips go backwards.'
    : 'The arm does not reach the centre: the fingertips go forwards.';
}

/** The arm, and the circle of curvature whose centre it may reach. Faint arms all along show where they cross. */
export function CuspFigure({ value, onChange }: Controlled<OffsetState>): ReactNode {
  const palette = usePalette();
  const result = analyse(value);
  const analysis = useLastGood(typeof result === 'string' ? null : result);
  if (!analysis) return null;
  const { basis, basisLine, points, offset } = analysis;
  const { point, side, bend, onOffset } = probeAt(analysis, value.probe);
  const radius = 1 / Math.abs(bend);
  const centre = point.clone().addScaledVector(side, 1 / bend);
  const circle = Array.from({ length: 181 }, (_, step) => (step * Math.PI) / 90).map((angle) =>
    at(Math.cos(angle), Math.sin(angle)).multiplyScalar(radius).add(centre),
  );
  const { Distance } = analysis.state.entity;
  const [start, end] = domainOf(basis);
  const walkTo = (probe: number): void => onChange({ ...value, probe: MathUtils.clamp(probe, 0, 1) });
  const verdict = verdictOn(advanceAt(analysis, value.probe));
  const arms = ARMS.map((fraction) => probeAt(analysis, fraction)).map((each) => [each.point, each.onOffset]);
  const pane = {
    title: 'The arm and the circle',
    scene: (
      <>
        <Polylines lines={arms} colour={palette.grid} width={1} />
        <Polylines lines={[basisLine]} colour={palette.ink} width={2.5} layer={1} />
        <Polylines lines={[points]} colour={palette.accent} width={2.5} layer={2} />
      </>
    ),
    marks: (
      <>
        <Path term="curvature" className="given" points={circle} />
        <Leg
          right
          term="curvature"
          className="given"
          from={point}
          to={centre}
          label={`radius ${formatNumber(radius, 2)}`}
        />
        <Leg
          term="offset"
          className="broad"
          from={point}
          to={onOffset}
          label={`arm ${formatNumber(Distance, 2)}`}
        />
        {offset.cusps.map((cusp, index) => (
          <Marker key={index} at={cusp} term="cusp" glyph="diamond" label="cusp" />
        ))}
        <Marker term="curvature" glyph="ring" at={centre} label="centre" below />
      </>
    ),
    handles: (
      <>
        <Handle
          label="Probe"
          at={point}
          snap={false}
          term="probe"
          onMove={(move) => walkTo((nearestParameter(basis, move.point) - start) / (end - start))}
          onKey={(sideways, upwards) => walkTo(value.probe + (sideways + upwards) / 50)}
        />
        <Handle
          label="Distance"
          at={onOffset}
          track={{ line: side }}
          snap
          term="offset"
          shape="square"
          onMove={(move) =>
            onChange({
              ...value,
              entity: { ...value.entity, Distance: snapTo(move.point.sub(point).dot(side), move.step) },
            })
          }
        />
      </>
    ),
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Box3().setFromPoints([...basisLine, ...points, HEADROOM])}
      description={`The arm is ${formatNumber(Distance, 2)} long, and the radius of curvature is ${formatNumber(radius, 2)}. ${verdict}`}
      strip={
        <Slider
          label="Walk"
          reading={`${Math.round(value.probe * 100)}%`}
          range={[0, 1, 0.005]}
          value={value.probe}
          onChange={walkTo}
        />
      }
      lab={value}
    >
      <AttributeEditor
        entity={value.entity}
        fields={['Distance']}
        onChange={(entity) => onChange({ ...value, entity })}
      />
      <div className="figure-readout">
        {typeof result === 'string' ? <Notice tone="error">{result}</Notice> : <p>{verdict}</p>}
        <div>
          <Button disabled={offset.cusps.length === 0} onClick={() => onChange(onCusp(value))}>
            Stand at a cusp
          </Button>
        </div>
      </div>
    </Sketch>
  );
}
