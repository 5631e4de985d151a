import { StepSyntaxError } from '../../step/errors.ts';
import { Enumeration, Typed, type StepValue } from '../../step/values.ts';
import { Instance } from '../../ifc/instance.ts';
import type { Model } from '../../ifc/model.ts';
import { IfcProblem } from '../../ifc/problem.ts';
import { unitNamed } from '../../ifc/units.ts';

// Only words of the standard survive. Anything that a person could have typed is dropped.
const STANDARD_WORDS = new Set(
  `model plan notdefined body body-fallback axis box footprint profile surface reference annotation clearance cog lighting
  surveypoints point pointcloud curve curve2d curve3d surface2d surface3d sectionedsurface fillarea text advancedsurface
  geometricset geometriccurveset annotation2d surfacemodel tessellation segment solidmodel sweptsolid advancedsweptsolid brep
  advancedbrep csg clipping boundingbox sectionedspine lightsource mappedrepresentation vertex edge path face shell undefined`.split(
    /\s+/,
  ),
);
const BOX_ALIGNMENT = /^((top|middle|bottom)-(left|middle|right)|center)$/;

function isHarmless(instance: Instance, attribute: string, text: string): boolean {
  if (/^(Representation|Context)(Identifier|Type)$/.test(attribute))
    return STANDARD_WORDS.has(text.toLowerCase());
  if (instance.isA('IfcNamedUnit')) return unitNamed(text) !== undefined;
  if (instance.isA('IfcCoordinateReferenceSystem'))
    return attribute !== 'Description' && /^(EPSG:\d+(\+\d+)?|WKT)$/i.test(text);
  return attribute === 'WellKnownText' || (attribute === 'BoxAlignment' && BOX_ALIGNMENT.test(text));
}

const holdsText = (value: StepValue): boolean =>
  typeof value === 'string' ||
  (value instanceof Typed && holdsText(value.value)) ||
  (Array.isArray(value) && value.some(holdsText));

const MUST_BE_NAMED = ['IfcProject', 'IfcBuildingElementProxy', 'IfcProxy', 'IfcTypeObject'];

/** Optional attributes that a WHERE rule asks for all the same. */
function isCalledFor(instance: Instance, attribute: string): boolean {
  if (attribute === 'Name') return MUST_BE_NAMED.some((type) => instance.isA(type));
  const isUserDefined = instance.values.some(
    (value) => value instanceof Enumeration && value.name === 'USERDEFINED',
  );
  return (
    /^(Representation(Identifier|Type)|FamilyName)$/.test(attribute) ||
    (isUserDefined && /^(UserDefined\w+|ObjectType|ElementType)$/.test(attribute))
  );
}

/** The attributes whose text must go, by index, with what takes its place. */
export function textReplacements(instance: Instance): Map<number, StepValue> {
  const changes = new Map<number, StepValue>();
  instance.values.forEach((value, index) => {
    const attribute = instance.type.attributes[index] ?? '';
    if (value === null && attribute === 'Name' && isCalledFor(instance, attribute)) changes.set(index, '-');
    if (!holdsText(value) || (typeof value === 'string' && isHarmless(instance, attribute, value))) return;
    const mayBeOmitted =
      instance.type.optional.has(attribute) &&
      !instance.isA('IfcCoordinateReferenceSystem') &&
      !isCalledFor(instance, attribute);
    changes.set(
      index,
      mayBeOmitted || attribute === 'Description' ? null : Array.isArray(value) ? ['-'] : '-',
    );
  });
  return changes;
}

/** An entity that our schemas lack, as a draft's may be, has attributes without names: none of its text is harmless. */
export function readAnyEntity(model: Model, id: number): Instance {
  if (model.typeOf(id)) return model.get(id);
  const [name, none] = [model.source.typeOf(id) ?? '', new Set<string>()];
  const type = { name, lineage: none, attributes: [], indexOf: new Map(), optional: none, kinds: [] };
  try {
    return new Instance(model, id, type, model.source.attributes(id));
  } catch (error) {
    if (!(error instanceof StepSyntaxError)) throw error;
    throw new IfcProblem('syntax', id, `${model.label(id)} cannot be read: ${error.message}.`);
  }
}
