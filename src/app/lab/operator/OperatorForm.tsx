import type { ReactNode } from 'react';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, isOperator } from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { formatExact, formatExactVector } from '../../../core/text/working.ts';
import { retyped, TRANSFORM_TYPES } from '../../../core/ifc/entities/transforms.ts';
import { verdictsOn } from '../../../core/ifc/entities/where-rules.ts';
import { SHAPE_NAMES, type ShapeName } from '../../scene/shapes.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Facts, Notice, Row, Section, Select, Switch } from '../../ui/controls.tsx';
import { NumberField, VectorField } from '../../ui/NumberField.tsx';
import { RuleList } from '../../ui/RuleList.tsx';
import { StageSlider } from '../../ui/StageSlider.tsx';
import { AXIS_TERMS } from '../../ui/terms.ts';
import type { LabProps, OperatorState } from '../state.ts';

const TYPE_OPTIONS = TRANSFORM_TYPES.map(
  (type) => [type, type.replace('CartesianTransformation', '…')] as const,
);
const SHAPE_OPTIONS = Object.entries(SHAPE_NAMES) as [ShapeName, string][];
const refuseSize = (size: number): string | null => (size >= 1e-6 ? null : 'It must be greater than zero.');
const STAGES = ['identity', 'scale', 'turn or mirror', 'move'];

export function OperatorControls({ state, onChange }: LabProps<OperatorState>): ReactNode {
  return (
    <StageSlider stages={STAGES} value={state.stage} onChange={(stage) => onChange({ ...state, stage })} />
  );
}

export const OperatorFields = ({ state, onChange }: LabProps<OperatorState>): ReactNode => (
  <AttributeEditor entity={state.entity} onChange={(entity) => onChange({ ...state, entity })} />
);

export function OperatorForm({ state, onChange }: LabProps<OperatorState>): ReactNode {
  const { entity, probe } = state;
  const { dim, scales, u, space, indeterminacies, implicitMirror, matrix } = evaluateTransform(entity);
  const set = (changes: Partial<OperatorState>): void => onChange({ ...state, ...changes });
  const scaleNames = isOperator(entity)
    ? ['Scl', 'Scale2' in entity && 'Scl2', 'Scale3' in entity && 'Scl3']
    : [];
  return (
    <>
      <Section title="Attributes">
        <Select
          label="Entity"
          value={entity.type}
          options={TYPE_OPTIONS}
          onChange={(type) => set({ entity: retyped(entity, type), camera: null })}
        />
        <OperatorFields state={state} onChange={onChange} />
        <p className="hint">
          <code>$</code> omits an attribute, and its default shows dashed. Drag a number to scrub it.
        </p>
        {indeterminacies.length > 0 && (
          <Notice tone="warning">
            {indeterminacies.join(' ')} The schema gives no answer, so a fallback is shown.
          </Notice>
        )}
        {implicitMirror && (
          <Notice tone="warning">This mirrors only because the omitted Axis2 defaults to (0, 1, 0).</Notice>
        )}
      </Section>
      <Section title="Derived">
        <div className="derived-facts">
          <Facts
            facts={u
              .slice(0, space)
              .map(
                (axis, index) =>
                  [
                    `${isOperator(entity) ? 'U' : 'P'}${index + 1}`,
                    formatExactVector(axis.slice(0, space), 3),
                    AXIS_TERMS[index],
                  ] as const,
              )}
          />
          <Facts
            facts={scaleNames.map(
              (name, axis) =>
                typeof name === 'string' && ([name, formatExact(scales[axis]!), AXIS_TERMS[axis]] as const),
            )}
          />
          <Facts facts={[['Dim', dim]]} />
        </div>
      </Section>
      <Section title="WHERE rules">
        <RuleList verdicts={verdictsOn(entity)} />
      </Section>
      <Section title="Picture">
        <Row label="Probe">
          <VectorField
            label="Probe"
            value={probe.slice(0, space)}
            onChange={([x = 0, y = 0, z = 0]) => set({ probe: [x, y, z] })}
          />
        </Row>
        <Row label="lands at">
          <output aria-live="off">
            {formatVector(transformPoint(matrix, probe as Triple).slice(0, space))}
          </output>
        </Row>
        <Row label="Shape">
          <Select
            label="Shape"
            value={state.shape}
            options={SHAPE_OPTIONS}
            onChange={(shape) => set({ shape })}
          />
        </Row>
        <Row label="Shape size">
          <NumberField
            label="Shape size"
            value={state.size}
            refuse={refuseSize}
            onChange={(size) => set({ size })}
          />
        </Row>
        <div className="switches">
          <Switch label="Ghost of the original" value={state.ghost} onChange={(ghost) => set({ ghost })} />
          <Switch label="Snap" value={state.snap} onChange={(snap) => set({ snap })} />
        </div>
      </Section>
    </>
  );
}
