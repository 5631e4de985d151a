import { evaluateOffset, type OffsetEvaluation } from '../geometry/curves/evaluate-offset.ts';
import type { OffsetCurve } from '../geometry/curves/entities.ts';
import { gathered, ofType, perModel } from '../ifc/incremental.ts';
import { curveOptionsOf, offsetCurveIds } from '../placement/curves.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { claimsOf } from '../map/claims.ts';
import type { Model } from '../ifc/model.ts';
import { mappingGraphOf } from '../placement/mapping.ts';
import { placementOfProduct, resolvePlacement } from '../placement/resolve.ts';
import type { IfcProblem } from '../ifc/problem.ts';
import { attempt, type ProblemCode } from '../ifc/problem.ts';
import { placedProductsOf } from '../ifc/products.ts';
import { surveyTransforms } from '../placement/transform-survey.ts';
import { metresPerUnit, unitsOf } from '../ifc/units.ts';

/** The file's offset curves, evaluated once for all the rules that look at them. */
export const offsetCurvesOf = perModel((model) => {
  const curves: { id: number; entity: OffsetCurve; result: OffsetEvaluation }[] = [];
  const problems: IfcProblem[] = [];
  for (const id of offsetCurveIds(model)) {
    const problem = attempt(id, () => {
      const entity = readEntity<OffsetCurve>(model, id);
      curves.push({
        id,
        entity,
        result: evaluateOffset(entity, 0.01 / metresPerUnit(model), curveOptionsOf(model)),
      });
    });
    if (problem) problems.push(problem);
  }
  return { curves, problems };
});

const productProblemsOf = gathered(placedProductsOf, (_, { problem }) => problem);
const placementProblemsOf = gathered(ofType('IfcObjectPlacement'), (model, id) => {
  const { broken, problem, fallback } = resolvePlacement(model, id);
  return broken ? problem : fallback;
});
const unplacingProblemsOf = gathered(placedProductsOf, (model, product) =>
  product.placementId === null ? product.problem : placementOfProduct(model, product)!.problem,
);

/** Everything that evaluating the file runs into, each once. */
const problemsOf = perModel((model): IfcProblem[] => {
  const { problems, overflow } = mappingGraphOf(model);
  const all = [
    ...unitsOf(model).problems,
    ...claimsOf(model).problems,
    ...productProblemsOf(model),
    ...placementProblemsOf(model),
    ...problems,
    ...(overflow ? [overflow] : []),
    ...surveyTransforms(model).problems,
    ...offsetCurvesOf(model).problems,
  ];
  return [...new Map(all.map((problem) => [`${problem.entity} ${problem.message}`, problem])).values()];
});

export function problemsWithCode(model: Model, code: ProblemCode | RegExp): IfcProblem[] {
  return problemsOf(model).filter((problem) =>
    typeof code === 'string' ? problem.code === code : code.test(problem.code),
  );
}

const entitiesOf = (problems: readonly IfcProblem[]): Set<number> =>
  new Set(problems.map(({ entity }) => entity));
const causesOf = perModel((model) => ({
  unplaced: entitiesOf(unplacingProblemsOf(model)),
  undrawn: entitiesOf([...productProblemsOf(model), ...mappingGraphOf(model).problems]),
}));

/** What follows from a problem, and no more: a fault in a shape leaves its element placed. */
export function consequenceOf(model: Model, { entity }: IfcProblem): string {
  const { unplaced, undrawn } = causesOf(model);
  if (unplaced.has(entity))
    return 'What depends on it has no position, so viewers leave it out or put it at the origin.';
  return undrawn.has(entity)
    ? 'Placements are not affected, but a shape that needs it cannot be drawn.'
    : 'It is passed over here, and viewers may leave out what needs it.';
}
