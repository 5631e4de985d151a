import type { ReactNode } from 'react';
import { mapPartsAt } from '../../../core/geometry/map-conversion.ts';
import { inverseOf, transformPoint } from '../../../core/geometry/matrices.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { symbolOf } from '../../../core/ifc/units.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import { Notice, Row } from '../../ui/controls.tsx';
import { Locator } from '../../ui/Locator.tsx';
import { columnsOf, MatrixView } from '../../ui/MatrixView.tsx';
import { VectorField } from '../../ui/NumberField.tsx';
import { Steps } from '../Steps.tsx';
import { toast } from '../../ui/Toasts.tsx';
import type { LabProps, MapState } from '../state.ts';
import { mapCode } from '../three-code.ts';
import { equationsOf } from './equations.ts';
import { footprintOf, frameOf, matrixAt } from './frame.ts';

const diagonal = (values: readonly number[]): number[][] =>
  values.map((value, column) => values.map((_, row) => (row === column ? value : 0)));

/** The equation form, for the probe. */
export function EquationPanel({ state }: LabProps<MapState>): ReactNode {
  return <Steps steps={equationsOf(state).steps} />;
}

export function MatrixPanel({ state }: LabProps<MapState>): ReactNode {
  const frame = frameOf(state);
  const { transform, angular } = frame;
  const matrix = matrixAt(frame, state.stage);
  const { scale, factors, angle, translation } = mapPartsAt(transform, state.stage);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const { decimals } = equationsOf(state);
  const linear = columnsOf(matrix.elements, 3).slice(0, 3);
  return (
    <div className="equation">
      <MatrixView
        label="Map point"
        captioned
        columns={[transformPoint(matrix, state.probe as Triple)]}
        decimals={angular ? 7 : 3}
        isResult
      />
      =
      {state.entity.type === 'IfcRigidOperation' ? (
        <MatrixView label="Change of unit" captioned columns={linear} decimals={decimals} />
      ) : (
        <>
          <MatrixView
            label="Turn"
            decimals={decimals}
            captioned
            columns={[
              [cos, sin, 0],
              [-sin, cos, 0],
              [0, 0, 1],
            ]}
          />
          ·
          <MatrixView label="Factors" captioned columns={diagonal(factors)} decimals={decimals} />·
          <MatrixView label="Scale" captioned columns={diagonal([scale, scale, scale])} decimals={decimals} />
        </>
      )}
      ·<MatrixView label="Probe" captioned columns={[state.probe]} decimals={decimals} />+
      <MatrixView label="Translation" captioned columns={[translation]} decimals={decimals} />
    </div>
  );
}

/** The probe three ways. Editing any one moves the other two. */
export function WherePanel({ state, onChange }: LabProps<MapState>): ReactNode {
  const frame = frameOf(state);
  const map = transformPoint(frame.matrix, state.probe as Triple);
  const lonLat = frame.lonLatOf(map);
  const note = lonLat && frame.noteAt(lonLat);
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
        {note && <p className="hint">{note}</p>}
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
