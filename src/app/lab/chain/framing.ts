import { Matrix4, Vector3 } from 'three';
import type { EvaluatedChain } from '../../../core/chain/evaluate.ts';
import { isTransformLink, titleOf } from '../../../core/chain/links.ts';
import { columnOf, IDENTITY, product, translationOf, uniformScale } from '../../../core/geometry/matrices.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { aimsOf } from '../../scene/gizmo.ts';
import { FROM_HIGH_UP, FROM_THE_FRONT } from '../../scene/rig.ts';
import { clearViewOf } from '../../scene/viewpoint.ts';
import type { ChainState } from '../state.ts';

/** From map coordinates to the pane's, which are in the project's unit, so that a right Scale changes no size. */
export function fromMapOf({ map }: EvaluatedChain): Matrix4 {
  if (!map) return IDENTITY;
  const scales = map.angular ? [0, 1, 2].map((axis) => 1 / columnOf(map.matrix, axis).length()) : null;
  return scales
    ? new Matrix4().makeScale(...(scales as Triple))
    : uniformScale(1 / (map.neededScale ?? (map.transform.scale || 1)));
}

/** For each link, from the coordinates that it leads into to the pane's. */
export function framesOf(chain: EvaluatedChain, fromMap: Matrix4): Matrix4[] {
  const onMap = chain.map && product(fromMap, chain.map.matrix);
  return chain.links.map(({ link, outer }) =>
    link.kind === 'map' ? fromMap : onMap ? product(onMap, outer) : outer,
  );
}

export interface Stop {
  at: Vector3;
  /** Of the links that have their origin here. */
  name: string;
  isChosen: boolean;
}

/** From the project's origin, by the origin of each link, to the shape's. */
export function trailOf(
  { links }: EvaluatedChain,
  frames: readonly Matrix4[],
  { chosen, size }: ChainState,
): Stop[] {
  const stops: Stop[] = [];
  for (const [index, { link, matrix }] of [...links.entries()].toReversed()) {
    if (!link.isOn || link.kind === 'map') continue;
    if (stops.length === 0)
      stops.push({ at: translationOf(frames[index]!), name: 'project', isChosen: false });
    const stop = {
      at: translationOf(product(frames[index]!, matrix)),
      name: titleOf(link),
      isChosen: index === chosen,
    };
    const last = stops.at(-1)!;
    if (last.at.distanceTo(stop.at) > size / 100) stops.push(stop);
    else if (stop.isChosen) stops[stops.length - 1] = stop;
  }
  return stops;
}

/** The axes that the picture draws for the chosen link, and the fixed ones, as they lie in the pane. */
export function axesOf({ links, chosen }: ChainState, frame: Matrix4): Vector3[] {
  const link = links[chosen]!;
  const fixed = [0, 1, 2].map((axis) => columnOf(IDENTITY, axis));
  if (!isTransformLink(link)) return fixed;
  const transform = evaluateTransform(link.entity);
  const own = [
    ...transform.u.map((axis) => new Vector3(...axis)),
    ...aimsOf({ entity: link.entity, transform }, 1).map(({ direction }) => direction),
  ];
  return [...fixed, ...own.map((axis) => axis.transformDirection(frame))];
}

/** A flat letter is best read from high up. */
export const viewpointFor = (state: ChainState, frame: Matrix4): Triple =>
  clearViewOf(axesOf(state, frame), state.shape === 'f' ? FROM_HIGH_UP : FROM_THE_FRONT);
