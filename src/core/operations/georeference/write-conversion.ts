import type { CrsEntity, MapConversion } from '../../ifc/entities/coordinate-operations.ts';
import { readEntity } from '../../ifc/entities/read.ts';
import { encodeAttributes } from '../../ifc/entities/write.ts';
import type { IfcFile } from '../../ifc/open.ts';
import { orNull } from '../../ifc/problem.ts';
import { claimsOf, contextsOf } from '../../map/claims.ts';
import { setsNamed } from '../../map/property-sets.ts';
import { Reference } from '../../step/values.ts';
import { writeConversionSets } from '../conversion-sets.ts';
import type { Editor } from '../editor.ts';
import { Refusal } from '../operation.ts';

/** IFC4X1, IFC4X2 and the release candidates are read as IFC4X3, but lack its newest entities. */
export const hasScaledConversion = ({ model, schemaIdentifier }: IfcFile): boolean =>
  model.schema.name === 'IFC4X3' && !/^IFC4X[12]|RC\d/i.test(schemaIdentifier);

/** Over the CRS that is there, where that can be done. */
function writeCrs(editor: Editor, crs: CrsEntity): Reference {
  const { model } = editor;
  const id = claimsOf(model).operation?.crsId ?? model.idsOf('IfcCoordinateReferenceSystem')[0];
  if (id === undefined || !model.isA(id, 'IfcCoordinateReferenceSystem')) return editor.write(crs);
  const current = orNull(() => readEntity<CrsEntity>(model, id));
  if ((current?.WellKnownText ?? null) !== crs.WellKnownText) return editor.write(crs);
  if (current) editor.update(id, crs);
  else editor.replace(id, crs.type, encodeAttributes(crs, editor));
  return new Reference(id);
}

/** Replaces every coordinate operation, and gives one to each context that needs it. */
export function writeConversion(editor: Editor, file: IfcFile, conversion: MapConversion): void {
  const { model } = editor;
  const { contextId, operation } = claimsOf(model);
  const crs = conversion.TargetCRS!;
  if (crs.WellKnownText !== null && !hasScaledConversion(file))
    throw new Refusal(
      `The CRS is given as well-known text, which ${file.schemaIdentifier} has no place for. Choose an EPSG code.`,
    );
  const ids = model.idsOf('IfcCoordinateOperation');
  if (
    model.schema.name === 'IFC2X3' ||
    setsNamed(model, 'ePSet_MapConversion').length > 0 ||
    (operation && !ids.includes(operation.id))
  )
    writeConversionSets(editor, conversion, true);
  if (model.schema.name === 'IFC2X3' && ids.length === 0) return;
  if (contextId === null)
    throw new Refusal(
      'The file has no IfcGeometricRepresentationContext, which a map conversion must start from.',
    );

  const target = writeCrs(editor, crs);
  const values = encodeAttributes({ ...conversion, TargetCRS: null }, editor).slice(2);
  const bare = new Set(editor.isIfc4x3 ? contextsOf(model).map(({ id }) => id) : [contextId]);
  for (const id of ids) {
    const source = orNull(() => model.get(id).reference('SourceCRS'));
    // One that leads from a CRS to another says nothing about the model.
    if (source !== null && model.isA(source, 'IfcCoordinateReferenceSystem')) continue;
    bare.delete(source ?? contextId);
    bare.delete(orNull(() => model.get(source ?? contextId).optionalReference('ParentContext')) ?? -1);
    editor.replace(id, conversion.type, [new Reference(source ?? contextId), target, ...values]);
  }
  for (const id of bare) editor.add(conversion.type, [new Reference(id), target, ...values]);
  // Some programs pair the offsets with the first CRS in the file, whichever the conversion names.
  for (const id of model.idsOf('IfcCoordinateReferenceSystem')) editor.removeIfUnused(id);
}
