import { Matrix4, Vector3 } from 'three';
import { translationOf } from '../geometry/matrices.ts';
import { toTriple } from '../geometry/vectors.ts';
import { assumptionsOf, schemaAssumptionsOf, unplacedShapesOf, type Assumption } from '../ifc/assumptions.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import type { Product } from '../ifc/products.ts';
import type { Georeference } from '../map/georeference.ts';
import { boundsOf } from '../placement/extent/extent.ts';
import { instancesOf, mainInstanceOf, shapeOf } from '../placement/mapping.ts';
import { placementOfProduct } from '../placement/resolve.ts';
import { stationingOf, type Stationing } from '../placement/stationing.ts';
import { answerOf, remarkOnDistance, type Answer } from './answer.ts';
import { chainOf, mappingChain, type Link } from './chain.ts';
import { explainSolids, type ExplainedSolid } from './solids.ts';

/** What is known of an element's position, apart from the links that lead there. */
export interface Standing {
  answer: Answer;
  /** Around its Body, or else its other shapes, in project coordinates. `map` and `lonLat` are of the middle. */
  extent: { min: number[]; max: number[]; map: number[] | null; lonLat: number[] | null } | null;
  /** That the shape is far from its placement's origin, or why it has no extent. */
  remarks: string[];
  /** On or near an alignment. */
  stationing: Stationing | null;
}

export interface ExplainedProduct extends Standing {
  id: number;
  globalId: string;
  type: string;
  name: string | null;
  /** Object to project coordinates, column-major; null if it cannot be resolved. */
  placement: number[] | null;
  /** Empty if the placement cannot be resolved. Each has its own links, which come before the placement's. */
  mappedItems: { path: number[]; matrix: number[]; mirrored: boolean; chain: Link[] }[];
  map: number[] | null;
  lonLat: number[] | null;
  /** From the body's own geometry out to the map. */
  chain: Link[];
  /** What could not be resolved, in the placement or in the maps. */
  problem: string | null;
  /** The links inside the Body's solids, for the first 200 that have any. */
  solids: ExplainedSolid[];
}

export function standingOf(model: Model, element: Product, georeference: Georeference | null): Standing {
  const { box, problem } = boundsOf(model, element);
  const middle = box && georeference?.locate(toTriple(box.getCenter(new Vector3())));
  const isKnown = [
    element.problem,
    placementOfProduct(model, element)?.problem,
    shapeOf(model, element).problem,
  ].includes(problem);
  return {
    answer: answerOf(model, element),
    extent: box && {
      min: toTriple(box.min),
      max: toTriple(box.max),
      map: middle?.map ?? null,
      lonLat: middle?.lonLat ?? null,
    },
    remarks: [
      remarkOnDistance(model, element, box),
      problem && !isKnown ? `Its extent is unknown: ${problem.message}` : null,
    ].filter((remark) => remark !== null),
    stationing: stationingOf(model, element),
  };
}

export function explainProduct(
  model: Model,
  element: Product,
  georeference: Georeference | null,
): ExplainedProduct {
  const { id, globalId, type, name } = element;
  const placement = placementOfProduct(model, element);
  const world = placement?.world ?? null;
  const shape = shapeOf(model, element);
  const located = world && georeference?.locate(toTriple(translationOf(world)));
  const mainPath = mainInstanceOf(model, shape)?.path ?? [];
  return {
    id,
    globalId,
    type,
    name,
    placement: world?.toArray() ?? null,
    mappedItems: (world ? instancesOf(shape, world) : []).map(({ path, matrix, mirrored }) => ({
      path: path.map((item) => item.id),
      matrix: matrix.toArray(),
      mirrored,
      chain: mappingChain(model, path, world),
    })),
    map: located?.map ?? null,
    lonLat: located?.lonLat ?? null,
    chain: chainOf(model, element, mainPath, georeference),
    problem: (element.problem ?? placement?.problem ?? shape.problem)?.message ?? null,
    ...standingOf(model, element, georeference),
    solids: explainSolids(model, shape, placement ? world : new Matrix4(), mainPath),
  };
}

/** What `explain` says of a whole file, beside its placed products. */
export interface Preamble {
  /** What the file leaves open, and how it is read. */
  assumptions: Assumption[];
  /** How good longitudes and latitudes are, or why there are none. */
  mapNote: string | null;
  /** The products that have a shape and no placement. */
  unplaced: ExplainedProduct[];
}

/** With `named`, only what bears on those products, which are explained whether they have a placement or not. */
export function preambleOf(
  file: IfcFile,
  georeference: Georeference | null,
  named?: readonly Product[],
): Preamble {
  const { model } = file;
  const own = named ? named.flatMap((element) => assumptionsOf(model, element)) : assumptionsOf(model);
  return {
    assumptions: [
      ...new Map([...schemaAssumptionsOf(file), ...own].map((each) => [each.text, each])).values(),
    ],
    mapNote: georeference?.note() ?? null,
    unplaced: named
      ? []
      : unplacedShapesOf(model).map((element) => explainProduct(model, element, georeference)),
  };
}

/** From the innermost link of the main solid out to the map. */
export function wholeChainOf({ solids: [solid], chain }: ExplainedProduct): Link[] {
  const path = chain.filter(({ kind }) => kind === 'mapping-target').map(({ holder }) => holder);
  return solid?.path.join() === path.reverse().join() ? [...solid.chain, ...chain] : chain;
}
