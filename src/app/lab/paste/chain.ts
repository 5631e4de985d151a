import type { Matrix4 } from 'three';
import { chainsIn, type FoundChain } from '../../../core/chain/find.ts';
import type { ChainLink } from '../../../core/chain/links.ts';
import { readChain, type ReadChain } from '../../../core/chain/read.ts';
import { matrixOfLink, orCurveFault } from '../../../core/chain/evaluate.ts';
import { isIdentity, translationOf } from '../../../core/geometry/matrices.ts';
import { sameValue } from '../../../core/ifc/entities/description.ts';
import type { Model } from '../../../core/ifc/model.ts';
import { METRE, MILLIMETRE, pluralOf, type Unit } from '../../../core/ifc/units.ts';
import { claimsOf, wcsMatrixOf } from '../../../core/map/claims.ts';
import { orNull } from '../../../core/ifc/problem.ts';
import { listOf } from '../../../core/text/wording.ts';
import { settingsFor, stateOfChain } from '../chain/from-file.ts';
import type { ChainState, LabState } from '../state.ts';
import { holdsTrim, linesOfChain, prismOf } from '../step-text.ts';
import { needsOf, type Missing } from './needs.ts';
import { angleUnitFor, mapSettingsFor, type Answers, type Told, type Untold } from './untold.ts';

/** The chains in the lines. Each goes on to the map, if the lines have one. */
export function chainsOnMap(model: Model, most: number): FoundChain[] {
  const [id] = model.idsOf('IfcCoordinateOperation');
  const chains = chainsIn(model, most);
  if (id === undefined) return chains;
  const wcs = orNull(() => claimsOf(model).wcs && wcsMatrixOf(model).toArray());
  const outer = [
    { kind: 'wcs', id, holder: id, matrix: wcs },
    { kind: 'map', id, holder: id },
  ] as const;
  return chains.map((chain) =>
    chain.links.length > 0 ? { ...chain, links: [...chain.links, ...outer] } : chain,
  );
}

/** All that the links' own entities refer to, and the lines lack. */
export const missingFrom = (model: Model, { links }: FoundChain): Missing[] =>
  links.flatMap(({ kind, id }) =>
    kind === 'profile-mirror' || kind === 'wcs' ? [] : needsOf(model, id).missing,
  );

const matricesOf = (chain: ReadChain, links: readonly ChainLink[]): (Matrix4 | string)[] =>
  links.map((link) => orCurveFault(() => matrixOfLink(link, chain)));

/** Nobody draws a profile, or places a door, hundreds of metres out, so such numbers are millimetres. */
function likelyUnit(chain: ReadChain): Unit {
  const inner = matricesOf(chain, chain.links.slice(0, Math.max(1, chain.links.length - 1)));
  const lengths = inner.map((matrix) => (typeof matrix === 'string' ? 0 : translationOf(matrix).length()));
  const size = chain.prism ? settingsFor(chain.prism).size : 0;
  return size >= 20 || lengths.some((length) => length > 300) ? MILLIMETRE : METRE;
}

/** If the lines are the lab's own but for their values, the lab with those values: its names and idle links stay. */
function edited(read: ReadChain, current: ChainState): ChainState | null {
  const { written } = linesOfChain(current);
  const matrices = matricesOf(read, read.links);
  const own = read.ids.map((id) => (id === null ? undefined : written.get(id)));
  const isBlank = (index: number): boolean =>
    typeof matrices[index] !== 'string' && isIdentity(matrices[index]!);
  const kept = own.filter((link) => link !== undefined);
  const expected = current.links.filter(({ isOn }) => isOn);
  if (kept.length !== expected.length || kept.some((link, index) => link !== expected[index])) return null;
  if (own.some((link, index) => (link ? link.kind !== read.links[index]!.kind : !isBlank(index))))
    return null;
  const links = current.links.map((link) =>
    own.includes(link) ? { ...read.links[own.indexOf(link)]!, name: link.name } : link,
  );
  return {
    ...current,
    links,
    ...(read.prism && !sameValue(read.prism, prismOf(current)) && settingsFor(read.prism)),
  };
}

interface PastedChain {
  state: ChainState;
  notes: string[];
  untold: Untold[];
}

/** Null if none of it can be read. */
export function pastedChain(
  model: Model,
  found: FoundChain,
  current: LabState,
  told: Told,
  answers: Answers,
): PastedChain | null {
  const read = readChain(model, found);
  const ends =
    found.looseEnds.length > 0
      ? [`The lines lack ${listOf(found.looseEnds)}, so the chain is shown without that part.`]
      : [];
  const notes = [...ends, ...read.notes];
  if (read.links.every(({ kind }) => kind === 'map') && !read.prism) return null;
  if (read.links.length === 0 && current.kind === 'chain')
    return {
      state: { ...current, ...settingsFor(read.prism!) },
      notes: [...notes, 'The profile is now the shape.'],
      untold: [],
    };

  const last = read.links.at(-1);
  const missing = last?.kind === 'map' ? needsOf(model, read.ids.at(-1)!).missing : [];
  const map =
    last?.kind === 'map' &&
    mapSettingsFor(
      { model, entity: last.entity, missing, told: told.length, earlierCrs: null, geodesy: told.geodesy },
      answers,
    );
  const angles = angleUnitFor(
    read.links.map((link) => ('axes' in link ? link.axes : 'curve' in link ? link.curve : null)),
    told.angle,
    answers,
  );
  const lengthUnit = map ? map.projectUnit : (told.length ?? answers.projectUnit ?? likelyUnit(read));
  const links = map ? read.links.with(-1, { ...last, entity: map.entity }) : read.links;
  const chain = { ...read, links, lengthUnit, angleUnit: angles.unit ?? read.angleUnit };
  const untold = [...(map ? map.untold : []), ...angles.untold];
  const own = current.kind === 'chain' && edited(chain, current);
  if (own)
    return {
      state: {
        ...own,
        lengthUnit: told.length ?? own.lengthUnit,
        angleUnit: (holdsTrim(links) && angles.unit) || own.angleUnit,
      },
      notes,
      untold,
    };
  if (!map && !told.length && (lengthUnit !== METRE || answers.projectUnit))
    untold.push({
      about: 'projectUnit',
      unit: lengthUnit,
      text: `The lines do not tell the project’s unit.${answers.projectUnit ? '' : ` It is taken as ${pluralOf(lengthUnit)}, because the numbers are large.`}`,
    });
  return { state: { ...stateOfChain(chain), panel: current.panel }, notes, untold };
}
