import { IDENTITY, translationOf } from '../../geometry/matrices.ts';
import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { placementOwnersOf, productsOf, type Product } from '../../ifc/products.ts';
import { ancestorsOf, containersOf } from '../../ifc/spatial.ts';
import { lineageOf, placementOfProduct, type ResolvedPlacement } from '../../placement/resolve.ts';
import type { Body } from './body.ts';
import { isSolid } from './kinds.ts';
import { storeyOf } from './storeys.ts';
import { hostsOf } from './ties.ts';

/** Bodies that one slip could have moved together. */
export interface Suspect {
  /** All that is in a building, a storey or an assembly; a class, in all storeys or in one; an element; or an island. */
  scope: 'contents' | 'class' | 'element' | 'island';
  /** The building, storey or assembly. */
  holder: Product | null;
  /** Those that it is named for. */
  members: readonly Body[];
  /** Those and what is placed relative to them, such as a wall's doors. */
  bodies: readonly Body[];
}

export const classOf = ({ product }: Body): string => product.type.replace(/(Standard|Elemented)Case$/, '');

/** Which bodies hang from which placement. */
export class PlacementTree {
  private readonly lineages = new Map<number, ResolvedPlacement[]>();
  private readonly below = new Map<number, Body[]>();

  constructor(
    readonly model: Model,
    readonly bodies: readonly Body[],
  ) {
    for (const body of bodies) {
      const lineage = lineageOf(placementOfProduct(model, body.product));
      this.lineages.set(body.id, lineage);
      for (const { id } of lineage) if (!this.below.get(id)?.push(body)) this.below.set(id, [body]);
    }
  }

  under(placementId: number | null): readonly Body[] {
    return this.below.get(placementId ?? 0) ?? [];
  }

  /** Some bodies, and those placed relative to them. An opening that its host has left behind stays out. */
  withCarried(members: readonly Body[]): Body[] {
    const hosts = hostsOf(this.model);
    const all = new Set(members);
    for (const member of members) {
      const { placementId } = member.product;
      if (placementOwnersOf(this.model).get(placementId ?? 0)?.length !== 1) continue;
      for (const body of this.under(placementId))
        if (hosts.get(body.id) !== member.id || body.gapTo(member) < 0.05) all.add(body);
    }
    return [...all];
  }

  /**
   * The placements whose numbers could have moved just these bodies, by body: first the outermost such, and then,
   * where that belongs to no body, the next one in.
   */
  linksOf(bodies: readonly Body[]): Map<number, ResolvedPlacement>[] {
    const ids = new Set(bodies.map(({ id }) => id));
    const known = new Map<number, boolean>();
    const isOwn = ({ id }: ResolvedPlacement): boolean =>
      known.get(id) ??
      known
        .set(
          id,
          this.under(id).every((body) => ids.has(body.id) || body.kind === 'opening'),
        )
        .get(id)!;
    const worn = new Set(bodies.map(({ product }) => product.placementId));
    const [outer, inner] = [new Map<number, ResolvedPlacement>(), new Map<number, ResolvedPlacement>()];
    for (const { id } of bodies) {
      const lineage = this.lineages.get(id)!;
      const at = Math.max(0, lineage.findLastIndex(isOwn));
      if (!lineage[at]) continue;
      outer.set(id, lineage[at]);
      inner.set(id, worn.has(lineage[at].id) ? lineage[at] : lineage[at - 1]!);
    }
    return [...outer].every(([id, link]) => inner.get(id) === link) ? [outer] : [outer, inner];
  }
}

/** The sets of more than one body that an exporter handles alike, the highest link first, each set once. */
export function setsIn(tree: PlacementTree): Suspect[] {
  const { model, bodies } = tree;
  const solids = bodies.filter(isSolid);
  const contents = new Map<number, Body[]>();
  for (const body of bodies)
    for (const id of new Set([...ancestorsOf(model, body.id), storeyOf(model, body.id)?.product.id ?? 0]))
      if (!contents.get(id)?.push(body)) contents.set(id, [body]);
  const bodyIds = new Set(bodies.map(({ id }) => id));
  const holders = [...contents.keys()]
    .flatMap((id) => (bodyIds.has(id) ? [] : (productsOf(model).get(id) ?? [])))
    .sort((a, b) => contents.get(b.id)!.length - contents.get(a.id)!.length);
  const classes = [...groupBy(solids, classOf).values()];
  const ofClass = (members: Body[], holder: Product | null): Suspect => ({
    scope: 'class',
    holder,
    members,
    bodies: tree.withCarried(members),
  });
  const hasOffset = ({ product }: Body): boolean =>
    translationOf(placementOfProduct(model, product)?.local ?? IDENTITY).lengthSq() > 0;
  const all = [
    ...holders.flatMap((holder) =>
      [contents.get(holder.id)!, tree.under(holder.placementId)].map((members): Suspect => ({
        scope: 'contents',
        holder,
        members,
        bodies: members,
      })),
    ),
    // An assembly's parts, and the rooms, may be placed by themselves, and stay behind when what a storey contains is moved.
    ...holders.flatMap((holder) => {
      const direct = contents.get(holder.id)!.filter(({ id }) => containersOf(model).get(id) === holder.id);
      return [direct, direct.filter(({ kind }) => kind !== 'space')].map((some): Suspect => {
        const members = tree.withCarried(some);
        return { scope: 'contents', holder, members, bodies: members };
      });
    }),
    // A slip in each part's own numbers leaves those at their assembly's origin where they are.
    ...holders
      .filter(({ id }) => model.isA(id, 'IfcElement'))
      .map((holder): Suspect => {
        const members = contents.get(holder.id)!.filter(hasOffset);
        return { scope: 'contents', holder, members, bodies: members };
      }),
    ...classes.map((members) => ofClass(members, null)),
    ...classes.flatMap((members) =>
      [...groupBy(members, ({ id }) => storeyOf(model, id)?.product)].flatMap(([storey, some]) =>
        storey && some.length > 2 && some.length < members.length ? [ofClass(some, storey)] : [],
      ),
    ),
  ];
  const seen = new Set<string>();
  return all.filter((suspect) => {
    const own = suspect.bodies.filter(isSolid);
    const key = `${own.length} ${own.reduce((sum, { id }) => sum + id, 0)}`;
    const least =
      model.isA(suspect.holder?.id ?? 0, 'IfcBuildingStorey') && suspect.scope === 'contents' ? 1 : 2;
    return (
      suspect.members.filter(isSolid).length >= least &&
      own.length < solids.length &&
      !seen.has(key) &&
      seen.add(key)
    );
  });
}

export const suspectOf = (tree: PlacementTree, body: Body): Suspect => ({
  scope: 'element',
  holder: null,
  members: [body],
  bodies: tree.withCarried([body]),
});
