import { ClipboardCopy, EyeOff, Focus, PackageOpen, ScanSearch } from 'lucide-react';
import { memo, useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { isPlacementLink } from '../../explain/chain.ts';
import { inverseOf, isIdentity, isMirrored, transformPoint, translationOf } from '../../geometry/matrices.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import { countOf, formatLonLat, formatVector } from '../../text/wording.ts';
import { chainMarkdown } from '../../explain/markdown.ts';
import { lengthWording, symbolOf } from '../../ifc/units.ts';
import { Button } from '../../ui/Button.tsx';
import { Facts, Notice, Section, Select } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { copyText } from '../../ui/transfer.ts';
import type { Detail } from '../../document/detail.ts';
import { matrixOf, placementIn, type DetailLink } from './link-view.ts';
import { focusOn, select, selectLink } from '../selection.ts';
import { modelOf, setInspector, setModel, useInspector, useModel, useSession } from '../store.ts';
import { useDocument } from '../use-document.ts';
import { subtreeOf } from '../tree-rows.ts';
import { boundsOf } from '../viewer/bounds.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { ExtractDialog } from '../findings/ExtractDialog.tsx';
import { LinkEditor } from './LinkEditor.tsx';
import './chain.css';

function LinkItem({ link, index, isOpen }: { link: DetailLink; index: number; isOpen: boolean }): ReactNode {
  const { role, owner, sentence, note, problem, matrix, id, line } = link;
  const own = matrix && matrixOf(matrix);
  const tone = !own ? 'link-broken' : isMirrored(own) ? 'link-mirrors' : isIdentity(own) ? 'link-idle' : '';
  return (
    <li className={`link ${tone}`}>
      <button
        type="button"
        className="link-head"
        aria-expanded={isOpen}
        onClick={() => inBackground(selectLink(isOpen ? null : index))}
      >
        <span className="link-role">
          <strong>{role}</strong>
          {role === 'PlacementRelTo' && owner && ` ${owner.name ?? owner.type}`}
        </span>
        <code>
          #{id} · {line === null ? 'new' : `line ${line}`}
        </code>
        <span className="link-sentence">{[sentence, note, problem].filter(Boolean).join(' ')}</span>
      </button>
      {isOpen && <LinkEditor />}
    </li>
  );
}

function PointFacts({
  title,
  point,
  toLocal,
  children,
}: {
  title: string;
  point: Triple;
  toLocal?: Triple;
  children?: ReactNode;
}): ReactNode {
  const located = useDocument((document) => document.locate(point), point.join()).value;
  const unit = symbolOf(useSession().overview.length);
  return (
    <Section title={title}>
      <Facts
        facts={[
          toLocal && ['Local', `${formatVector(toLocal)} ${unit}`],
          ['Project', `${formatVector(point)} ${unit}`],
          located && ['Map', formatVector(located.map, located.angular ? 7 : 3)],
          located?.lonLat && ['On Earth', formatLonLat(located.lonLat)],
        ]}
      />
      {children}
    </Section>
  );
}

const Position = memo(function Position({ detail }: { detail: Detail }): ReactNode {
  const { length } = useSession().overview;
  const clicked = useInspector((state) => state.clicked);
  const drawing = useModel((model) => model.drawing);
  const revised = useModel((model) => model.revised);
  const bounds = useMemo(
    () => boundsOf({ drawing, revised }, (id) => id === detail.elementId),
    [drawing, revised, detail.elementId],
  );
  const placement = placementIn(detail);
  if (!placement) return null;
  const origin = translationOf(placement);
  const back = inverseOf(placement);
  const away = bounds.distanceToPoint(origin);
  return (
    <>
      <PointFacts title="Placement origin" point={toTriple(origin)}>
        {!bounds.isEmpty() && (
          <p className="hint">
            The geometry is centred on {formatVector(bounds.getCenter(new Vector3()))}
            {away * length.size > 0.01
              ? `, and comes no nearer to the origin than ${lengthWording(length)(away)}.`
              : '.'}
          </p>
        )}
      </PointFacts>
      {clicked && back && (
        <PointFacts title="Clicked point" point={clicked} toLocal={transformPoint(back, clicked)} />
      )}
    </>
  );
});

export function ChainPanel(): ReactNode {
  const { session, overview } = useSession();
  const detail = useInspector((state) => state.detail);
  const linkIndex = useInspector((state) => state.linkIndex);
  // The chain is shown first: this part has to search the meshes.
  const settled = useDeferredValue(detail);
  const [extracting, setExtracting] = useState(false);
  if (!detail)
    return (
      <p className="empty">
        Pick an element in the picture, in the tree or by search, to see why it is where it is.
      </p>
    );
  const { elementId, type, name, globalId, links, instances, instance, instanceCount, problem } = detail;
  const family = (): Set<number> => subtreeOf(overview.tree, elementId);
  const mirrored = instances.filter((other) => other.mirrored).length;
  return (
    <>
      <div className="element-head">
        <h2>{name || type}</h2>
        <p className="hint">
          {type} <EntityLink id={elementId} /> <code>{globalId}</code>
        </p>
        <div className="actions">
          <Button icon={Focus} onClick={() => focusOn(family())}>
            Fit
          </Button>
          <Button
            icon={ScanSearch}
            onClick={() => {
              setModel(session, { isolated: family() });
              setInspector({ focus: { ids: family() } });
            }}
          >
            Isolate
          </Button>
          <Button
            icon={EyeOff}
            onClick={() =>
              setModel(session, { hidden: new Set([...(modelOf()?.hidden ?? []), ...family()]) })
            }
          >
            Hide
          </Button>
          {instances.find(({ index }) => index === instance)?.mirrored && (
            <span className="badge badge-mirrored">Mirrored</span>
          )}
        </div>
      </div>
      {problem && <Notice tone="error">{problem} The rest of the model is not affected.</Notice>}
      {instanceCount > 1 && (
        <Section
          title={`${countOf(instanceCount, 'mapped item')}${mirrored > 0 ? `, ${mirrored} mirrored` : ''}`}
        >
          <Select
            label="Mapped item to follow"
            value={String(instance)}
            options={[
              ['-1', 'None: the element as a whole'],
              ...instances.map(
                (other) =>
                  [String(other.index), `${other.label}${other.mirrored ? ' (mirrored)' : ''}`] as const,
              ),
            ]}
            onChange={(index) => inBackground(select({ elementId, instance: Number(index) }))}
          />
        </Section>
      )}
      <Section title="From its own geometry outwards">
        {!links.some(isPlacementLink) && <p className="hint">It has no placement.</p>}
        <ol className="chain" aria-label="Chain">
          {links.map((link, index) => (
            <LinkItem key={index} link={link} index={index} isOpen={index === linkIndex} />
          ))}
        </ol>
      </Section>
      {settled && <Position detail={settled} />}
      <Section title="For a bug report">
        <div className="actions">
          <Button icon={PackageOpen} onClick={() => setExtracting(true)}>
            Extract…
          </Button>
          <Button
            icon={ClipboardCopy}
            onClick={() =>
              copyText(
                chainMarkdown({ id: elementId, type }, links, overview.schema, overview.length.name),
                'Markdown',
              )
            }
          >
            Copy as Markdown
          </Button>
        </div>
      </Section>
      {extracting && <ExtractDialog elementId={elementId} onClose={() => setExtracting(false)} />}
    </>
  );
}
