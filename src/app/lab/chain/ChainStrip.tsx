import { ChevronRight } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { ROLES, titleOf, type ChainLinkKind } from '../../../core/chain/links.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { nameOfShape } from '../../scene/shapes.ts';
import { useSteady } from '../../ui/memo-control.tsx';
import type { ChainState, LabProps } from '../state.ts';
import { added } from './edits.ts';
import { useChain } from './use-chain.ts';

const KINDS = Object.keys(ROLES) as ChainLinkKind[];

/** Whether two chains look alike in a list, as they do all through a drag. */
const listAlike = ({ state: a }: LabProps<ChainState>, { state: b }: LabProps<ChainState>): boolean =>
  a.chosen === b.chosen &&
  a.shape === b.shape &&
  a.links.length === b.links.length &&
  a.links.every(
    ({ kind, name, isOn }, at) =>
      kind === b.links[at]!.kind && name === b.links[at]!.name && isOn === b.links[at]!.isOn,
  );

const Links = memo(function Links({
  state,
  onChoose,
  onAdd,
}: LabProps<ChainState> & {
  onChoose: (index: number) => void;
  onAdd?: (kind: ChainLinkKind) => void;
}): ReactNode {
  const { links, chosen, shape } = state;
  return (
    <ol className="chain-links" aria-label="Links, innermost first">
      <li className="hint">{nameOfShape(shape)}</li>
      {links.map((link, index) => (
        <li key={index}>
          <ChevronRight size={14} aria-hidden />
          <button
            type="button"
            className={link.isOn ? 'chain-link' : 'chain-link is-off'}
            aria-pressed={index === chosen}
            title={`${ROLES[link.kind].title}. ${ROLES[link.kind].about}`}
            onClick={() => onChoose(index)}
          >
            {links.length > 1 && <span className="attribute-position">{index + 1} </span>}
            {titleOf(link)}
            {!link.isOn && <span className="visually-hidden">, switched off</span>}
          </button>
        </li>
      ))}
      {onAdd && (
        <li>
          <select
            aria-label="Add a link"
            value=""
            onChange={({ target }) => onAdd(target.value as ChainLinkKind)}
          >
            <option value="" hidden>
              + Add a link
            </option>
            {KINDS.filter((kind) => added(state, kind)).map((kind) => (
              <option key={kind} value={kind}>
                {ROLES[kind].title}
              </option>
            ))}
          </select>
        </li>
      )}
    </ol>
  );
}, listAlike);

function Landing({ state }: { state: ChainState }): ReactNode {
  const { inProject, matrix, map, problem } = useChain(state);
  return (
    <p className="chain-landing" data-term="origin">
      Origin at <strong>{problem ? 'no known place' : formatVector(translationOf(inProject))}</strong>
      {map && !problem && (
        <>
          , on the map <strong>{formatVector(translationOf(matrix), map.angular ? 7 : 3)}</strong>
        </>
      )}
    </p>
  );
}

/** The links from the shape outwards, to choose from, and where they take its origin. */
export function ChainStrip({
  state,
  onChange,
  isFixed,
  concealed,
}: LabProps<ChainState> & { isFixed?: boolean; concealed?: boolean }): ReactNode {
  const choose = useSteady((chosen: number) => onChange({ ...state, chosen }));
  const add = useSteady((kind: ChainLinkKind) => onChange(added(state, kind) ?? state));
  return (
    <div className="chain-strip">
      <Links state={state} onChange={onChange} onChoose={choose} onAdd={isFixed ? undefined : add} />
      {!concealed && <Landing state={state} />}
    </div>
  );
}
