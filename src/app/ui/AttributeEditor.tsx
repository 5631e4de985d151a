import { Minus, Plus } from 'lucide-react';
import { createContext, memo, use, type ReactNode } from 'react';
import {
  isList,
  optionFor,
  sameValue,
  type Attribute,
  type Entity,
  type Value,
  type ValueType,
} from '../../core/ifc/entities/description.ts';
import { describe } from '../../core/ifc/entities/registry.ts';
import { paired } from '../../core/ifc/entities/turn.ts';
import { verdictsOn } from '../../core/ifc/entities/where-rules.ts';
import { symbolOf, type Unit } from '../../core/ifc/units.ts';
import { AngleRow } from './AngleRow.tsx';
import { blankValue, nextItem } from './blank-value.ts';
import { IconButton } from './Button.tsx';
import { Segmented, Select } from './controls.tsx';
import { useSteady } from './memo-control.tsx';
import { NumberField, VectorField } from './NumberField.tsx';
import { AXIS_TERMS } from './terms.ts';
import { UnitSelect } from './UnitSelect.tsx';

/** A longer list is left to the STEP text, so that a surveyed curve cannot freeze the form. */
const MAX_ITEMS_SHOWN = 40;
const LOGICAL = [
  [true, 'True'],
  [false, 'False'],
  ['unknown', 'Unknown'],
] as const;
const isRatio = (name: string): boolean => /Scale|Factor|XAxis|Knots|Weights|Coefficients/.test(name);
const isLength = (name: string, type: ValueType, value: Value): boolean =>
  type.kind === 'typed'
    ? /Length/.test((value as Entity | null)?.type ?? '')
    : type.kind === 'point' || /^(Eastings|Northings|Offset)|Height$/.test(name);
/** The unit of an entity's lengths, and of those of the entities in it. */
const LengthUnit = createContext<Unit | null>(null);
export const shortType = (type: string): string =>
  type.replace('IfcCartesianTransformationOperator', 'Operator').replace(/^Ifc/, '');

export const resized = (coordinates: readonly number[], count: number): number[] =>
  [...coordinates, 0, 0].slice(0, count);

interface ValueEditorProps {
  label: string;
  type: ValueType;
  value: Value;
  isDefault?: boolean;
  onChange: (value: Value) => void;
}

function ListEditor({
  label,
  of,
  items,
  onChange,
}: {
  label: string;
  of: ValueType;
  items: readonly Value[];
  onChange: (items: Value[]) => void;
}): ReactNode {
  const isInline = of.kind === 'real' || of.kind === 'integer';
  return (
    <div className={isInline ? 'list list-inline' : 'list'}>
      {items.slice(0, MAX_ITEMS_SHOWN).map((item, index) => (
        <div className="list-item" key={index}>
          {!isInline && <span className="list-index">{index + 1}</span>}
          <ValueEditor
            label={`${label} ${index + 1}`}
            type={of}
            value={item}
            onChange={(next) => onChange(items.with(index, next))}
          />
          {!isInline && (
            <IconButton
              icon={Minus}
              label={`Remove ${label} ${index + 1}`}
              disabled={items.length === 1}
              onClick={() => onChange(items.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      {items.length > MAX_ITEMS_SHOWN && (
        <p className="hint">{items.length - MAX_ITEMS_SHOWN} more are in the STEP text.</p>
      )}
      <span className="list-actions">
        {isInline && (
          <IconButton
            icon={Minus}
            label={`Remove the last of ${label}`}
            disabled={items.length === 1}
            onClick={() => onChange(items.slice(0, -1))}
          />
        )}
        <IconButton
          icon={Plus}
          label={`Add to ${label}`}
          onClick={() => onChange([...items, nextItem(of, items)])}
        />
      </span>
    </div>
  );
}

function ValueEditor({ label, type, value, isDefault, onChange }: ValueEditorProps): ReactNode {
  const entity = value as Entity;
  const typeOptions = (types: readonly string[]): [string, string][] =>
    [...new Set([...types, entity.type])].map((name) => [name, shortType(name)]);
  switch (type.kind) {
    case 'real':
      return (
        <NumberField
          label={label}
          value={value as number}
          step={isRatio(label) ? 0.05 : undefined}
          isDefault={isDefault}
          onChange={onChange}
        />
      );
    case 'integer':
      return (
        <NumberField
          label={label}
          value={value as number}
          step={1}
          refuse={(next) => (Number.isInteger(next) ? null : 'It must be a whole number.')}
          onChange={onChange}
        />
      );
    case 'boolean':
    case 'logical':
      return (
        <Segmented<Value>
          label={label}
          value={value}
          options={LOGICAL.slice(0, type.kind === 'logical' ? 3 : 2)}
          onChange={onChange}
        />
      );
    case 'enum':
      return (
        <Select
          label={label}
          value={value as string}
          options={type.values.map((name) => [name, name])}
          onChange={onChange}
        />
      );
    case 'point':
    case 'direction':
    case 'tuple':
      return (
        <VectorField
          label={label}
          value={value as number[]}
          step={type.kind === 'direction' ? 0.05 : undefined}
          isDefault={isDefault}
          resizable
          onChange={onChange}
        />
      );
    case 'unit':
      return <UnitSelect label={label} value={value as Unit} onChange={onChange} />;
    case 'list':
      return <ListEditor label={label} of={type.of} items={value as Value[]} onChange={onChange} />;
    case 'typed':
      return (
        <div className="typed">
          {type.types.length > 1 && (
            <Select
              label={`${label} type`}
              value={entity.type}
              options={typeOptions(type.types)}
              onChange={(name) => onChange({ ...entity, type: name })}
            />
          )}
          <ValueEditor
            label={label}
            type={type.of}
            value={entity.value ?? 0}
            onChange={(next) => onChange({ ...entity, value: next })}
          />
        </div>
      );
    case 'select': {
      const chosen = optionFor(type.options, value);
      const options = type.options.map(
        ({ kind }) => [kind, kind === 'point' ? 'Point' : 'Parameter'] as const,
      );
      return (
        <div className="typed">
          <Select
            label={`${label} kind`}
            value={chosen.kind}
            options={options}
            onChange={(kind) =>
              onChange(blankValue(type.options.find((option) => option.kind === kind) ?? chosen))
            }
          />
          <ValueEditor label={label} type={chosen} value={value} onChange={onChange} />
        </div>
      );
    }
    case 'entity':
      return (
        <div className="nested">
          {type.types.length > 1 && (
            <Select
              label={`${label} type`}
              value={entity.type}
              options={typeOptions(type.types)}
              onChange={(name) => onChange(describe(name).example)}
            />
          )}
          <AttributeEditor entity={entity} prefix={`${label} `} onChange={onChange} />
        </div>
      );
    case 'wellKnownText':
      return (
        <textarea
          aria-label={label}
          rows={4}
          spellCheck={false}
          value={value as string}
          onChange={(event) => onChange(event.target.value)}
        />
      );
    default:
      return (
        <input
          type="text"
          aria-label={label}
          spellCheck={false}
          value={value as string}
          onChange={(event) => onChange(event.target.value)}
        />
      );
  }
}

interface AttributeRowProps {
  attribute: Attribute;
  position: number | null;
  prefix: string;
  value: Value;
  byDefault: Value;
  fault: string | undefined;
  /** How many components a WHERE rule wants it to have. */
  dim?: number;
  onChange: (name: string, value: Value) => void;
}

function Row({
  attribute: { name, type, about, optional, dispensable, axis },
  position,
  prefix,
  value,
  byDefault,
  fault,
  dim,
  onChange,
}: AttributeRowProps): ReactNode {
  const unit = use(LengthUnit);
  const label = prefix + name;
  const shown = value ?? byDefault;
  const set = (next: Value): void => onChange(name, next);
  const isWide = shown !== null && /entity|list|wellKnownText/.test(type.kind);
  return (
    <div
      className={isWide ? 'attribute attribute-wide' : 'attribute'}
      data-term={
        axis === undefined ? (/Origin|Location/.test(name) ? 'origin' : undefined) : AXIS_TERMS[axis]
      }
    >
      <span
        className={name.length > 12 && !isWide ? 'attribute-name long-name' : 'attribute-name'}
        title={about}
      >
        {position !== null && <span className="attribute-position">{position}</span>}
        {name}
      </span>
      <div className="attribute-value">
        {shown === null ? (
          <span className="hint">omitted</span>
        ) : (
          <ValueEditor label={label} type={type} value={shown} isDefault={value === null} onChange={set} />
        )}
      </div>
      <span className="attribute-switches">
        {unit && isLength(name, type, shown) && <span className="attribute-unit">{symbolOf(unit)}</span>}
        {(optional || (dispensable && value === null)) && (
          <button
            type="button"
            className="mini omit"
            aria-label={`Omit ${label}`}
            aria-pressed={value === null}
            title={value === null ? 'Omitted ($). Click to give it.' : 'Omit it ($)'}
            onClick={() => set(value === null ? (byDefault ?? blankValue(type)) : null)}
          >
            $
          </button>
        )}
      </span>
      {fault && (
        <span className="field-error">
          {fault}{' '}
          {dim !== undefined && isList(value) && value.length !== dim && (
            <button
              type="button"
              className="text-button"
              onClick={() => set(resized(value as number[], dim))}
            >
              Make it {dim}D
            </button>
          )}
        </span>
      )}
    </div>
  );
}

// Dragging a handle changes one attribute many times a second, and the other rows can stay as they are.
export const AttributeRow = memo(
  Row,
  (a, b) =>
    a.attribute === b.attribute &&
    a.value === b.value &&
    a.fault === b.fault &&
    a.prefix === b.prefix &&
    sameValue(a.byDefault, b.byDefault),
);

interface AttributeEditorProps<T> {
  entity: T;
  onChange: (entity: T) => void;
  /** Only these attributes; by default all. */
  fields?: readonly string[];
  /** Sentences that each start with the attribute they are about. Broken WHERE rules are added. */
  faults?: readonly string[];
  prefix?: string;
  /** Show each attribute's position in the STEP line. */
  numbered?: boolean;
  /** The unit of its lengths, to show beside them. */
  unit?: Unit | null;
  /** It is part of someone's model: offer an angle, and keep Axis and RefDirection together. */
  guided?: boolean;
}

/** The form for any described entity: its attributes under their IFC names, in their order. */
export function AttributeEditor<T extends Entity>({
  entity,
  onChange,
  fields,
  faults = [],
  prefix = '',
  numbered = !fields,
  unit,
  guided,
}: AttributeEditorProps<T>): ReactNode {
  const change = useSteady((name: string, value: Value) => {
    const next = { ...entity, [name]: value };
    onChange(guided ? paired(entity, next) : next);
  });
  const hasAngle = guided ?? (prefix === '' && !fields && /^IfcAxis2Placement\dD/.test(entity.type));
  const messages = [...faults, ...verdictsOn(entity).flatMap(({ fault }) => fault ?? [])];
  const faultOf = (name: string): string | undefined =>
    messages.find((message) => message.replace(/^Scl/, 'Scale').split(/\W/)[0] === name);
  const rows = (
    <div className="attributes">
      {describe(entity.type).attributes.map((attribute, index) => {
        const { name, type } = attribute;
        if (type.kind === 'outside' || (fields && !fields.includes(name))) return null;
        const value = entity[name] ?? null;
        return (
          <AttributeRow
            key={name}
            attribute={attribute}
            position={prefix === '' && numbered && type.kind !== 'wellKnownText' ? index + 1 : null}
            prefix={prefix}
            value={value}
            byDefault={attribute.byDefault?.(entity) ?? null}
            fault={value === null && name.startsWith('Scale') && name !== 'Scale' ? undefined : faultOf(name)}
            dim={describe(entity.type).rules.find((rule) => rule.dim?.attribute === name)?.dim?.count}
            onChange={change}
          />
        );
      })}
      {hasAngle && <AngleRow entity={entity} onChange={onChange} />}
    </div>
  );
  return unit === undefined ? rows : <LengthUnit value={unit}>{rows}</LengthUnit>;
}
