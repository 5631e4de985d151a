import { Matrix4 } from 'three';
import type { Curve } from '../../core/geometry/curves/curve.ts';
import { quickPolylineOf, diagonalOfCurve } from '../../core/geometry/curves/sample.ts';
import { transformPoint, translationOf } from '../../core/geometry/matrices.ts';
import { toTriple, type Triple } from '../../core/geometry/vectors.ts';
import { formatNumber } from '../../core/text/wording.ts';
import { curveIn } from '../../core/placement/curves.ts';
import type { Model } from '../../core/ifc/model.ts';
import {
  axesOfGrid,
  axesOfIntersection,
  axisCurve,
  axisTag,
  gridPlacementParts,
} from '../../core/placement/grid.ts';
import { stationOf } from '../../core/placement/linear.ts';
import type { ResolvedPlacement } from '../../core/placement/resolve.ts';
import { orNull } from '../../core/ifc/problem.ts';

/** The grid or alignment behind a placement, in project coordinates. */
export interface Guide {
  lines: { label: string; points: Triple[]; used: boolean }[];
  /** The intersection or the station. */
  mark: { at: Triple; label: string };
}

const lineOf = (curve: Curve, frame: Matrix4): Triple[] =>
  quickPolylineOf(curve, diagonalOfCurve(curve) * 2e-5 || 1).map((point) =>
    toTriple(point.applyMatrix4(frame)),
  );

function gridGuide(model: Model, id: number, frame: Matrix4, world: Matrix4): Guide {
  const { intersectionId, gridId } = gridPlacementParts(model.get(id));
  const used = axesOfIntersection(model.get(intersectionId));
  const axes = gridId === null ? used : axesOfGrid(model.get(gridId));
  return {
    lines: axes.flatMap(
      (axis) =>
        orNull(() => ({
          label: axisTag(model, axis),
          points: lineOf(axisCurve(model, axis), frame),
          used: used.includes(axis),
        })) ?? [],
    ),
    mark: {
      at: toTriple(translationOf(world)),
      label: `grid ${used.map((axis) => axisTag(model, axis)).join(' / ')}`,
    },
  };
}

function alignmentGuide(model: Model, id: number, frame: Matrix4): Guide {
  const { curveId, placement, onCurve } = stationOf(model.get(id));
  return {
    lines: [{ label: 'alignment', points: lineOf(curveIn(model, curveId), frame), used: true }],
    mark: {
      at: transformPoint(frame, toTriple(onCurve.point)),
      // Not the station, which referents may count from elsewhere.
      label: `${formatNumber(placement.Location.DistanceAlong.value)} along`,
    },
  };
}

export function guideOf(model: Model, { id, parent, world }: ResolvedPlacement): Guide | null {
  if (!world || model.isA(id, 'IfcLocalPlacement')) return null;
  const frame = parent?.world ?? new Matrix4();
  return orNull(() =>
    model.isA(id, 'IfcGridPlacement') ? gridGuide(model, id, frame, world) : alignmentGuide(model, id, frame),
  );
}
