import { evaluateTransform, isOperator, type TransformEntity } from '../../../core/geometry/transform.ts';
import { unitVector, type Coordinates } from '../../../core/geometry/vectors.ts';
import { conversionFaults, isCoordinateOperation } from '../../../core/ifc/entities/coordinate-operations.ts';
import { isEntity, isList, type Entity, type Value } from '../../../core/ifc/entities/description.ts';
import { describe } from '../../../core/ifc/entities/registry.ts';
import { isTransform } from '../../../core/ifc/entities/transforms.ts';
import { verdictsWithin } from '../../../core/ifc/entities/where-rules.ts';

const breaks = (rule: string, fault: string): string => `That is not valid IFC: it breaks ${rule}. ${fault}`;

function zeroDirection(entity: Entity): string | null {
  const zero = describe(entity.type).attributes.find(
    ({ name, type }) => type.kind === 'direction' && entity[name] && !unitVector(entity[name] as Coordinates),
  );
  return zero
    ? breaks('IfcDirection.MagnitudeGreaterZero', `${zero.name} has no length, so it points nowhere.`)
    : null;
}

function brokenRule(entity: Entity): string | null {
  const broken = verdictsWithin(entity).find(({ fault }) => fault);
  return broken?.fault ? breaks(`${broken.declaredBy}.${broken.name}`, broken.fault) : null;
}

function indeterminacy(entity: TransformEntity): string | null {
  const { indeterminacies, steps } = evaluateTransform(entity);
  if (indeterminacies.length === 0) return null;
  const failed =
    steps.find(({ source }) => source === 'fallback')?.axis === 1 ? 'IfcSecondProjAxis' : 'IfcFirstProjAxis';
  return breaks(
    `${failed}, which derives ${isOperator(entity) ? 'U' : 'P'}`,
    `${indeterminacies.join(' ')} The picture is only our guess, and another viewer’s may differ.`,
  );
}

/** Why an answer cannot count, however right it looks; null if every entity in it is sound. */
export function refusalOf(answer: Value): string | null {
  if (isList(answer)) return answer.map(refusalOf).find(Boolean) ?? null;
  if (!isEntity(answer)) return null;
  const [unusable] = isCoordinateOperation(answer) ? conversionFaults(answer) : [];
  return (
    zeroDirection(answer) ??
    brokenRule(answer) ??
    (isTransform(answer) ? indeterminacy(answer) : null) ??
    (unusable ? `That is no usable conversion. ${unusable.message}` : null)
  );
}
