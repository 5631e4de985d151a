import { Matrix4, MathUtils } from 'three';
import { decompose, inverseOf, product, translationOf } from '../geometry/matrices.ts';
import { describeMotion } from '../geometry/describe-motion.ts';
import { formatMetres, sentence } from '../text/wording.ts';
import { instancesOf, shapeOf } from '../placement/mapping.ts';
import { lineageOf, placementOfProduct, type ResolvedPlacement } from '../placement/resolve.ts';
import { placementOwnersOf, titleOf, type Product } from '../ifc/products.ts';
import { sameBox } from './boxes.ts';
import { BOTH, type Pair } from './pair.ts';

export interface ElementChange {
  globalId: string;
  type: string;
  name: string | null;
  /** In the second file. */
  id: number;
  /** In metres; zero if it only turned or mirrored. */
  distance: number;
  /** In degrees. */
  turn: number;
  /** Whether it is mirrored in one file and not in the other. */
  mirrored: boolean;
  /** The changed links of its chain, by their id in the second file. */
  links: number[];
}

/** A link that changed, and all that it moved. */
export interface Cause {
  /** In the second file. */
  link: number;
  line: number | null;
  title: string;
  change: string;
  /** Ids in the second file. */
  elements: number[];
}

type Blame = Pick<Cause, 'link' | 'title' | 'change'>;

/** How the second matrix differs from the first: the shift of its origin, and the turn about that origin. */
function differenceOf(first: Matrix4, second: Matrix4): Matrix4 {
  const shift = translationOf(second).sub(translationOf(first));
  return product(second, inverseOf(first) ?? new Matrix4()).setPosition(shift);
}

const describeChange = (first: Matrix4, second: Matrix4, compass = false): string =>
  sentence(describeMotion(differenceOf(first, second), { length: formatMetres, compass }));

function changedPlacements(pair: Pair, elements: [Product, Product]): Blame[] {
  const [before, after] = BOTH.map((which) =>
    lineageOf(placementOfProduct(pair.sides[which].model, elements[which])),
  ) as [ResolvedPlacement[], ResolvedPlacement[]];
  const { model, georeference } = pair.sides[1];
  const ownerOf = (which: 0 | 1, link?: ResolvedPlacement | null): Product | undefined =>
    link ? placementOwnersOf(pair.sides[which].model).get(link.id)?.[0] : undefined;
  const blames: Blame[] = [];
  for (const [index, b] of after.entries()) {
    const a = before[index];
    // From here outwards, any differences cancel.
    if (
      !a?.world ||
      !b.world ||
      !a.local ||
      !b.local ||
      pair.agree(pair.pose(0, a.world), pair.pose(1, b.world))
    )
      return blames;
    const owner = index === 0 ? elements[1] : ownerOf(1, b);
    const title = `The placement of ${owner ? titleOf(owner) : model.label(b.id)}`;
    if (!a.parent !== !b.parent || ownerOf(0, a.parent)?.globalId !== ownerOf(1, b.parent)?.globalId) {
      const parent = ownerOf(1, b.parent);
      return [
        ...blames,
        {
          link: b.id,
          title,
          change: `It is now relative to ${parent ? titleOf(parent) : b.parent ? model.label(b.parent.id) : 'nothing'}.`,
        },
      ];
    }
    const locals = [pair.inMetres(0, a.local), pair.inMetres(1, b.local)] as const;
    if (!pair.agree(...locals)) blames.push({ link: b.id, title, change: describeChange(...locals) });
  }
  const origins = [pair.pose(0, new Matrix4()), pair.pose(1, new Matrix4())] as const;
  if (georeference && !pair.agree(...origins))
    blames.push({
      link: georeference.operation.id,
      title: 'The georeferencing',
      change: describeChange(...origins, true),
    });
  return blames;
}

function changedMapping(
  pair: Pair,
  elements: [Product, Product],
): { blame: Blame; difference: Matrix4 } | null {
  const [before = [], after = []] = BOTH.map((which) =>
    instancesOf(shapeOf(pair.sides[which].model, elements[which])),
  );
  if (before.length !== after.length) {
    const [was, now] = [before, after].map((instances) => instances.find(({ mirrored }) => mirrored));
    if (!was === !now) return null;
    const target = now?.path.find((item) => item.mirrors)?.targetId;
    const shape = elements[1].shapeId ?? elements[1].id;
    return {
      blame:
        target === undefined
          ? {
              link: shape,
              title: `The shape of ${titleOf(elements[1])}`,
              change: 'Its mirrored mapped item is gone.',
            }
          : { link: target, title: `MappingTarget #${target}`, change: 'It is new, and mirrors.' },
      difference: new Matrix4().makeScale(-1, 1, 1),
    };
  }
  for (const [index, b] of after.entries()) {
    const a = before[index]!;
    const matrices = [pair.inMetres(0, a.matrix), pair.inMetres(1, b.matrix)] as const;
    if (pair.agree(...matrices)) continue;
    const [was, now] = [a.path.at(-1)!, b.path.at(-1)!];
    const byOrigin = pair.agree(pair.inMetres(0, was.target), pair.inMetres(1, now.target));
    const link = byOrigin ? now.originId : now.targetId;
    return {
      blame: {
        link,
        title: `${byOrigin ? 'MappingOrigin' : 'MappingTarget'} #${link}`,
        change: describeChange(...matrices),
      },
      difference: differenceOf(...matrices),
    };
  }
  return null;
}

/** What happened to a shape whose chain stayed as it was. It has moved if both of its ends went the same way. */
function changedShape(
  pair: Pair,
  elements: [Product, Product],
): { blame: Blame; difference: Matrix4 } | 'reshaped' | null {
  const [a, b] = BOTH.map((which) => pair.boxOf(which, elements[which]));
  if (!a || !b || sameBox(a, b, 2 * pair.tolerance)) return null;
  const [low, high] = [b.min.clone().sub(a.min), b.max.clone().sub(a.max)];
  if (
    low
      .clone()
      .multiply(high)
      .toArray()
      .every((both) => both <= pair.tolerance ** 2)
  )
    return 'reshaped';
  const difference = new Matrix4().setPosition(low.add(high).divideScalar(2));
  const motion = describeMotion(difference, { length: formatMetres, compass: pair.frame.name === 'map' });
  return {
    blame: {
      link: elements[1].shapeId ?? elements[1].id,
      title: `The shape of ${titleOf(elements[1])}`,
      change: `It ${motion}, while its placement stays.`,
    },
    difference,
  };
}

/** Another export can take an offset out of the placement and put it in the shape, which then stays where it was. */
function onlyOriginMoved(pair: Pair, elements: [Product, Product]): boolean {
  const [from, to] = BOTH.map((which) => pair.poseOf(which, elements[which]));
  if (!from || !to || pair.agree(from, to) || !pair.agree(from.setPosition(0, 0, 0), to.setPosition(0, 0, 0)))
    return false;
  const [a, b] = BOTH.map((which) => pair.boxOf(which, elements[which]));
  return Boolean(a && b && sameBox(a, b, pair.tolerance));
}

/** The matched elements that moved, turned or mirrored, and the links that did it, the widest cause first. */
export function changesBetween(pair: Pair): {
  changes: ElementChange[];
  reshaped: Product[];
  causes: Cause[];
} {
  const reshaped: Product[] = [];
  const changes: ElementChange[] = [];
  const causes = new Map<number, Cause>();
  const { model } = pair.sides[1];
  const stayed = pair.matches.filter((elements) => onlyOriginMoved(pair, elements));
  // A site whose origin has moved from under shapes that stayed is no change either.
  const rebased = new Set(
    stayed.flatMap(([, element]) => lineageOf(placementOfProduct(model, element)).map(({ id }) => id)),
  );
  const unchanged = new Set(stayed);
  for (const elements of pair.matches) {
    if (
      unchanged.has(elements) ||
      (elements[1].shapeId === null && rebased.has(elements[1].placementId ?? -1))
    )
      continue;
    const [a, b] = BOTH.map((which) => pair.poseOf(which, elements[which]));
    if (!a || !b) continue;
    const placed = !pair.agree(a, b);
    const mapping = changedMapping(pair, elements) ?? (placed ? null : changedShape(pair, elements));
    if (mapping === 'reshaped') reshaped.push(elements[1]);
    if (mapping === 'reshaped' || (!placed && !mapping)) continue;
    const motions = [...(placed ? [differenceOf(a, b)] : []), ...(mapping ? [mapping.difference] : [])].map(
      decompose,
    );
    const blames = [
      ...(mapping ? [mapping.blame] : []),
      ...(placed ? changedPlacements(pair, elements) : []),
    ];
    const { globalId, type, name, id } = elements[1];
    changes.push({
      globalId,
      type,
      name,
      id,
      distance:
        motions.map(({ translation }) => translation.length()).find((length) => length > pair.tolerance) ?? 0,
      turn: MathUtils.radToDeg(
        motions.map(({ angle }) => angle).find((angle) => Math.abs(angle) > pair.angleTolerance) ?? 0,
      ),
      mirrored: motions.filter(({ mirrorNormal }) => mirrorNormal).length === 1,
      links: blames.map(({ link }) => link),
    });
    for (const blame of blames) {
      const cause = causes.get(blame.link) ?? {
        ...blame,
        line: pair.sides[1].model.source.lineOf(blame.link),
        elements: [],
      };
      cause.elements.push(id);
      causes.set(blame.link, cause);
    }
  }
  return {
    changes,
    reshaped,
    causes: [...causes.values()].sort((a, b) => b.elements.length - a.elements.length),
  };
}
