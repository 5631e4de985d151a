import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { mapSizeIn } from '../../placement/anchors.ts';
import type { StepValue } from '../../step/values.ts';

/** The points and lists of points that hold a map-sized number. */
export function mapSizedPointsOf(model: Model): number[] {
  const limit = mapSizeIn(model);
  const isMapSized = (value: StepValue | undefined): boolean =>
    Array.isArray(value) ? value.some(isMapSized) : typeof value === 'number' && Math.abs(value) >= limit;
  return [...model.idsOf('IfcCartesianPoint'), ...model.idsOf('IfcCartesianPointList')].filter((id) =>
    isMapSized(orNull(() => model.get(id).values[0])),
  );
}
