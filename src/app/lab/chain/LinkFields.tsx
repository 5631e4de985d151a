import type { ReactNode } from 'react';
import type { ChainLink, GridLink, LinearLink } from '../../../core/chain/links.ts';
import { conversionFaults } from '../../../core/ifc/entities/coordinate-operations.ts';
import { CURVE } from '../../../core/ifc/entities/curves.ts';
import { DIRECTION, type Attribute, type Value } from '../../../core/ifc/entities/description.ts';
import { AttributeEditor, AttributeRow } from '../../ui/AttributeEditor.tsx';
import { Row } from '../../ui/controls.tsx';
import { useSteady } from '../../ui/memo-control.tsx';
import { VectorField } from '../../ui/NumberField.tsx';

interface LinkFieldsProps<L extends ChainLink> {
  link: L;
  onChange: (link: L) => void;
  /** Only these attributes; by default all. */
  fields?: readonly string[];
}

const REF_DIRECTION: Attribute = {
  name: 'PlacementRefDirection',
  type: DIRECTION,
  optional: true,
  axis: 0,
  about: 'Aims the X axis. Omitted, that follows the first grid axis.',
};
const BASIS_CURVE: Attribute = { name: 'BasisCurve', type: CURVE, about: 'The curve to measure along.' };
const LONE_ROW = { position: null, prefix: '', fault: undefined };

function GridFields({ link, onChange, fields }: LinkFieldsProps<GridLink>): ReactNode {
  const { entity, axes, direction } = link;
  const [first = 0, second = 0, height] = entity.OffsetDistances;
  const tags = axes.map(({ AxisTag }, index) => AxisTag ?? ['the first axis', 'the second axis'][index]);
  const aim = useSteady((_: string, value: Value) =>
    onChange({ ...link, direction: value as number[] | null }),
  );
  return (
    <div className="attributes grid-fields">
      {(fields?.includes('OffsetDistances') ?? true) && (
        <>
          <Row label="OffsetDistances">
            <VectorField
              label="OffsetDistances"
              value={[first, second, ...(fields && height === undefined ? [] : [height ?? 0])]}
              onChange={(all) =>
                onChange({ ...link, entity: { ...entity, OffsetDistances: all[2] ? all : all.slice(0, 2) } })
              }
            />
          </Row>
          <p className="hint">
            To the left of {tags[0]}, {fields ? 'and ' : ''}to the left of {tags[1]}
            {fields ? '' : ', and up'}.
          </p>
        </>
      )}
      {(fields?.includes(REF_DIRECTION.name) ?? true) && (
        <AttributeRow
          {...LONE_ROW}
          attribute={REF_DIRECTION}
          value={direction}
          byDefault={null}
          onChange={aim}
        />
      )}
      {!fields &&
        axes.map((axis, index) => (
          <details key={index}>
            <summary>
              <strong>IntersectingAxes {index + 1}</strong> <span className="hint">{axis.AxisTag}</span>
            </summary>
            <AttributeEditor
              entity={axis}
              prefix={`Axis ${index + 1} `}
              onChange={(next) =>
                onChange({ ...link, axes: index === 0 ? [next, axes[1]] : [axes[0], next] })
              }
            />
          </details>
        ))}
    </div>
  );
}

function LinearFields({ link, onChange, fields }: LinkFieldsProps<LinearLink>): ReactNode {
  const { entity, curve } = link;
  const setCurve = useSteady((_: string, value: Value) =>
    onChange({ ...link, curve: value as LinearLink['curve'] }),
  );
  return (
    <>
      <AttributeEditor
        entity={entity.Location}
        fields={fields}
        numbered={false}
        onChange={(Location) => onChange({ ...link, entity: { ...entity, Location } })}
      />
      <AttributeEditor
        entity={entity}
        fields={['Axis', 'RefDirection'].filter((name) => fields?.includes(name) ?? true)}
        onChange={(next) => onChange({ ...link, entity: next })}
      />
      {!fields && (
        <details className="basis">
          <summary>
            <strong>BasisCurve</strong> <span className="hint">{curve.type}</span>
          </summary>
          <div className="attributes">
            <AttributeRow
              {...LONE_ROW}
              attribute={BASIS_CURVE}
              value={curve}
              byDefault={null}
              onChange={setCurve}
            />
          </div>
        </details>
      )}
    </>
  );
}

/** A link's attributes, under their IFC names. */
export function LinkFields({ link, onChange, fields }: LinkFieldsProps<ChainLink>): ReactNode {
  if (link.kind === 'grid-placement') return <GridFields {...{ link, onChange, fields }} />;
  if (link.kind === 'linear-placement') return <LinearFields {...{ link, onChange, fields }} />;
  const isMap = link.kind === 'map';
  return (
    <AttributeEditor
      entity={link.entity}
      fields={fields ?? (isMap ? Object.keys(link.entity).filter((name) => name !== 'TargetCRS') : undefined)}
      faults={isMap ? conversionFaults(link.entity).map(({ message }) => message) : []}
      onChange={(entity) => onChange({ ...link, entity } as ChainLink)}
    />
  );
}
