import { parameterAtLength } from '../geometry/curves/curve-segment.ts';
import { domainOf, type Curve } from '../geometry/curves/curve.ts';
import { polylineOf } from '../geometry/curves/sample.ts';
import { forwardPart } from '../geometry/curves/trim.ts';
import { isIdentity } from '../geometry/matrices.ts';
import {
  evaluateTransform,
  explicitForm,
  placementOf,
  spaceOf,
  type Operator3D,
} from '../geometry/transform.ts';
import { toTriple } from '../geometry/vectors.ts';
import { perModel } from '../ifc/incremental.ts';
import { collectReachable } from '../step/references.ts';
import { Reference, Typed, type StepValue } from '../step/values.ts';
import { curveIn, offsetCurveIds } from '../placement/curves.ts';
import { Editor } from './editor.ts';
import { perform, type Operation, type Outcome } from './operation.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { groupBy } from '../ifc/group-by.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { representationsWhere, type MappedItem } from '../placement/mapping.ts';
import { resolvePlacement } from '../placement/resolve.ts';
import { transformEntityIn } from '../placement/transforms.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { surveyTransforms } from '../placement/transform-survey.ts';
import { metresPerUnit } from '../ifc/units.ts';

/** Offset curves become polylines this close to the true curve. */
const TOLERANCE_METRES = 0.0005;

export interface Normalised {
  /** What was rewritten, and how many of each. */
  counts: Record<string, number>;
  /** What needed rewriting but could not be evaluated, and stays as it was. */
  skipped: IfcProblem[];
}

/** Mapped items whose MappingTarget is a 2D operator that does something, by operator. web-ifc ignores those. */
export function planarTargetsOf(model: Model): Map<number, MappedItem[]> {
  const items = planarHoldersOf(model).flatMap((holder) =>
    holder.items.filter((item) => isPlanar(model, item)),
  );
  return groupBy(items, ({ targetId }) => targetId);
}

const isPlanar = (model: Model, { targetId, target }: MappedItem): boolean =>
  model.isA(targetId, 'IfcCartesianTransformationOperator2D') && !isIdentity(target);
const planarHoldersOf = representationsWhere((model, { items }) =>
  items.some((item) => isPlanar(model, item)),
);

export function liftTarget(editor: Editor, targetId: number, items: readonly MappedItem[]): void {
  const {
    u: [Axis1, Axis2, Axis3],
    scales: [Scale, Scale2, Scale3],
    origin,
  } = evaluateTransform(transformEntityIn(editor.model, targetId));
  const lifted: Operator3D = {
    type: 'IfcCartesianTransformationOperator3DnonUniform',
    Axis1,
    Axis2,
    LocalOrigin: origin,
    Scale,
    Axis3,
    Scale2,
    Scale3,
  };
  const MappingTarget = editor.write(lifted);
  for (const { id } of items) editor.set(id, { MappingTarget });
}

function makeLocal(editor: Editor, id: number): void {
  const { local, parent, broken, problem } = resolvePlacement(editor.model, id);
  if (broken || !local) throw problem ?? new RangeError('A placement without a frame has a problem.');
  editor.replace(id, 'IfcLocalPlacement', [
    parent && new Reference(parent.id),
    editor.write(placementOf(local)),
  ]);
}

function pointsOf(editor: Editor, curve: Curve): Reference[] {
  const points = polylineOf(curve, TOLERANCE_METRES / metresPerUnit(editor.model));
  const corners = points
    .slice(0, curve.closed ? -1 : undefined)
    .map((point) => editor.add('IfcCartesianPoint', [toTriple(point).slice(0, curve.dim)]));
  return curve.closed ? [...corners, ...corners.slice(0, 1)] : corners;
}

function makePolyline(editor: Editor, id: number): void {
  const curve = curveIn(editor.model, id);
  if (curve.window)
    throw new IfcProblem(
      'unsupported',
      id,
      `${editor.model.label(id)} has no ends, so no polyline can stand for it.`,
    );
  editor.replace(id, 'IfcPolyline', [pointsOf(editor, curve)]);
}

/** Sweeps that run over a range of the parameter of an offset curve, which its polyline would not keep. */
function sweepsAlongOffsets(model: Model): number[] {
  const offsets = new Set(offsetCurveIds(model));
  if (offsets.size === 0) return [];
  const isAffected = (sweep: Instance): boolean =>
    sweep.value('StartParam') !== null &&
    [...collectReachable(model.source, [sweep.reference('Directrix')])].some((id) => offsets.has(id));
  return [...model.all('IfcSolidModel')]
    .filter((solid) => orNull(() => isAffected(solid)))
    .map(({ id }) => id);
}

function cutDirectrix(editor: Editor, id: number): void {
  const sweep = editor.model.get(id);
  const curve = curveIn(editor.model, sweep.reference('Directrix'));
  const parameterOf = (attribute: string): number => {
    const value = sweep.value(attribute);
    if (value === null) return domainOf(curve)[1];
    return value instanceof Typed && value.type !== 'IFCPARAMETERVALUE'
      ? parameterAtLength(curve, sweep.number(attribute))
      : sweep.number(attribute);
  };
  const from = parameterOf('StartParam');
  const points = pointsOf(editor, forwardPart(curve, from, parameterOf('EndParam') - from));
  const spelled = (value: number): StepValue =>
    sweep.value('StartParam') instanceof Typed ? new Typed('IfcParameterValue', value) : value;
  editor.set(id, {
    Directrix: editor.add('IfcPolyline', [points]),
    StartParam: spelled(0),
    EndParam: spelled(points.length - 1),
  });
}

/** A trimmed curve counts in its basis curve's parameter, which a polyline would not keep. So it is rewritten whole. */
function trimsOfOffsets(model: Model): number[] {
  if (offsetCurveIds(model).length === 0) return [];
  const isOffset = (value: unknown): boolean =>
    value instanceof Reference && /^IFCOFFSETCURVE\dD$/.test(model.source.typeOf(value.id) ?? '');
  return [...model.all('IfcTrimmedCurve')].filter(({ values }) => isOffset(values[0])).map(({ id }) => id);
}

/** What an IfcMirroredProfileDef does. */
export const MIRROR_OPERATOR: Entity = {
  type: 'IfcCartesianTransformationOperator2D',
  Axis1: [-1, 0],
  Axis2: [0, 1],
  LocalOrigin: [0, 0],
  Scale: null,
};

/** Gives a mirrored profile an operator of its own, and returns its id. */
export function makeDerived(editor: Editor, id: number, operator = MIRROR_OPERATOR): number {
  const [profileType = null, name = null, parent = null, , label = null] = editor.attributes(id);
  editor.replace(id, 'IfcDerivedProfileDef', [profileType, name, parent, editor.write(operator), label]);
  return id;
}

/**
 * Rewrites what viewers misread into what all of them read alike. Each entity keeps its id, so nothing that
 * refers to it has to change.
 */
function rewriteAll(editor: Editor): Normalised {
  const { model } = editor;
  const counts: Record<string, number> = {};
  const skipped: IfcProblem[] = [];
  const rewrite = (
    what: string,
    ids: Iterable<number>,
    change: (editor: Editor, id: number) => void,
  ): void => {
    for (const id of ids) {
      const problem = attempt(id, () => change(editor, id));
      if (problem instanceof IfcProblem) skipped.push(problem);
      else counts[what] = (counts[what] ?? 0) + 1;
    }
  };

  const unclear = surveyTransforms(model).notable.filter(
    ({ entity, indeterminacies, implicitMirror, misreading }) =>
      indeterminacies.length > 0 ||
      implicitMirror ||
      misreading ||
      Object.values(entity).some((value) => Array.isArray(value) && value.length !== spaceOf(entity)),
  );
  const planar = planarTargetsOf(model);
  rewrite(
    'axes and scales written out',
    unclear.map(({ id }) => id),
    (_, id) => editor.update(id, explicitForm(transformEntityIn(model, id))),
  );
  rewrite('2D mapping targets made 3D', planar.keys(), (_, id) =>
    liftTarget(editor, id, planar.get(id) ?? []),
  );
  rewrite('grid placements made local', model.idsOf('IfcGridPlacement'), makeLocal);
  rewrite('linear placements made local', model.idsOf('IfcLinearPlacement'), makeLocal);
  rewrite('offset curves made polylines', [...trimsOfOffsets(model), ...offsetCurveIds(model)], makePolyline);
  rewrite('sweeps given the part of the offset that they use', sweepsAlongOffsets(model), cutDirectrix);
  rewrite('mirrored profiles given an operator', model.idsOf('IfcMirroredProfileDef'), makeDerived);
  return { counts, skipped };
}

export const normalising: Operation<Normalised> = { label: 'Normalise', apply: rewriteAll };

export const normalise = (model: Model): Outcome<Normalised> => perform(model, normalising);

/** Kept for each model, since every mesh feed starts from it. What it no longer uses is still in it. */
export const normalisedModelOf = perModel((model): Model => {
  const editor = new Editor(model);
  rewriteAll(editor);
  return editor.result();
});
