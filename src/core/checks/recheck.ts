import { Model, type EditDelta, type Readings } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { orNull } from '../ifc/problem.ts';
import { withReferrers } from '../ifc/referrers.ts';
import { sameValue } from '../ifc/entities/description.ts';
import { PatchedSource, type Patch } from '../step/patch.ts';

// Nearly all that a check works out belongs to one entity, and follows from what that entity refers to. So an edited
// model descends from an earlier one, and inherits every such result whose entity leads to no changed line. The rules
// all run again, on those results. An edit of anything that others depend on without referring to it is out of reach,
// and gives a model that starts afresh.

/** What an edit within reach may add, change or take back. */
const EDITABLE = [
  'IfcRepresentationItem',
  'IfcProfileDef',
  'IfcRepresentation',
  'IfcRepresentationMap',
  'IfcProductRepresentation',
  'IfcObjectPlacement',
  'IfcVirtualGridIntersection',
];
/** These give their units, frames, axes, lines or heights to entities that do not refer to them. */
const FAR_REACHING = [
  'IfcRepresentationContext',
  'IfcSpatialStructureElement',
  'IfcSpatialElement',
  'IfcGrid',
  'IfcAlignment',
  'IfcLinearElement',
];
/** Past this many touched entities, starting afresh makes the edits that follow cheaper. */
const MOST_TOUCHED = 20_000;

const patchesOf = ({ source }: Model): ReadonlyMap<number, Patch> =>
  source instanceof PatchedSource ? source.patches : new Map();

function deltaOf(file: IfcFile, from: Model, next: Model): EditDelta | null {
  const [before, after] = [patchesOf(from), patchesOf(next)];
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (id) => before.get(id) !== after.get(id),
  );
  if (changed.length > MOST_TOUCHED || !sameValue(from.readings, next.readings)) return null;
  const seeds = [...changed];
  const retyped: number[] = [];
  for (const id of changed) {
    const holders = [from, next].filter((model) => model.has(id));
    const isSame = from.source.typeOf(id) === next.source.typeOf(id);
    if (!isSame) retyped.push(id);
    // A new entity may be the one that a dangling reference was waiting for.
    if (!file.model.has(id) && file.step.referenceCount(id) > 0) return null;
    if (isSame && next.isA(id, 'IfcProduct')) {
      // Who owns a placement bears on all that hangs from it.
      const placements = holders.map((model) => orNull(() => model.get(id).reference('ObjectPlacement')));
      if (placements[0] !== placements[1]) seeds.push(...placements.filter((other) => other !== null));
    } else if (!holders.every((model) => EDITABLE.some((type) => model.isA(id, type)))) return null;
  }
  const touched = withReferrers(next.source, seeds, MOST_TOUCHED);
  const ids = [...touched].sort((a, b) => a - b);
  if (ids.length > MOST_TOUCHED || ids.some((id) => FAR_REACHING.some((type) => next.isA(id, type))))
    return null;
  return { from, touched: new Set(ids), retyped };
}

/** The file with these patches. It inherits what it can from `earlier`, another state of the same file. */
export function modelAfter(
  file: IfcFile,
  earlier: Model,
  patches: readonly Patch[],
  readings: Readings,
): Model {
  const afresh = file.model.withPatches(patches, readings);
  const delta = deltaOf(file, earlier.delta?.from ?? earlier, afresh) ?? deltaOf(file, file.model, afresh);
  return delta ? new Model(afresh.source, afresh.schema, readings, delta) : afresh;
}
