import type { ReactNode } from 'react';
import type { Detail } from '../../document/detail.ts';
import { capitalised, kindOf, type Named } from '../../../core/explain/naming.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { symbolOf, type Unit } from '../../../core/ifc/units.ts';
import { describeStationing } from '../../../core/placement/station-wording.ts';
import { formatNumber } from '../../../core/text/wording.ts';
import { Facts, Notice } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useSession, workspace } from '../store.ts';
import { placementIn } from './link-view.ts';

/** In metres, unless the file is in feet or the like. */
export function formatLengths(
  values: Iterable<number>,
  length: Unit,
  separator = ', ',
  decimals = 3,
): string {
  const isMetric = length.name.endsWith('metre');
  const numbers = Array.from(values, (value) =>
    formatNumber(Number((value * (isMetric ? length.size : 1)).toFixed(decimals))),
  );
  return `${numbers.join(separator)} ${isMetric ? 'm' : symbolOf(length)}`;
}

function Surroundings({ within }: { within: readonly Named[] }): ReactNode {
  return within.map(({ id, type, name }) => (
    <div key={id} className="answer-in">
      {capitalised(kindOf(type))}{' '}
      <button
        type="button"
        className="answer-name"
        title={name ?? undefined}
        onClick={() => inBackground(workspace.selection.select({ elementId: id }))}
      >
        {name || `#${id}`}
      </button>
    </div>
  ));
}

/** What the element is in, where it stands, how it is turned, and whether it is mirrored. */
export function Answer({ detail }: { detail: Detail }): ReactNode {
  const { length } = useSession().overview;
  const { answer, extent, stationing, remarks, assumptions, problem } = detail;
  const placement = placementIn(detail);
  const middle = extent?.min.map((least, axis) => (least + extent.max[axis]!) / 2);
  const stands = placement
    ? formatLengths(translationOf(placement), length)
    : problem
      ? 'Unknown'
      : 'It has no placement';
  return (
    <section className="chain-answer" aria-label="Answer">
      <Facts
        facts={[
          answer.within.length > 0 && ['In', <Surroundings key="in" within={answer.within} />],
          ['Stands at', stands],
          middle &&
            (!placement || remarks.length > 0) && [
              'Its shape',
              `is centred on ${formatLengths(middle, length)}`,
            ],
          answer.turn !== null && [
            'Turn',
            answer.turn.replace(/^turned /, '').replace(/^not turned$/, 'None'),
          ],
          answer.mirrored !== null && [
            'Mirrored',
            <span key="mirrored" className={answer.mirrored === 'No' ? undefined : 'answer-mirrored'}>
              {answer.mirrored}
            </span>,
          ],
          answer.handing !== null && ['Handing', answer.handing],
          ...(stationing ? describeStationing(stationing) : []),
        ]}
      />
      {problem && <Notice tone="error">{problem} The rest of the model is not affected.</Notice>}
      {[...remarks, ...assumptions].map((text) => (
        <Notice key={text}>{text}</Notice>
      ))}
    </section>
  );
}
