import type { ReactNode } from 'react';
import { formatLonLat, formatMetres, listOf } from '../../../core/text/wording.ts';
import type { EpsgEntry } from '../../../core/map/crs/catalogue.ts';
import { centreOf, distanceFromArea } from '../../../core/map/crs/crs.ts';
import {
  asConversion,
  conversionFaults,
  geographicCrs,
  OPERATION_TYPES,
  projectedCrs,
  withOrigin,
  type CoordinateOperation,
} from '../../../core/ifc/entities/coordinate-operations.ts';
import { describe } from '../../../core/ifc/entities/registry.ts';
import type { MapFrame } from '../../../core/map/map-frame.ts';
import { METRE, pluralOf, sameSize } from '../../../core/ifc/units.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Button } from '../../ui/Button.tsx';
import { Notice, Row, Section, Select, Switch } from '../../ui/controls.tsx';
import { WhereRules } from '../../ui/RuleList.tsx';
import { StageSlider } from '../../ui/StageSlider.tsx';
import { UnitSelect } from '../../ui/UnitSelect.tsx';
import { withProjectUnit, type LabProps, type MapState } from '../state.ts';
import { CrsSearch } from './CrsSearch.tsx';
import { frameOf } from './frame.ts';
import { scaleVerdictOf } from './scale.ts';

const STAGES = ['as is', 'Scale', 'factors', 'turn', 'translate'];
const TYPE_OPTIONS = OPERATION_TYPES.map((type) => [type, type] as const);

export function MapControls({ state, onChange }: LabProps<MapState>): ReactNode {
  return (
    <StageSlider stages={STAGES} value={state.stage} onChange={(stage) => onChange({ ...state, stage })} />
  );
}

function retyped(entity: CoordinateOperation, type: string): CoordinateOperation {
  const { example } = describe(type);
  const current: Record<string, unknown> = asConversion(entity);
  const next = Object.fromEntries(
    Object.entries(example).map(([name, value]) => [
      name,
      name !== 'type' && name in current ? current[name] : value,
    ]),
  ) as CoordinateOperation;
  return withOrigin(next, [current.Eastings, current.Northings, current.OrthogonalHeight] as number[]);
}

/** The operation on another CRS. The house keeps its place on Earth if the new map covers it, and else goes to its middle. */
function onCrs(state: MapState, { code, kind, area }: EpsgEntry): CoordinateOperation {
  const before = frameOf(state);
  const lonLat = before.lonLatOf(before.transform.translation);
  const { entity } = state;
  const isGeographic = kind === 'geographic';
  const name = `EPSG:${code}`;
  const { unit } = frameOf({ ...state, entity: { ...entity, TargetCRS: projectedCrs(name) } });
  const TargetCRS = isGeographic ? geographicCrs(name) : projectedCrs(name, unit);
  const measure = { type: isGeographic ? 'IfcPlaneAngleMeasure' : 'IfcLengthMeasure', value: 0 };
  const next: CoordinateOperation =
    isGeographic || entity.type === 'IfcRigidOperation'
      ? {
          type: 'IfcRigidOperation',
          TargetCRS,
          FirstCoordinate: measure,
          SecondCoordinate: measure,
          Height: before.transform.translation[2],
        }
      : { ...entity, TargetCRS };
  const place = lonLat && (!area || distanceFromArea(area, lonLat) === 0) ? lonLat : area && centreOf(area);
  const origin = place && frameOf({ ...state, entity: next }).mapOf(place);
  return origin
    ? withOrigin(
        next,
        origin.map((value) => Number(value.toFixed(isGeographic ? 7 : 2))),
      )
    : next;
}

export function CrsStatus({ frame }: { frame: MapFrame }): ReactNode {
  const { crs, crsProblem } = frame;
  if (!crs) return <Notice tone="warning">{crsProblem}</Notice>;
  const lonLat = frame.lonLatOf(frame.transform.translation);
  const note = lonLat && frame.noteAt(lonLat);
  const outside = lonLat && crs.area ? distanceFromArea(crs.area, lonLat) : 0;
  return (
    <>
      <p>
        <strong>{crs.label}</strong>
        <br />
        {lonLat && formatLonLat(lonLat)}
      </p>
      {!lonLat && <Notice tone="warning">These coordinates are no place on Earth in this CRS.</Notice>}
      {outside > 0 && (
        <Notice tone="warning">
          That is {formatMetres(outside)} outside the area that this CRS is meant for.
        </Notice>
      )}
      {crs.contradiction && <Notice tone="warning">{crs.contradiction}</Notice>}
      {note && <p className="hint">{note}</p>}
    </>
  );
}

export function ScaleAdvice({ state, onChange }: LabProps<MapState>): ReactNode {
  const { projectUnit } = state;
  const { neededScale, unit } = frameOf(state);
  const verdict = scaleVerdictOf(state);
  if (!verdict || !unit || neededScale === null) return null;
  const { mended, isInFactors, oddFactors } = verdict;
  return (
    <Notice tone={mended || oddFactors.length > 0 ? 'warning' : 'success'}>
      A project in {pluralOf(projectUnit)} on a map in {pluralOf(unit)} calls for Scale{' '}
      {Number(neededScale.toPrecision(12))}.{' '}
      {isInFactors &&
        'The factors make up for it, so the house has the right size, but tools that read only Scale get it wrong. '}
      {oddFactors.length > 0 &&
        `${listOf(oddFactors)} ${oddFactors.length > 1 ? 'resize' : 'resizes'} the house: real factors are very near 1. `}
      {mended && <Button onClick={() => onChange({ ...state, entity: mended })}>Use it</Button>}
    </Notice>
  );
}

function Attributes({ state, onChange }: LabProps<MapState>): ReactNode {
  const { entity } = state;
  const { angular, unit } = frameOf(state);
  return (
    <AttributeEditor
      entity={entity}
      fields={Object.keys(entity).filter((name) => name !== 'TargetCRS')}
      numbered
      unit={angular ? null : unit}
      faults={conversionFaults(entity).map(({ message }) => message)}
      onChange={(next) => onChange({ ...state, entity: next })}
    />
  );
}

const ProjectUnit = ({ state, onChange }: LabProps<MapState>): ReactNode => (
  <Row label="Project unit">
    <UnitSelect
      label="Project unit"
      value={state.projectUnit}
      onChange={(unit) => onChange(withProjectUnit(state, unit))}
    />
  </Row>
);

export const MapFields = ({
  fields,
  ...props
}: LabProps<MapState> & { fields?: readonly string[] }): ReactNode =>
  fields ? (
    <AttributeEditor
      entity={props.state.entity}
      fields={fields}
      onChange={(entity) => props.onChange({ ...props.state, entity })}
    />
  ) : (
    <>
      <Attributes {...props} />
      <div className="attributes">
        <ProjectUnit {...props} />
        <Row label="TargetCRS">
          {frameOf(props.state).crs?.label ?? props.state.entity.TargetCRS?.Name ?? 'none'}
        </Row>
      </div>
    </>
  );

/** One of the two references that say what the operation leads from and to. */
const End = ({
  position,
  name,
  children,
}: {
  position: number;
  name: string;
  children: ReactNode;
}): ReactNode => (
  <div className="attribute">
    <span className="attribute-name">
      <span className="attribute-position">{position}</span>
      {name}
    </span>
    <span className="hint">{children}</span>
  </div>
);

export function MapAttributes({ state, onChange }: LabProps<MapState>): ReactNode {
  const { entity } = state;
  const { TargetCRS: crs } = entity;
  const setEntity = (next: CoordinateOperation): void => onChange({ ...state, entity: next });
  return (
    <>
      <Select
        label="Entity"
        value={entity.type}
        options={TYPE_OPTIONS}
        onChange={(type) => setEntity(retyped(entity, type))}
      />
      <div className="attributes map-ends">
        <End position={1} name="SourceCRS">
          The model’s 3D context, in {pluralOf(state.projectUnit)}
        </End>
        <End position={2} name="TargetCRS">
          {crs?.Name ?? 'None'}, which is set below
        </End>
      </div>
      <Attributes state={state} onChange={onChange} />
    </>
  );
}

/** The units and the CRS. */
export function MapSettings({ state, onChange }: LabProps<MapState>): ReactNode {
  const { entity } = state;
  const { TargetCRS: crs } = entity;
  const frame = frameOf(state);
  const setEntity = (next: CoordinateOperation): void => onChange({ ...state, entity: next });
  return (
    <>
      <Section title="Units">
        <ProjectUnit state={state} onChange={onChange} />
        {crs?.type === 'IfcProjectedCRS' && (
          <Row label="Map unit">
            <UnitSelect
              label="Map unit"
              value={frame.unit ?? METRE}
              onChange={(MapUnit) => setEntity({ ...entity, TargetCRS: { ...crs, MapUnit } })}
            />
          </Row>
        )}
        {crs?.type === 'IfcProjectedCRS' &&
          !crs.MapUnit &&
          frame.unit &&
          !sameSize(frame.unit.size, state.projectUnit.size) && (
            <p className="hint">
              MapUnit is omitted, so by the standard it is the project’s unit. We take the CRS’s own{' '}
              {pluralOf(frame.unit)}, which is what such a file usually means.
            </p>
          )}
        <ScaleAdvice state={state} onChange={onChange} />
      </Section>
      <Section title="TargetCRS">
        <CrsSearch onChoose={(entry) => setEntity(onCrs(state, entry))} />
        <CrsStatus frame={frame} />
        <details>
          <summary>Its attributes, and well-known text</summary>
          <AttributeEditor entity={entity} fields={['TargetCRS']} onChange={setEntity} />
          <p className="hint">A known EPSG code in Name comes first. To use the text, set Name to WKT.</p>
        </details>
      </Section>
    </>
  );
}

export function MapForm({ state, onChange }: LabProps<MapState>): ReactNode {
  return (
    <>
      <Section title="Attributes">
        <MapAttributes state={state} onChange={onChange} />
      </Section>
      <MapSettings state={state} onChange={onChange} />
      <WhereRules entity={state.entity} />
      <Section title="Picture">
        <Switch label="Snap" value={state.snap} onChange={(snap) => onChange({ ...state, snap })} />
      </Section>
    </>
  );
}
