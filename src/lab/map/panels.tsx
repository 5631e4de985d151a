import type { ReactNode } from 'react';
import { inverseOf, transformPoint } from '../../geometry/matrices.ts';
import type { Triple } from '../../geometry/vectors.ts';
import { formatDegrees, formatNumber } from '../../text/wording.ts';
import { asConversion } from '../../ifc/entities/coordinate-operations.ts';
import { symbolOf } from '../../ifc/units.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import { Notice, Row } from '../../ui/controls.tsx';
import { Locator } from '../../ui/Locator.tsx';
import { columnsOf, MatrixView } from '../../ui/MatrixView.tsx';
import { VectorField } from '../../ui/NumberField.tsx';
import { toast } from '../../ui/Toasts.tsx';
import type { LabProps, MapState } from '../state.ts';
import { mapCode } from '../three-code.ts';
import { footprintOf, frameOf } from './frame.ts';

const diagonal = (values: readonly number[]): number[][] =>
  values.map((value, column) => values.map((_, row) => (row === column ? value : 0)));
const factor = (value: number): string =>
  value < 0 ? `(${formatNumber(value, 6)})` : formatNumber(value, 6);

/** The equation form, for the probe. */
export function EquationPanel({ state }: LabProps<MapState>): ReactNode {
  const { transform, matrix, angular } = frameOf(state);
  const { scale, factors, angle, translation } = transform;
  const { XAxisAbscissa, XAxisOrdinate } = asConversion(state.entity);
  const [x, y, z] = state.probe.map(factor);
  const result = transformPoint(matrix, state.probe as Triple).map((value, axis) =>
    formatNumber(value, angular && axis < 2 ? 7 : 3),
  );
  const moved = translation.map((value) => `${value < 0 ? '−' : '+'} ${formatNumber(Math.abs(value), 7)}`);
  const [fx, fy, fz] = factors.map(
    (value) =>
      `${factor(scale)}·${state.entity.type === 'IfcMapConversionScaled' ? `${factor(value)}·` : ''}`,
  );
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((value) => factor(Number(value.toFixed(4))));
  const rigid = [x, y, z].map((value, axis) => [
    `Converted to the map’s unit, then moved.`,
    `${matrix.elements[axis * 5]?.toPrecision(6)}·${value} ${moved[axis]}`,
  ]);
  const working =
    state.entity.type === 'IfcRigidOperation'
      ? rigid
      : [
          [
            'Scale·FactorX·cos θ·x − Scale·FactorY·sin θ·y + Eastings',
            `${fx}${cos}·${x} − ${fy}${sin}·${y} ${moved[0]}`,
          ],
          [
            'Scale·FactorX·sin θ·x + Scale·FactorY·cos θ·y + Northings',
            `${fx}${sin}·${x} + ${fy}${cos}·${y} ${moved[1]}`,
          ],
          ['Scale·FactorZ·z + OrthogonalHeight', `${fz}${z} ${moved[2]}`],
        ];
  return (
    <ol className="steps">
      <li>
        <strong className="step-result">θ = {formatDegrees(angle)}</strong>
        <span>From east to the model’s X axis. It takes atan2: a plain arctan loses two quadrants.</span>
        <code>
          {XAxisAbscissa === null && XAxisOrdinate === null
            ? 'no axis is given, so no turn'
            : `atan2(${formatNumber(XAxisOrdinate ?? 0)}, ${formatNumber(XAxisAbscissa ?? 0)})`}
        </code>
      </li>
      {(['x', 'y', 'z'] as const).map((term, axis) => (
        <li key={term} data-term={term}>
          <strong className="step-result">{`${'ENH'[axis]} = ${result[axis]}`}</strong>
          <span>{working[axis]?.[0]}</span>
          <code>{working[axis]?.[1]}</code>
        </li>
      ))}
    </ol>
  );
}

export function MatrixPanel({ state }: LabProps<MapState>): ReactNode {
  const { transform, matrix, angular } = frameOf(state);
  const { scale, factors, angle, translation } = transform;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const decimals = angular ? 7 : 3;
  const linear = columnsOf(matrix.elements, 3).slice(0, 3);
  return (
    <div className="equation">
      <MatrixView
        label="Map point"
        captioned
        columns={[transformPoint(matrix, state.probe as Triple)]}
        decimals={decimals}
      />
      =
      {state.entity.type === 'IfcRigidOperation' ? (
        <MatrixView label="Change of unit" captioned columns={linear} />
      ) : (
        <>
          <MatrixView
            label="Turn"
            captioned
            columns={[
              [cos, sin, 0],
              [-sin, cos, 0],
              [0, 0, 1],
            ]}
          />
          ·
          <MatrixView label="Factors" captioned columns={diagonal(factors)} decimals={6} />·
          <MatrixView label="Scale" captioned columns={diagonal([scale, scale, scale])} decimals={6} />
        </>
      )}
      ·<MatrixView label="Probe" captioned columns={[state.probe]} />+
      <MatrixView label="Translation" captioned columns={[translation]} decimals={decimals} />
    </div>
  );
}

/** The probe three ways. Editing any one moves the other two. */
export function WherePanel({ state, onChange }: LabProps<MapState>): ReactNode {
  const frame = frameOf(state);
  const map = transformPoint(frame.matrix, state.probe as Triple);
  const lonLat = frame.lonLatOf(map);
  const back = inverseOf(frame.matrix);
  const fromMap = (point: number[] | null): void => {
    if (!point) toast('This CRS has no coordinates for that longitude and latitude.', true);
    else if (back)
      onChange({ ...state, probe: transformPoint(back, [point[0] ?? 0, point[1] ?? 0, point[2] ?? map[2]]) });
  };
  return (
    <div className="beside where">
      <div className="converter">
        <p className="hint">Convert a point: edit any row.</p>
        <Row label={`Local (${symbolOf(state.projectUnit)})`}>
          <VectorField
            label="Local"
            value={state.probe}
            onChange={(probe) => onChange({ ...state, probe })}
          />
        </Row>
        <Row label={frame.angular ? 'Map' : `E, N, H${frame.unit ? ` (${symbolOf(frame.unit)})` : ''}`}>
          <VectorField
            label="Map"
            names={['east', 'north', 'height']}
            value={map}
            decimals={frame.angular ? 7 : 3}
            step={frame.angular ? 1e-5 : 1}
            onChange={fromMap}
          />
        </Row>
        {lonLat && (
          <Row label="Lon, lat (°)">
            <VectorField
              label="WGS 84"
              names={['longitude', 'latitude']}
              value={lonLat}
              decimals={7}
              step={1e-5}
              onChange={([longitude = 0, latitude = 0]) => fromMap(frame.mapOf([longitude, latitude]))}
            />
          </Row>
        )}
        {!lonLat && (
          <Notice tone="warning">{frame.crsProblem ?? 'This point is no place on Earth in this CRS.'}</Notice>
        )}
        {!back && (
          <Notice tone="warning">
            A zero Scale or factor cannot be undone, so map points cannot be converted back.
          </Notice>
        )}
      </div>
      <Locator label="Locator map" footprint={footprintOf(state, frame)} area={frame.crs?.area ?? null} />
    </div>
  );
}

export const CodePanel = ({ state }: LabProps<MapState>): ReactNode => (
  <CodeBlock label="three.js code" code={mapCode(frameOf(state).matrix)} />
);
