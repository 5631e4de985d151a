import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { domainOf } from '../../../core/geometry/curves/curve.ts';
import type { OffsetCurve } from '../../../core/geometry/curves/entities.ts';
import { countOf, formatNumber } from '../../../core/text/wording.ts';
import { describe } from '../../../core/ifc/entities/registry.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Button } from '../../ui/Button.tsx';
import { Facts, Notice, Row, Section, Segmented, Select, Switch } from '../../ui/controls.tsx';
import { NumberField, VectorField } from '../../ui/NumberField.tsx';
import { WhereRules } from '../../ui/RuleList.tsx';
import { UnitSelect } from '../../ui/UnitSelect.tsx';
import { operator2D } from '../../../core/ifc/writing/operators.ts';
import type { LabProps, OffsetState } from '../state.ts';
import { analyse, probeAt, type Analysis } from './analysis.ts';
import { reversedEntity, SPIRAL_RANGE } from './curve-edits.ts';

const TYPES = [
  ['IfcOffsetCurve2D', 'IfcOffsetCurve2D'],
  ['IfcOffsetCurve3D', 'IfcOffsetCurve3D'],
] as const;
export const JOINS = [
  ['round', 'Round'],
  ['mitre', 'Mitred'],
] as const;

function ReverseButton({ state, onChange }: LabProps<OffsetState>): ReactNode {
  const analysis = analyse(state);
  const reverse = ({ basis }: Analysis): void =>
    onChange({
      ...state,
      probe: 1 - state.probe,
      entity: { ...state.entity, BasisCurve: reversedEntity(state.entity.BasisCurve, domainOf(basis)) },
    });
  return (
    <Button
      icon={ArrowLeftRight}
      disabled={typeof analysis === 'string'}
      onClick={() => typeof analysis === 'string' || reverse(analysis)}
    >
      Reverse the curve
    </Button>
  );
}

export function OffsetControls({ state, onChange }: LabProps<OffsetState>): ReactNode {
  const analysis = analyse(state);
  const reading = `u = ${typeof analysis === 'string' ? '?' : formatNumber(probeAt(analysis, state.probe).parameter, 2)}`;
  return (
    <div className="stage-slider probe-slider">
      <span>Probe</span>
      <input
        type="range"
        aria-label="Probe along the curve"
        aria-valuetext={reading}
        min={0}
        max={1}
        step={0.005}
        value={state.probe}
        onChange={(event) => onChange({ ...state, probe: event.target.valueAsNumber })}
      />
      <span className="probe-reading">{reading}</span>
      <ReverseButton state={state} onChange={onChange} />
    </div>
  );
}

function Truth({
  analysis: { selfIntersects, crossings, joinLoops, offset, points, state },
}: {
  analysis: Analysis;
}): ReactNode {
  const claim = state.entity.SelfIntersect;
  const truth = selfIntersects
    ? `crosses itself ${['once', 'twice'][crossings.length - 1] ?? countOf(crossings.length, 'time')}`
    : 'does not cross itself';
  const verdict =
    claim === 'unknown'
      ? 'SelfIntersect makes no claim'
      : claim === selfIntersects
        ? 'SelfIntersect is right'
        : `SelfIntersect says ${claim}, which is wrong`;
  return (
    <>
      <Notice tone={claim === 'unknown' ? 'info' : claim === selfIntersects ? 'success' : 'warning'}>
        {verdict}: the offset {truth}.
      </Notice>
      {offset.corners.length > 0 && (
        <Notice tone="warning">
          The basis has {countOf(offset.corners.length, 'corner')}, but the standard asks for a tangent
          everywhere, and defines no offset at a corner.
          {joinLoops.length > 0 &&
            ` Our join makes ${countOf(joinLoops.length, 'loop')} there, which the verdict does not count.`}
        </Notice>
      )}
      {offset.gaps.length > 0 && (
        <Notice tone="warning">
          The basis has {countOf(offset.gaps.length, 'gap')} between its segments.
        </Notice>
      )}
      <Facts
        facts={[
          ['Cusps', offset.cusps.length, 'cusp'],
          ['Crossings', crossings.length, 'crossing'],
          ['Points', points.length],
        ]}
      />
    </>
  );
}

/** Another kind of curve has another kind of parameter, so it starts from a range that suits it. */
const rangeFor = ({ BasisCurve: { type } }: OffsetCurve, before: OffsetCurve): Partial<OffsetState> =>
  type === before.BasisCurve.type ? {} : { range: type.endsWith('Spiral') ? SPIRAL_RANGE : [0, 1] };

function CurveFields({ state, onChange }: LabProps<OffsetState>): ReactNode {
  const { entity } = state;
  const set = (changes: Partial<OffsetState>): void => onChange({ ...state, ...changes });
  return (
    <>
      <details className="basis">
        <summary>
          <span className="attribute-position">1</span> <strong>BasisCurve</strong>{' '}
          <span className="hint">{entity.BasisCurve.type}</span>
        </summary>
        <AttributeEditor
          entity={entity}
          fields={['BasisCurve']}
          onChange={(next) => set({ entity: next, ...rangeFor(next, entity) })}
        />
      </details>
      <AttributeEditor
        entity={entity}
        fields={['Distance', 'SelfIntersect', 'RefDirection']}
        numbered
        onChange={(next) => set({ entity: next })}
      />
    </>
  );
}

const OperatorFields = ({ state, onChange }: LabProps<OffsetState>): ReactNode =>
  state.operator && (
    <AttributeEditor
      entity={state.operator}
      prefix="Operator "
      onChange={(operator) => onChange({ ...state, operator })}
    />
  );

export const OffsetFields = ({
  fields,
  ...props
}: LabProps<OffsetState> & { fields?: readonly string[] }): ReactNode =>
  fields ? (
    <AttributeEditor
      entity={props.state.entity}
      fields={fields}
      onChange={(entity) => props.onChange({ ...props.state, entity })}
    />
  ) : (
    <>
      <CurveFields {...props} />
      {props.state.operator && <p className="hint">The operator</p>}
      <OperatorFields {...props} />
    </>
  );

export function OffsetForm({ state, onChange }: LabProps<OffsetState>): ReactNode {
  const { entity, operator } = state;
  const analysis = analyse(state);
  const good = typeof analysis === 'string' ? null : analysis;
  const set = (changes: Partial<OffsetState>): void => onChange({ ...state, ...changes });
  return (
    <>
      <Section title="Attributes">
        <Select
          label="Entity"
          value={entity.type}
          options={TYPES}
          onChange={(type) =>
            set({ entity: describe(type).example as OffsetCurve, operator: null, camera: null })
          }
        />
        <CurveFields state={state} onChange={onChange} />
        {good && <Truth analysis={good} />}
      </Section>
      <Section title="Drawing">
        <Row label="Tolerance">
          <NumberField
            label="Tolerance"
            value={state.tolerance}
            step={0.005}
            refuse={(value) => (value >= 1e-12 ? null : 'It must be greater than zero.')}
            onChange={(tolerance) => set({ tolerance })}
          />
        </Row>
        {good && good.tolerance > state.tolerance && (
          <p className="hint">
            That is too fine for a curve of this size, so it is drawn to {formatNumber(good.tolerance)}.
          </p>
        )}
        <Row label="Corners">
          <Segmented label="Corners" value={state.join} options={JOINS} onChange={(join) => set({ join })} />
        </Row>
        <Row label="Angle unit">
          <UnitSelect
            label="Angle unit"
            value={state.angleUnit}
            onChange={(angleUnit) => set({ angleUnit })}
          />
        </Row>
        {(!good || good.basis.window) && (
          <Row label="Range drawn">
            <VectorField
              label="Range"
              names={['from', 'to']}
              value={state.range}
              onChange={([from = 0, to = 1]) => set({ range: [from, to] })}
            />
          </Row>
        )}
        <div className="switches">
          <Switch label="Trim loops" value={state.trimLoops} onChange={(trimLoops) => set({ trimLoops })} />
          <Switch label="Family of offsets" value={state.family} onChange={(family) => set({ family })} />
          <Switch label="Snap" value={state.snap} onChange={(snap) => set({ snap })} />
        </div>
      </Section>
      {entity.type === 'IfcOffsetCurve2D' && (
        <Section title="Operator">
          <Switch
            label="Apply a 2D operator"
            value={operator !== null}
            onChange={(on) =>
              set({ operator: on ? operator2D({ Axis1: [1, 0], Axis2: [0, -1], Scale2: null }) : null })
            }
          />
          <OperatorFields state={state} onChange={onChange} />
          {good?.orders && (
            <Notice>
              {good.orders.apart > 0
                ? `The two orders differ by up to ${formatNumber(good.orders.apart, 2)}.`
                : 'The two orders give the same curve.'}
            </Notice>
          )}
        </Section>
      )}
      <WhereRules entity={entity} />
    </>
  );
}
