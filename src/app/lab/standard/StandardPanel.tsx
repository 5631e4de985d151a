import { Fragment, useMemo, type ReactNode } from 'react';
import { formatExact, formatExactVector } from '../../../core/text/working.ts';
import { curveDim } from '../../../core/geometry/curves/entities.ts';
import {
  evaluateTransform,
  isOperator,
  scaleNameOf,
  type Operator,
} from '../../../core/geometry/transform.ts';
import { isOffsetCurve } from '../../../core/ifc/entities/curves.ts';
import { isTransform } from '../../../core/ifc/entities/transforms.ts';
import { verdictsOn } from '../../../core/ifc/entities/where-rules.ts';
import { MatrixView } from '../../ui/MatrixView.tsx';
import { AXIS_TERMS } from '../../ui/terms.ts';
import type { LabEntity } from '../state.ts';
import { standardPageOf, type AttributeRow } from './page.ts';
import { standardUrlOf } from './url.ts';
import './standard.css';
import { expressOf } from './express.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import { ROLES, type ChainLinkKind } from '../../../core/chain/links.ts';

/** The derived attributes as they are in the lab now. */
function derivedValuesOf(entity: LabEntity): Record<string, string> {
  if (isOffsetCurve(entity)) return { Dim: String(curveDim(entity)) };
  if (!isTransform(entity)) return {};
  const { dim, scales, u, space } = evaluateTransform(entity);
  const axes = u
    .slice(0, space)
    .map((axis) => formatExactVector(axis.slice(0, space), 3))
    .join(', ');
  const [Scl = '', Scl2 = '', Scl3 = ''] = scales.map((scale) => formatExact(scale));
  return { Dim: String(dim), U: axes, P: axes, Scl, Scl2, Scl3 };
}

const StandardLink = ({ name, children = name }: { name: string; children?: ReactNode }): ReactNode => (
  <a href={standardUrlOf(name)} target="_blank" rel="noreferrer">
    {children}
  </a>
);

function Attribute({ row, value }: { row: AttributeRow; value?: string }): ReactNode {
  return (
    <tr>
      <td className="standard-aside">{row.position ?? row.kind}</td>
      <th scope="row">{row.name}</th>
      <td>
        <code>{row.type}</code>
      </td>
      <td>
        {row.formula && (
          <p>
            <code>{row.formula}</code> <span className="standard-aside">= {value}</span>
          </p>
        )}
        {row.about}
      </td>
    </tr>
  );
}

function MatrixT({ entity }: { entity: Operator }): ReactNode {
  const { u, space, mirrored, indeterminate } = evaluateTransform(entity);
  const axes = AXIS_TERMS.slice(0, space);
  return (
    <>
      <h3>The matrix T</h3>
      <div className="beside">
        <MatrixView
          label="T"
          columns={u.slice(0, space).map((axis) => axis.slice(0, space))}
          headings={axes.map((_, axis) => `U${axis + 1}`)}
        />
        <div>
          <p>
            U makes the columns of T. A point goes to{' '}
            <code>
              LocalOrigin + T·({axes.map((name, axis) => `${scaleNameOf(entity, axis)}·${name}`).join(', ')})
            </code>
            .
          </p>
          <p>
            T is orthogonal, so its determinant |T| is +1 or −1. With |T| = −1 the transformation includes a
            mirror.{' '}
            <strong>
              {indeterminate
                ? 'Here the schema gives no U, so this T is a stand-in.'
                : `Here |T| = ${mirrored ? '−1, so T mirrors' : '+1, so T does not mirror'}.`}
            </strong>
          </p>
        </div>
      </div>
    </>
  );
}

/** The standard's page on the lab's entity, in short, with the lab's values. */
export default function StandardPanel({
  entity,
  role,
}: {
  entity: LabEntity;
  role?: ChainLinkKind;
}): ReactNode {
  const page = useMemo(() => standardPageOf(entity.type), [entity.type]);
  const { definition, origin, points, lineage, rules, changes, lessons } = page;
  const values = derivedValuesOf(entity);
  const verdicts = verdictsOn(entity);
  return (
    <article className="standard">
      <h2>{entity.type}</h2>
      <p>{definition}</p>
      <table aria-label="Attributes">
        {lineage
          .filter(({ attributes }) => attributes.length > 0)
          .toReversed()
          .map(({ name, attributes }) => (
            <tbody key={name}>
              <tr>
                <th scope="rowgroup" colSpan={4} className="standard-group">
                  {name === entity.type ? 'Its own' : `From ${name}`}
                </th>
              </tr>
              {attributes.map((row) => (
                <Attribute key={row.name} row={row} value={values[row.name]} />
              ))}
            </tbody>
          ))}
      </table>
      <p className="hint">
        The numbers are the attributes’ places in the STEP line. Derived ones are computed, and inverse ones
        are other entities’ references to this one.
      </p>
      {isTransform(entity) && isOperator(entity) && <MatrixT entity={entity} />}
      <h3>WHERE rules</h3>
      <table aria-label="What the rules mean">
        <tbody>
          {rules.map(({ name, requires, formula, about }, index) => (
            <tr key={name}>
              <td className={verdicts[index]?.fault ? 'standard-broken' : 'standard-aside'}>
                {verdicts[index]?.fault ? 'broken' : 'holds'}
              </td>
              <th scope="row">{name}</th>
              <td>
                <p>
                  <code>{formula}</code>
                </p>
                {requires}. {about}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {(points.length > 0 || role) && <h3>In use</h3>}
      {role && (
        <p>
          In this chain it is a link of the kind {ROLES[role].title}: see{' '}
          <StandardLink name={ROLES[role].holder} />. {ROLES[role].about}
        </p>
      )}
      {points.map((text) => (
        <p key={text}>{text}</p>
      ))}
      <h3>EXPRESS</h3>
      <p className="hint">
        The schema’s own language. This is generated from our description, without the lists of subtypes.
      </p>
      <CodeBlock label="EXPRESS declaration" code={expressOf(page)} />
      <h3>Inheritance</h3>
      <p>
        {lineage.map(({ name }, index) => (
          <Fragment key={name}>
            {index > 0 && ' › '}
            <StandardLink name={name} />
          </Fragment>
        ))}
      </p>
      <p>{origin}</p>
      <h3>From IFC2X3 to IFC4X3</h3>
      <ul>
        {changes.map((change) => (
          <li key={change}>{change}</li>
        ))}
      </ul>
      <p className="standard-links">
        <StandardLink name={entity.type}>buildingSMART’s page</StandardLink>
        {lessons.map(([id, title]) => (
          <a key={id} href={`#/lessons/${id}`}>
            Our lesson on {title}
          </a>
        ))}
      </p>
    </article>
  );
}
