import { evaluateOffset, type OffsetEvaluation } from '../geometry/curves/evaluate-offset.ts';
import type { OffsetCurve } from '../geometry/curves/entities.ts';
import { curveOptionsOf, offsetCurveIds } from '../placement/curves.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { claimsOf } from '../map/claims.ts';
import { perModel, type Model } from '../ifc/model.ts';
import { mappingGraphOf } from '../placement/mapping.ts';
import { resolvePlacement } from '../placement/resolve.ts';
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

/** Everything that evaluating the file runs into, each once. */
const problemsOf = perModel((model): IfcProblem[] => {
  const placements = model.idsOf('IfcObjectPlacement').map((id) => resolvePlacement(model, id));
  const { problems, overflow } = mappingGraphOf(model);
  const all = [
    ...unitsOf(model).problems,
    ...claimsOf(model).problems,
    ...placedProductsOf(model).flatMap(({ problem }) => problem ?? []),
    ...placements.flatMap(({ broken, problem, fallback }) => (broken ? problem : fallback) ?? []),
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
