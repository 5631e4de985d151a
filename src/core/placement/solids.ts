import { Matrix4 } from 'three';
import { IDENTITY, isMirrored } from '../geometry/matrices.ts';
import { perEntity } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { axisPlacementOf, matrixIn } from './transforms.ts';

export type SolidStepKind =
  'profile-offset' | 'profile-position' | 'profile-operator' | 'profile-mirror' | 'solid-position';

/** One of the things that act on a profile before it is a representation item. */
export interface SolidStep {
  kind: SolidStepKind;
  /** The entity that holds the numbers. */
  id: number;
  /** From the representation item to the entity that refers to `id`, each referring to the next. */
  route: number[];
  /** The identity for an offset, which no matrix can do; null if it cannot be read. */
  matrix: Matrix4 | null;
  problem: IfcProblem | null;
}

/** One way from a profile, or a primitive, out to a representation item. */
export interface Solid {
  /** The sweep or the primitive. */
  id: number;
  /** The innermost profile. */
  profileId: number | null;
  /** Whether it is subtracted from the item. */
  cuts: boolean;
  /** Innermost first. */
  steps: SolidStep[];
  mirrored: boolean;
}

/** Of the entities followed within one item, shared ones counted each time. */
const MAX_VISITS = 1000;

const PROFILE_MIRROR = new Matrix4().makeScale(-1, 1, 1);

/** What a derived profile does to its parent. */
export const operatorOf = (profile: Instance<Model>): Matrix4 =>
  profile.isA('IfcMirroredProfileDef')
    ? PROFILE_MIRROR
    : matrixIn(profile.model, profile.reference('Operator', 'IfcCartesianTransformationOperator'));

function stepOf(kind: SolidStepKind, route: number[], read: () => [number, Matrix4]): SolidStep {
  const holder = route.at(-1)!;
  const result = attempt(holder, read);
  return result instanceof IfcProblem
    ? { kind, id: holder, route, matrix: null, problem: result }
    : { kind, id: result[0], route, matrix: result[1], problem: null };
}

function positionSteps(kind: SolidStepKind, owner: Instance<Model>, route: number[]): SolidStep[] {
  if (owner.value('Position') === null) return [];
  return [
    stepOf(kind, route, () => {
      const id = axisPlacementOf(owner, 'Position');
      return [id, matrixIn(owner.model, id)];
    }),
  ];
}

/** The entities in whichever of these attributes an entity has. */
const partsOf = (owner: Instance<Model>, ...attributes: string[]): number[] =>
  attributes.flatMap((name) =>
    Array.isArray(owner.value(name)) ? owner.references(name) : (owner.optionalReference(name) ?? []),
  );

class Search {
  readonly solids: Solid[] = [];
  private visits = 0;

  constructor(private readonly model: Model) {}

  /** Damage ends one branch. The extent and the checks report it. */
  private enter(
    id: number,
    above: number[],
    visit: (entity: Instance<Model>, route: number[]) => void,
  ): void {
    if (++this.visits <= MAX_VISITS && !above.includes(id))
      orNull(() => visit(this.model.get(id), [...above, id]));
  }

  private add(solid: Pick<Solid, 'id' | 'cuts'>, profileId: number | null, steps: SolidStep[]): void {
    const mirrors = steps.filter(({ matrix }) => matrix && isMirrored(matrix));
    if (steps.length > 0)
      this.solids.push({ ...solid, profileId, steps, mirrored: mirrors.length % 2 === 1 });
  }

  item(id: number, above: number[], cuts: boolean): void {
    if (!HOLDS_STEPS.some((type) => this.model.isA(id, type))) return;
    this.enter(id, above, (item, route) => {
      for (const operand of partsOf(item, 'TreeRootExpression', 'FirstOperand', 'Elements'))
        this.item(operand, route, cuts);
      for (const operand of partsOf(item, 'SecondOperand'))
        this.item(operand, route, cuts || item.text('Operator') === 'DIFFERENCE');
      const outer = positionSteps('solid-position', item, route);
      const profiles = new Set(partsOf(item, 'SweptArea', 'SweptCurve', 'EndSweptArea', 'CrossSections'));
      for (const profile of profiles) this.profile(profile, route, { id, cuts }, outer);
      if (profiles.size === 0) this.add({ id, cuts }, null, outer);
    });
  }

  private profile(id: number, above: number[], solid: Pick<Solid, 'id' | 'cuts'>, outer: SolidStep[]): void {
    this.enter(id, above, (profile, route) => {
      if (profile.isA('IfcCompositeProfileDef'))
        for (const part of partsOf(profile, 'Profiles')) this.profile(part, route, solid, outer);
      else if (profile.isA('IfcDerivedProfileDef')) {
        const step = profile.isA('IfcMirroredProfileDef')
          ? stepOf('profile-mirror', above, () => [id, PROFILE_MIRROR])
          : stepOf('profile-operator', route, () => [profile.reference('Operator'), operatorOf(profile)]);
        this.profile(profile.reference('ParentProfile'), route, solid, [step, ...outer]);
      } else
        this.add(solid, id, [
          ...this.offsets(profile, route),
          ...positionSteps('profile-position', profile, route),
          ...outer,
        ]);
    });
  }

  /** The offset curves that a profile or a curve is made of, innermost first. */
  private offsets(owner: Instance<Model>, above: number[]): SolidStep[] {
    const steps: SolidStep[] = [];
    if (this.model.idsOf('IfcOffsetCurve2D').length === 0) return steps;
    for (const id of partsOf(
      owner,
      'OuterCurve',
      'Curve',
      'InnerCurves',
      'Segments',
      'ParentCurve',
      'BasisCurve',
    ))
      this.enter(id, above, (curve, route) => {
        steps.push(...this.offsets(curve, route));
        if (curve.isA('IfcOffsetCurve2D')) steps.push(stepOf('profile-offset', above, () => [id, IDENTITY]));
      });
    return steps;
  }
}

const HOLDS_STEPS = [
  'IfcSweptAreaSolid',
  'IfcBooleanResult',
  'IfcCsgSolid',
  'IfcCsgPrimitive3D',
  'IfcSweptSurface',
  'IfcSectionedSolid',
  'IfcSectionedSpine',
  'IfcSectionedSurface',
  'IfcGeometricSet',
];

/** The solids of a representation item that have a Position, an operator or an offset. No vertex is read. Never throws. */
export function solidsIn(model: Model, itemId: number): Solid[] {
  const search = new Search(model);
  search.item(itemId, [], false);
  return search.solids;
}

/** Whether any of what an item shows is made from a mirrored profile. */
export const hasMirroredProfile = perEntity((model, itemId): boolean => {
  const shown = solidsIn(model, itemId).filter(({ cuts }) => !cuts);
  return shown.some(({ mirrored }) => mirrored);
});
