import type { FoundChain } from '../../../core/chain/find.ts';
import { isTransformLink, transformLink } from '../../../core/chain/links.ts';
import { readChain } from '../../../core/chain/read.ts';
import type { TransformEntity } from '../../../core/geometry/transform.ts';
import { listOf } from '../../../core/text/wording.ts';
import type { CurveEntity, OffsetCurve } from '../../../core/geometry/curves/entities.ts';
import { curveDim } from '../../../core/geometry/curves/entities.ts';
import { attributePatch } from '../../../core/step/patch.ts';
import { isCoordinateOperation } from '../../../core/ifc/entities/coordinate-operations.ts';
import { offset2D } from '../../../core/ifc/entities/curve-examples.ts';
import { isOffsetCurve } from '../../../core/ifc/entities/curves.ts';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import { readEntity } from '../../../core/ifc/entities/read.ts';
import { DESCRIPTIONS } from '../../../core/ifc/entities/registry.ts';
import { isTransform } from '../../../core/ifc/entities/transforms.ts';
import type { Model } from '../../../core/ifc/model.ts';
import { openIfcText, type IfcFile } from '../../../core/ifc/open.ts';
import { RADIAN, type Unit } from '../../../core/ifc/units.ts';
import { evaluableIds } from '../../../core/placement/evaluate.ts';
import type { Geodesy } from '../../../core/map/crs/load.ts';
import {
  chosenLink,
  mapState,
  offsetState,
  stateFor,
  withLink,
  withProjectUnit,
  type LabState,
} from '../state.ts';
import { chainsOnMap, missingFrom, pastedChain } from './chain.ts';
import { linesOf } from './lines.ts';
import { namesOf, needsOf, type Missing } from './needs.ts';
import { angleUnitFor, mapSettingsFor, toldUnit, type Answers, type Told, type Untold } from './untold.ts';

export interface Pasted {
  state: LabState;
  /** The entity taken, and the others that the text holds. */
  id: number;
  candidates: { id: number; label: string }[];
  notes: string[];
  untold: Untold[];
}

export interface PasteOptions {
  /** The entity to take, if the text has it. */
  wanted?: number;
  answers?: Answers;
  /** Tells a CRS's own unit. */
  geodesy?: Geodesy | null;
}

const MAX_CANDIDATES = 200;

/** The likeliest first. An axis placement is most often just a part of the entity that was meant. */
function candidatesIn({ model, step }: IfcFile): number[] {
  const curves = model
    .idsOf('IfcCurve')
    .filter((id) => step.referenceCount(id) === 0 && DESCRIPTIONS.has(model.typeOf(id)?.name ?? ''));
  const evaluable = new Set(evaluableIds(model));
  const rankOf = (id: number): number => (model.isA(id, 'IfcPlacement') ? 2 : evaluable.has(id) ? 0 : 1);
  return [...new Set([...evaluable, ...curves])].sort(
    (a, b) => rankOf(a) - rankOf(b) || step.referenceCount(a) - step.referenceCount(b),
  );
}

/** A CRS is still worth having without its unit. */
function withoutMissingUnits(model: Model, present: Set<number>, missing: readonly Missing[]): Model {
  const crs = [...present].find((id) => model.isA(id, 'IfcCoordinateReferenceSystem'));
  if (crs === undefined || missing.length === 0) return model;
  const { type, values } = model.get(crs);
  const units = values.flatMap((_, index) =>
    type.attributes[index]?.endsWith('Unit') ? [[index, null] as const] : [],
  );
  return model.withPatches([attributePatch(model.source, crs, new Map(units))]);
}

const offsetFrom = (BasisCurve: CurveEntity): OffsetCurve =>
  curveDim(BasisCurve) === 2
    ? offset2D(BasisCurve, 0, 'unknown')
    : {
        type: 'IfcOffsetCurve3D',
        BasisCurve,
        Distance: 0,
        SelfIntersect: 'unknown',
        RefDirection: [0, 0, 1],
      };

/** A lone operator or placement takes the place of a lone link, and the rest of the picture stays. */
function withLone(current: LabState, entity: TransformEntity, length: Unit | null): LabState {
  if (current.kind !== 'chain' || current.links.length > 1 || length)
    return { ...stateFor(entity, length ?? undefined), panel: current.panel };
  const link = chosenLink(current);
  return withLink(
    current,
    isTransformLink(link) && link.entity.type === entity.type ? { ...link, entity } : transformLink(entity),
  );
}

function stateOf(
  model: Model,
  entity: Entity,
  missing: readonly Missing[],
  current: LabState,
  { length, angle, geodesy }: Told,
  answers: Answers,
): Pick<Pasted, 'state' | 'untold'> {
  const { panel } = current;
  if (isTransform(entity)) return { state: withLone(current, entity, length), untold: [] };
  if (isCoordinateOperation(entity)) {
    const earlierCrs = current.kind === 'map' ? current.entity.TargetCRS : null;
    const settled = mapSettingsFor({ model, entity, missing, told: length, earlierCrs, geodesy }, answers);
    const base = current.kind === 'map' ? current : mapState(entity, { panel });
    return {
      state: { ...withProjectUnit(base, settled.projectUnit), entity: settled.entity },
      untold: settled.untold,
    };
  }
  const offset = isOffsetCurve(entity) ? entity : offsetFrom(entity as CurveEntity);
  const { unit, untold } = angleUnitFor(offset, angle, answers);
  const base = current.kind === 'offset' ? current : offsetState(offset, { panel, angleUnit: RADIAN });
  return { state: { ...base, entity: offset, angleUnit: unit ?? base.angleUnit }, untold };
}

/** Whole chains come first, unless the lab that is open is for something else in the lines. A chain of which only references are there comes last. */
function ranked(
  model: Model,
  chains: readonly FoundChain[],
  entities: readonly number[],
  { kind }: LabState,
): number[] {
  const isForLab = (id: number): boolean =>
    kind === 'map'
      ? model.isA(id, 'IfcCoordinateOperation')
      : kind === 'offset' && model.isA(id, 'IfcOffsetCurve2D');
  const subjects = (isEmpty: boolean): number[] =>
    chains
      .filter(({ links, profileId }) => (links.length === 0 && profileId === null) === isEmpty)
      .map(({ subject }) => subject);
  return [...new Set([...entities.filter(isForLab), ...subjects(false), ...entities, ...subjects(true)])];
}

const lacking = (model: Model, needed: readonly Missing[]): string =>
  `The lines lack ${listOf(namesOf(model, needed))}. Paste ${new Set(needed.map((each) => each.id)).size > 1 ? 'those' : 'that'} too.`;

/** Reads lines from any file into the lab. Throws an error whose message names the cause. */
export function stateFromText(
  pasted: string,
  current: LabState,
  { wanted, answers = {}, geodesy = null }: PasteOptions = {},
): Pasted {
  const { text, notes } = linesOf(pasted);
  const file = openIfcText(text);
  const { model, step } = file;
  const isUsed = (id: number): boolean => step.referenceCount(id) > 0;
  const told = {
    length: toldUnit(model, 'LENGTHUNIT', isUsed),
    angle: toldUnit(model, 'PLANEANGLEUNIT', isUsed),
    geodesy,
  };
  const entities = candidatesIn(file);
  const chains = chainsOnMap(model, MAX_CANDIDATES / 2);
  const ids = ranked(model, chains, entities, current);
  const id = wanted !== undefined && ids.includes(wanted) ? wanted : ids[0];
  const chain = chains.find(({ subject }) => subject === id);
  const { present, missing } =
    id === undefined || chain
      ? { present: new Set<number>(), missing: chain ? missingFrom(model, chain) : [] }
      : needsOf(model, id);

  const damage = step.damage();
  const needed = missing.filter(({ dispensable }) => !dispensable);
  // A damaged line may be the very one that was meant, unless the entity that was found is whole without it.
  const isWhole =
    id !== undefined &&
    needed.length === 0 &&
    !damage.some((each) => chain?.looseEnds.some((end) => end.startsWith(`#${each.id} `)));
  const fatal = damage.find(
    (each) =>
      !isWhole ||
      (each.id === null ? model.isA(id, 'IfcPlacement') : present.has(each.id) || ids.includes(each.id)),
  );
  if (fatal) throw new Error(`Line ${fatal.line}: ${fatal.message}`);
  if (id === undefined)
    throw new Error('These lines hold no operator, placement, profile, curve or map conversion.');
  const whole = chain && pastedChain(model, chain, current, told, answers);
  if (needed.length > 0 && !whole) throw new Error([lacking(model, needed), ...notes].join(' '));
  if (damage[0]) notes.push(`Line ${damage[0].line} is damaged or cut off, and is left out.`);

  const candidates = ids.slice(0, MAX_CANDIDATES).map((other) => ({ id: other, label: model.label(other) }));
  const others = chain
    ? chains.length - 1
    : entities.filter((other) => other !== id && !isUsed(other)).length;
  if (others > 0)
    notes.push(
      `${model.label(id)} is shown. The lines also hold others that it does not refer to, which the menu lists.`,
    );
  if (chain && !whole)
    throw new Error(readChain(model, chain).notes.join(' ') || `The lines lack ${listOf(chain.looseEnds)}.`);
  if (whole) return { ...whole, id, candidates, notes: [...notes, ...whole.notes] };

  const entity = readEntity(withoutMissingUnits(model, present, missing), id);
  if (model.isA(id, 'IfcCurve') && !isOffsetCurve(entity))
    notes.push(`${model.label(id)} is no offset curve, so it is shown as the basis of one. Set a Distance.`);
  return { ...stateOf(model, entity, missing, current, told, answers), id, candidates, notes };
}
