import { transfer } from 'comlink';
import * as feeds from '../../meshing/feed.ts';
import type { MeshFeed } from '../../meshing/feed.ts';
import { sketchOf, type Sketch } from '../../meshing/sketch.ts';
import type { Document } from '../document.ts';

const handOver = (feed: MeshFeed): MeshFeed => transfer(feed, [feed.bytes.buffer]);

/** The elements that have triangles, and by their ids in the feed, the items. */
export function sketch(
  { file, context }: Document,
  elements: Float64Array,
  items: Float64Array,
  everyLine: boolean,
): Sketch {
  const drawn = new Set(items);
  return sketchOf(context.model, new Set(elements), everyLine, (id) =>
    drawn.has(feeds.feedIdOf(file.step, id)),
  );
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
