import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { lengthUnitOfSize, pluralOf, sameSize, unitsOf, writeUnit, type Unit } from '../ifc/units.ts';
import { claimsOf, type StatedOperation } from '../map/claims.ts';
import { frameIn } from '../map/georeference.ts';
import type { Locatable } from '../map/landing.ts';
import { scaleFitsUnits } from '../map/map-frame.ts';
import { Reference } from '../step/values.ts';
import { formatNumber, tidy } from '../text/wording.ts';
import type { Editor } from './editor.ts';
import { Refusal, type Operation } from './operation.ts';
import { setOperation } from './set-conversion.ts';
import { followStatedHeights } from './stated-places.ts';

export interface UnitDeclared {
  /** The unit's name before; null if the file had none. */
  from: string | null;
  to: string;
  notes: string[];
}

const lengthUnitsIn = (model: Model, ids: readonly number[]): number[] =>
  ids.filter((id) => orNull(() => model.get(id).text('UnitType')) === 'LENGTHUNIT');

/** The old unit's entity is not rewritten, because MapUnit and derived units may use it too. */
function assign(editor: Editor, unit: Unit): void {
  const { model } = editor;
  const { assignmentId, lengthId, length } = unitsOf(model);
  const [project] = model.all('IfcProject');
  if (assignmentId === null && !project) throw new Refusal('The file has no IfcProject to give a unit to.');
  const ids = assignmentId === null ? [] : (orNull(() => model.get(assignmentId).references('Units')) ?? []);
  const lengths = lengthUnitsIn(model, ids);
  let id = assignmentId;
  if (id === null || lengthId === null || lengths.length > 1 || !sameSize(length.size, unit.size)) {
    const others = ids.filter((each) => !lengths.includes(each)).map((each) => new Reference(each));
    const Units = [writeUnit(unit, editor.add), ...others];
    id = id === null ? editor.add('IfcUnitAssignment', [Units]).id : editor.set(id, { Units });
  }
  if (project && orNull(() => project.optionalReference('UnitsInContext')) !== id)
    editor.set(project.id, { UnitsInContext: new Reference(id) });
}

/** Makes Scale the ratio of the units, and keeps a surveyor's factor that is in it. Returns what to say of that. */
function followWithScale(
  editor: Editor,
  { model, geodesy }: Locatable,
  stated: StatedOperation,
  unit: Unit,
): string[] {
  const { entity } = stated;
  if (entity.type === 'IfcRigidOperation') return [];
  const scale = entity.Scale ?? 1;
  const old = unitsOf(model).length;
  const known = frameIn(model, geodesy, entity).unit;
  const mapUnit =
    known ??
    [1, 0.3048, 1200 / 3937]
      .map(lengthUnitOfSize)
      .find(({ size }) => scaleFitsUnits(scale, unit.size / size)) ??
    lengthUnitOfSize(scaleFitsUnits(scale, 1) || !(scale > 0) ? old.size : old.size / scale);
  const needed = unit.size / mapUnit.size;
  const factor = [old.size, unit.size]
    .map((size) => scale / (size / mapUnit.size))
    .filter((rest) => scaleFitsUnits(rest, 1))
    .sort((a, b) => Math.abs(a - 1) - Math.abs(b - 1))[0];
  const Scale = tidy(needed * (factor ?? 1));
  const crs = entity.TargetCRS;
  // An omitted MapUnit is the project's unit to the standard, so it would change along with that.
  const TargetCRS = crs?.type === 'IfcProjectedCRS' ? { ...crs, MapUnit: crs.MapUnit ?? mapUnit } : crs;
  setOperation(
    editor,
    { stated, geodesy },
    { ...entity, TargetCRS, Scale: Scale === scale ? entity.Scale : Scale },
  );
  return [
    ...(Scale === scale
      ? []
      : [
          `The conversion’s Scale is now ${formatNumber(Scale, 9)}, and its origin stays where it was on the map.`,
        ]),
    ...(known
      ? []
      : [`The file does not say what unit its map is in, so that is taken to be ${pluralOf(mapUnit)}.`]),
  ];
}

/** Corrects the declared length unit. The geometry's numbers stay, so the model takes another size. */
export const declaringUnit = (
  { geodesy }: Pick<Locatable, 'geodesy'>,
  unit: Unit,
): Operation<UnitDeclared> => ({
  label: `Declare the lengths to be in ${pluralOf(unit)}`,
  apply(editor) {
    const { model } = editor;
    const { length, lengthId } = unitsOf(model);
    const report = { from: lengthId === null ? null : length.name, to: unit.name };
    assign(editor, unit);
    if (sameSize(length.size, unit.size)) return { ...report, notes: [] };
    const notes = claimsOf(model).operations.flatMap((stated) =>
      followWithScale(editor, { model, geodesy }, stated, unit),
    );
    notes.push(...followStatedHeights(editor, geodesy));
    if (model.idsOf('IfcQuantityArea').length + model.idsOf('IfcQuantityVolume').length > 0)
      notes.push('Areas and volumes keep their own units.');
    return { ...report, notes: [...new Set(notes)] };
  },
});
