import type { Matrix4 } from 'three';
import { reversed, type Curve } from '../geometry/curves/curve.ts';
import { firstMeeting, type Meeting } from '../geometry/curves/intersect.ts';
import { frameOnGrid, offsetAxes } from '../geometry/positioning.ts';
import type { StepValue } from '../step/values.ts';
import { curveIn } from './curves.ts';
import { readDirection } from '../ifc/entities/read.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem, orNull } from '../ifc/problem.ts';
import { perEntity, perModel } from '../ifc/incremental.ts';

export const axesOfGrid = (grid: Instance): number[] =>
  ['UAxes', 'VAxes', 'WAxes'].flatMap((list) => orNull(() => grid.references(list)) ?? []);

/** By grid axis: the IfcGrid that it belongs to. */
export const gridsByAxis = perModel(
  (model): ReadonlyMap<number, number> =>
    new Map(
      [...model.all('IfcGrid')].flatMap((grid) => axesOfGrid(grid).map((axis) => [axis, grid.id] as const)),
    ),
);

export const axisCurve = perEntity((model, id): Curve => {
  const axis = model.get(id);
  const curve = curveIn(model, axis.reference('AxisCurve', 'IfcCurve'));
  return axis.text('SameSense')?.startsWith('F') ? reversed(curve) : curve;
});

export function axesOfIntersection(intersection: Instance): [number, number] {
  const values = intersection.list('IntersectingAxes');
  const [first, second] = values.map((value) =>
    intersection.follow('IntersectingAxes', value, 'IfcGridAxis'),
  );
  if (first === undefined || second === undefined || values.length > 2)
    throw intersection.wrongType('IntersectingAxes', 'two grid axes', values);
  return [first, second];
}

export const axisTag = (model: Model, id: number): string =>
  orNull(() => model.get(id).text('AxisTag')) ?? `#${id}`;

/** The two axes, each moved left by its offset. */
export function offsetAxesOf(intersection: Instance<Model>): [Curve, Curve] {
  const axes = axesOfIntersection(intersection).map((axis) => axisCurve(intersection.model, axis));
  return offsetAxes(axes, intersection.numbers('OffsetDistances'));
}

const meetingAt = perEntity((model, id): Meeting => {
  const intersection = model.get(id);
  const offsets = intersection.numbers('OffsetDistances');
  const axes = axesOfIntersection(intersection);
  const meeting = firstMeeting(...offsetAxesOf(intersection));
  if (meeting) return { point: meeting.point.setZ(offsets[2] ?? 0), tangent: meeting.tangent };
  throw new IfcProblem(
    'invalid-geometry',
    id,
    `IntersectingAxes ${axes.map((axis) => axisTag(model, axis)).join(' and ')} of ${intersection.label} never cross.`,
  );
});

export interface GridPlacementParts {
  intersectionId: number;
  gridId: number | null;
  direction: StepValue;
  relativeTo: StepValue;
}

/** PlacementRelTo comes first, from IFC4X3 on. It is told by count, since drafts of that schema differ. */
export function gridPlacementParts(placement: Instance<Model>): GridPlacementParts {
  const { model, values } = placement;
  const [relativeTo = null, location = null, direction = null] =
    values.length > 2 ? values : [null, ...values];
  const intersectionId = placement.follow('PlacementLocation', location, 'IfcVirtualGridIntersection');
  const [axis] = axesOfIntersection(model.get(intersectionId));
  return { intersectionId, gridId: gridsByAxis(model).get(axis) ?? null, direction, relativeTo };
}

/** The placement that a grid placement is relative to: the one it names, or else its grid's. */
export function gridParent(placement: Instance<Model>): number | null {
  const { relativeTo, gridId } = gridPlacementParts(placement);
  if (relativeTo !== null) return placement.follow('PlacementRelTo', relativeTo, 'IfcObjectPlacement');
  if (gridId !== null)
    return placement.model.get(gridId).optionalReference('ObjectPlacement', 'IfcObjectPlacement');
  throw new IfcProblem(
    'missing-reference',
    placement.id,
    `The axes of ${placement.label} belong to no IfcGrid, so there is no frame to place it in.`,
  );
}

/** The frame relative to the grid's own placement. */
export function gridFrame(placement: Instance<Model>): Matrix4 {
  const { model } = placement;
  const { intersectionId, direction } = gridPlacementParts(placement);
  const { point, tangent } = meetingAt(model, intersectionId);
  let aim = tangent.toArray() as number[];
  if (direction !== null) {
    const id = placement.follow('PlacementRefDirection', direction);
    if (model.isA(id, 'IfcDirection')) aim = readDirection(model, id);
    else
      aim = meetingAt(
        model,
        placement.follow('PlacementRefDirection', direction, 'IfcVirtualGridIntersection'),
      )
        .point.clone()
        .sub(point)
        .toArray();
  }
  const frame = frameOnGrid(point, aim);
  if (!frame)
    throw new IfcProblem(
      'invalid-geometry',
      placement.id,
      `PlacementRefDirection of ${placement.label} gives no direction in the plane of the grid.`,
    );
  return frame;
}
