import { transfer } from 'comlink';
import { placedProductsOf, type Product } from '../../ifc/products.ts';
import * as feeds from '../../meshing/feed.ts';
import type { MeshFeed } from '../../meshing/feed.ts';
import { worldOf } from '../../placement/resolve.ts';
import type { Document } from '../document.ts';

const MAX_FRAMES = 5000;
const handOver = (feed: MeshFeed): MeshFeed => transfer(feed, [feed.bytes.buffer]);

/** For a file with nothing else to show. */
export function frames({
  context: { model },
}: Document): (Pick<Product, 'id' | 'name' | 'type'> & { matrix: number[] })[] {
  const placed = placedProductsOf(model);
  // An even sample, so that a long alignment still shows from end to end.
  const every = Math.ceil(placed.length / MAX_FRAMES);
  return placed
    .filter((_, index) => index % every === 0)
    .flatMap((element) => {
      const world = worldOf(model, element);
      return world
        ? [{ id: element.id, name: element.name, type: element.type, matrix: world.toArray() }]
        : [];
    });
}

export const wholeFeed = ({ file, context }: Document): MeshFeed =>
  handOver(feeds.wholeFeed(file, context.model));

export const partFeed = ({ file, context }: Document, ids: number[]): MeshFeed =>
  handOver(feeds.partFeed(file, context.model, ids));

export const ownGeometryFeed = ({ file, context }: Document, representationIds: number[]): MeshFeed =>
  handOver(feeds.ownGeometryFeed(file, context.model, representationIds));

export function bytesAsWritten({ file }: Document): Uint8Array {
  const copy = file.packaging.repack(file.step.bytes, false).slice();
  return transfer(copy, [copy.buffer]);
}
