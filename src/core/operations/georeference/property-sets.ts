import type { MapConversion } from '../../ifc/entities/coordinate-operations.ts';
import type { Entity } from '../../ifc/entities/description.ts';
import { globalIdMaker } from '../../ifc/writing/global-id.ts';
import { claimsOf } from '../../map/claims.ts';
import { misspellingsIn } from '../../map/property-sets.ts';
import { Reference, Typed, type StepValue } from '../../step/values.ts';
import type { Editor } from '../editor.ts';
import { Refusal } from '../operation.ts';
import { setOperation } from '../set-conversion.ts';
import { mapUnitOf } from './map-position.ts';

/** The properties of each set, with the types that buildingSMART's guide to georeferencing gives them. */
const SETS = {
  ePSet_MapConversion: {
    Eastings: 'IfcLengthMeasure',
    Northings: 'IfcLengthMeasure',
    OrthogonalHeight: 'IfcLengthMeasure',
    XAxisAbscissa: 'IfcReal',
    XAxisOrdinate: 'IfcReal',
    Scale: 'IfcReal',
  },
  ePSet_ProjectedCRS: {
    Name: 'IfcLabel',
    Description: 'IfcText',
    GeodeticDatum: 'IfcIdentifier',
    VerticalDatum: 'IfcIdentifier',
    MapProjection: 'IfcIdentifier',
    MapZone: 'IfcIdentifier',
    MapUnit: 'IfcIdentifier',
  },
};

/** Fills the set of that name anew, or adds one to the project. */
function writeSet(editor: Editor, name: keyof typeof SETS, values: Entity): void {
  const { model } = editor;
  const HasProperties = Object.entries(SETS[name]).flatMap(([property, type]) => {
    const value = values[property] as StepValue;
    return value === null
      ? []
      : [editor.add('IfcPropertySingleValue', [property, null, new Typed(type, value), null])];
  });
  for (const set of model.all('IfcPropertySet'))
    if (set.text('Name')?.toLowerCase() === name.toLowerCase())
      return void editor.set(set.id, { HasProperties });

  const [project] = model.all('IfcProject');
  if (!project) throw new Refusal('The file has no IfcProject, which the georeferencing must belong to.');
  const globalId = globalIdMaker(`${project.text('GlobalId')} ${name} ${model.source.maxId}`);
  const history = project.value('OwnerHistory');
  const set = editor.add('IfcPropertySet', [globalId(), history, name, null, HasProperties]);
  editor.add('IfcRelDefinesByProperties', [
    globalId(),
    history,
    null,
    null,
    [new Reference(project.id)],
    set,
  ]);
}

/** IFC2X3 has no entity for a map conversion, so two property sets stand in for it. */
export function writePropertySets(editor: Editor, conversion: MapConversion): void {
  const crs = conversion.TargetCRS;
  if (crs?.type !== 'IfcProjectedCRS') return;
  const { operation } = claimsOf(editor.model);
  const stated = operation && editor.model.isA(operation.id, 'IfcPropertySet') ? operation : null;
  for (const { id, meant } of stated ? misspellingsIn(editor.model, stated) : [])
    editor.set(id, { Name: meant });
  if (stated) setOperation(editor, stated, conversion);
  else writeSet(editor, 'ePSet_MapConversion', conversion);
  if (!stated?.crsId)
    writeSet(editor, 'ePSet_ProjectedCRS', { ...crs, MapUnit: mapUnitOf(crs).name.toUpperCase() });
}
