import { Vector3 } from 'three';
import {
  joined,
  transformed,
  TriangleWriter,
  trianglesWithout,
  type Triangles,
} from '../../geometry/solids/triangles.ts';
import type { Model } from '../../ifc/model.ts';
import { IfcProblem, orNull } from '../../ifc/problem.ts';
import { regionsOf } from '../extent/booleans.ts';
import { directionIn, positionOf, remembered, toleranceOf, unbounded, type Item } from '../extent/common.ts';
import { boundaryTriangles, faceSetTriangles } from './boundaries.ts';
import { profileAreas, type Area } from './profiles.ts';

/** Past these, cuts are left unmade and unions are refused. */
const MAX_CUTS = 64;
const MAX_BOOLEAN_TRIANGLES = 20_000;

function prism(areas: readonly Area[], rise: Vector3): Triangles {
  const [caps, sides] = [new TriangleWriter(), new TriangleWriter()];
  for (const loops of areas) {
    caps.polygon(loops[0]!, loops.slice(1));
    for (const loop of loops) {
      const top = loop.map((point) => point.clone().add(rise));
      loop.forEach((point, at) => sides.convex([loop.at(at - 1)!, point, top[at]!, top.at(at - 1)!]));
    }
  }
  const bottom = caps.finish();
  return joined([bottom, bottom.map((value, at) => value + rise.getComponent(at % 3)), sides.finish()]);
}

function extrusion(solid: Item): Triangles {
  if (solid.value('EndSweptArea') !== null) throw unbounded(solid, 'tapers');
  const areas = profileAreas(solid.model, solid.reference('SweptArea', 'IfcProfileDef'));
  const rise = directionIn(solid, 'ExtrudedDirection').multiplyScalar(solid.number('Depth'));
  return transformed(prism(areas, rise), positionOf(solid));
}

function block(solid: Item): Triangles {
  const [x, y] = [solid.number('XLength'), solid.number('YLength')];
  const base = [new Vector3(), new Vector3(x, 0, 0), new Vector3(x, y, 0), new Vector3(0, y, 0)];
  return transformed(prism([[base]], new Vector3(0, 0, solid.number('ZLength'))), positionOf(solid));
}

/** Half spaces cut. A solid that is subtracted is passed over, as it is for extents. */
function booleanResult(result: Item): Triangles {
  const { model } = result;
  const steps = new Map<number, Item>();
  let first = result.id;
  while (model.isA(first, 'IfcBooleanResult') && !steps.has(first)) {
    steps.set(first, model.get(first));
    first = steps.get(first)!.reference('FirstOperand');
  }
  let [triangles, cuts] = [itemTriangles(model, first), 0];
  for (const step of [...steps.values()].reverse()) {
    const [operator, second] = [step.text('Operator'), step.reference('SecondOperand')];
    const isLarge = triangles.length > 9 * MAX_BOOLEAN_TRIANGLES;
    if (operator === 'INTERSECTION' || (operator === 'UNION' && isLarge)) throw unbounded(step);
    if (operator === 'UNION') triangles = joined([triangles, itemTriangles(model, second)]);
    else if (!isLarge && cuts < MAX_CUTS && model.isA(second, 'IfcHalfSpaceSolid'))
      for (const region of orNull(() => regionsOf(model.get(second))) ?? [])
        if (cuts++ < MAX_CUTS) triangles = trianglesWithout(triangles, region, toleranceOf(model) / 5);
  }
  return triangles;
}

const READERS: Record<string, (item: Item) => Triangles> = {
  IfcExtrudedAreaSolid: extrusion,
  IfcManifoldSolidBrep: boundaryTriangles,
  IfcTessellatedFaceSet: faceSetTriangles,
  IfcFaceBasedSurfaceModel: boundaryTriangles,
  IfcShellBasedSurfaceModel: boundaryTriangles,
  IfcConnectedFaceSet: boundaryTriangles,
  IfcFace: boundaryTriangles,
  IfcBooleanResult: booleanResult,
  IfcCsgSolid: (item) => itemTriangles(item.model, item.reference('TreeRootExpression')),
  IfcBlock: block,
};
const READ_TYPES = Object.keys(READERS);

/**
 * The faces of a representation item that is not mapped, in its representation's coordinates. They are shared, and
 * must not be changed. Throws IfcProblem, also for what is round all over, such as a pipe.
 */
export const itemTriangles: (model: Model, id: number) => Triangles = remembered((item) => {
  const kind = READ_TYPES.find((type) => item.isA(type));
  if (!kind) throw unbounded(item, 'has no flat faces that can be read here');
  const triangles = READERS[kind]!(item);
  if (triangles.every(Number.isFinite)) return triangles;
  throw new IfcProblem('invalid-geometry', item.id, `The coordinates of ${item.label} cannot be computed.`);
});
