import { Crosshair, FolderOpen, Redo2, Save, Undo2, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { countOf, formatMetres } from '../../text/wording.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import { tallyOf } from '../../compare/tally.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice, Row, Section, Segmented, Switch } from '../../ui/controls.tsx';
import { LengthStep, VectorField } from '../../ui/NumberField.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { chooseFile } from '../../ui/transfer.ts';
import type { CompareResult } from '../../document/model.worker.ts';
import type { Tree } from '../../document/overview.ts';
import { Diff } from '../panels/Diff.tsx';
import { matrixOf } from '../link-view.ts';
import { inspector, useInspector, useSession } from '../store.ts';
import {
  applyAlignment,
  closeSecond,
  compare,
  mayDiscardSecond,
  openSecond,
  saveSecond,
  travelSecond,
  useCompare,
} from './store.ts';

const MAX_LISTED = 50;
const POINT_NAMES = ['A1', 'B1', 'A2', 'B2'];
const PICK_PROMPTS = [
  'Click a corner of A.',
  'Click the same corner of B.',
  'Click a second corner of A, well away from the first.',
  'Click that corner of B.',
];

/** The points still to come start on A's own corners, with B's the same, so that nothing jumps. */
function completed(picked: readonly Triple[]): Triple[] {
  const [elements] = useCompare.getState().result?.matrices ?? [];
  const box = inspector().drawing.bounds();
  if (box.isEmpty()) box.set(new Vector3(), new Vector3(10, 0, 0));
  else if (elements) box.applyMatrix4(matrixOf(elements));
  const rounded = (corner: Vector3): Triple => toTriple(corner.clone().setZ(box.min.z).round());
  const [a1 = rounded(box.min), b1 = a1, a2 = rounded(box.max.addScalar(1))] = picked;
  return [a1, b1, a2, a2.map((value, axis) => value + b1[axis]! - a1[axis]!) as Triple];
}

function MatchingPoints(): ReactNode {
  const points = useCompare((state) => state.points);
  const set = (next: Triple[] | null): void =>
    inBackground(compare({ points: next, ...(next?.length === 0 && { overlaid: false }) }));
  if (!points) {
    return (
      <Button icon={Crosshair} onClick={() => set([])}>
        Pick two pairs of matching points
      </Button>
    );
  }
  return (
    <LengthStep value={0.1}>
      {points.length < 4 && <Notice>{PICK_PROMPTS[points.length]}</Notice>}
      {points.map((point, index) => (
        <Row key={index} label={`${POINT_NAMES[index]} (m)`}>
          <VectorField
            label={POINT_NAMES[index]!}
            value={point}
            onChange={(next) => set(points.with(index, next as Triple))}
          />
        </Row>
      ))}
      <div className="actions">
        {points.length < 4 && <Button onClick={() => set(completed(points))}>Type them instead</Button>}
        <Button onClick={() => set(null)}>Forget the points</Button>
      </div>
    </LengthStep>
  );
}

function Gap({ result: { gap, verdict, remedy, matched } }: { result: CompareResult }): ReactNode {
  const previewing = useCompare((state) => state.previewing);
  const revising = useCompare((state) => state.revising);
  return (
    <Section title="The gap">
      <Notice tone={gap ? 'warning' : matched > 0 ? 'success' : 'info'}>{verdict}</Notice>
      {gap && !remedy && <p className="hint">No edit of a placement or a conversion can close this gap.</p>}
      {remedy && (
        <>
          <p>{remedy.label}, to bring it onto the first:</p>
          <Diff lines={remedy.diff} />
          <div className="actions">
            <Switch
              label="Preview"
              value={previewing}
              onChange={(on) => useCompare.setState({ previewing: on })}
            />
            <Button primary disabled={revising} onClick={() => inBackground(applyAlignment())}>
              Bring B onto A
            </Button>
          </div>
        </>
      )}
      <MatchingPoints />
    </Section>
  );
}

function Names({ title, names }: { title: string; names: string[] }): ReactNode {
  return (
    names.length > 0 && (
      <details>
        <summary>
          {title} ({names.length})
        </summary>
        <ul className="plain-list">
          {names.slice(0, MAX_LISTED).map((name, index) => (
            <li key={index}>{name}</li>
          ))}
        </ul>
        {names.length > MAX_LISTED && <p className="hint">“ifc-lab compare --json” lists them all.</p>}
      </details>
    )
  );
}

function Changes({ result, trees }: { result: CompareResult; trees: [Tree, Tree] }): ReactNode {
  const { matched, moved, turned, mirrored, added, removed, causes } = result;
  const marked = useCompare((state) => state.marked);
  const namesIn = (tree: Tree, globalIds: string[]): string[] =>
    globalIds.map((globalId, index) => {
      const row = index < MAX_LISTED ? tree.globalIds.indexOf(globalId) : -1;
      return `${tree.names[row] || (tree.types[row] ?? '')} ${globalId}`;
    });
  const named = (
    changes: CompareResult['moved'],
    amount: (change: CompareResult['moved'][number]) => string,
  ): string[] =>
    changes.map(
      (change) =>
        `${change.name ?? change.type} #${change.id}${amount(change)}, by ${change.links.map((id) => `#${id}`).join(' and ') || 'its chain'}`,
    );
  if (matched === 0)
    return <p className="hint">The files share no GlobalId, so they are not revisions of one model.</p>;
  return (
    <>
      <p>{tallyOf(result)}</p>
      <ul className="picks causes" aria-label="Causes">
        {causes.slice(0, MAX_LISTED).map(({ link, title, line, change, elements }) => {
          const isMarked = marked?.size === elements.length && marked.has(elements[0]!);
          return (
            <li key={link}>
              <button
                type="button"
                aria-pressed={isMarked}
                onClick={() => useCompare.setState({ marked: isMarked ? null : new Set(elements) })}
              >
                <strong>{title}</strong>
                <span>
                  {change} {countOf(elements.length, 'element')}
                  {line !== null && `; line ${line}`}.
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      <Names title="Moved" names={named(moved, ({ distance }) => `: ${formatMetres(distance)}`)} />
      <Names title="Turned" names={named(turned, ({ turn }) => `: ${turn.toFixed(2)}°`)} />
      <Names title="Newly mirrored, or no longer" names={named(mirrored, () => '')} />
      <Names title="Added" names={namesIn(trees[1], added)} />
      <Names title="Removed" names={namesIn(trees[0], removed)} />
    </>
  );
}

export function ComparePanel(): ReactNode {
  const { session, overview } = useSession();
  const firstRevision = useInspector((state) => state.revision.serial);
  const { second, busy, result, revision, revising, overlaid } = useCompare();
  useEffect(() => inBackground(compare()), [firstRevision]);
  const choose = (): void => chooseFile((file) => inBackground(openSecond(file)));
  const close = (): void => {
    if (!mayDiscardSecond()) return;
    closeSecond();
    inBackground(session.client.api.closeSecond());
  };
  const elements = result && second && (
    <Section title="Elements">
      <Changes result={result} trees={[overview.tree, second.tree]} />
    </Section>
  );
  return (
    <div className="tab-panel">
      <Section title={second ? `B: ${second.name}` : 'Compare with a second file'}>
        {!second && (
          <p className="hint">
            Find out why another model does not line up with this one, or what moved between two revisions.
          </p>
        )}
        <div className="actions">
          <Button icon={FolderOpen} primary={!second} onClick={choose}>
            {second ? 'Another file…' : 'Choose the second file…'}
          </Button>
          {second && (
            <>
              <IconButton
                icon={Undo2}
                label="Undo in B"
                disabled={revising || !revision?.canUndo}
                onClick={() => inBackground(travelSecond(-1))}
              />
              <IconButton
                icon={Redo2}
                label="Redo in B"
                disabled={revising || !revision?.canRedo}
                onClick={() => inBackground(travelSecond(1))}
              />
              <Button icon={Save} primary={revision?.unsaved} onClick={() => inBackground(saveSecond())}>
                Save B
              </Button>
              <IconButton icon={X} label="Close B" onClick={close} />
            </>
          )}
        </div>
        {busy && <output className="hint">{busy}</output>}
        {result && (
          <div className="actions">
            <Segmented
              label="Layout"
              value={overlaid}
              options={[
                [true, 'Overlaid'],
                [false, 'Side by side'],
              ]}
              onChange={(on) => useCompare.setState({ overlaid: on })}
            />
            {result.canUseMap && (
              <Segmented
                label="Coordinates"
                value={result.frame}
                options={
                  [
                    ['map', 'Map'],
                    ['project', 'Project'],
                  ] as const
                }
                onChange={(frame) => inBackground(compare({ frame, points: null }))}
              />
            )}
          </div>
        )}
        {result && <p className="hint">Compared in {result.frameDescription}.</p>}
      </Section>
      {result && second && (
        <>
          {!result.gap && elements}
          <Gap result={result} />
          <Section title="Their frames">
            <table className="frames">
              <thead>
                <tr>
                  <th scope="col">Frame</th>
                  <th scope="col">A</th>
                  <th scope="col">B</th>
                </tr>
              </thead>
              <tbody>
                {result.frames.map(({ label, first, second: other, differs, causesGap }) => (
                  <tr key={label} className={causesGap ? 'guilty' : undefined}>
                    <th scope="row">
                      {label === 'WorldCoordinateSystem' ? 'WCS' : label}
                      {differs && (
                        <span className="hint">{causesGap ? 'causes the gap' : 'differs, harmlessly'}</span>
                      )}
                    </th>
                    <td>{first}</td>
                    <td>{other}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </Section>
          {result.gap && elements}
        </>
      )}
    </div>
  );
}
