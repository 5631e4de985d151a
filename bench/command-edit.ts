// Run in a process of its own, so that the first check is as cold as it is in the app. Prints seconds as JSON.
import { readFileSync } from 'node:fs';
import { contextOf } from '../src/core/checks/check.ts';
import { detailOf } from '../src/app/document/detail.ts';
import { Document } from '../src/app/document/document.ts';
import type { Placement } from '../src/core/geometry/transform.ts';
import { openIfc } from '../src/core/ifc/open.ts';
import { placedProductsOf } from '../src/core/ifc/products.ts';
import { productsUsing } from '../src/core/placement/usage.ts';

const EDITS = 9;

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

const file = openIfc(new Uint8Array(readFileSync(process.argv[2]!)));
let document!: Document;
const first = await timed(async () => {
  document = new Document('model', await contextOf(file), () => document);
  document.checkQuickly();
});

const { model } = file;
const elements = placedProductsOf(model).filter(
  ({ id, shapeId }) => shapeId !== null && model.isA(id, 'IfcElement'),
);
// The inspector asks this as soon as a link is opened for editing, to say what would move.
const index = await timed(() => productsUsing(model, [elements[0]!.placementId!]));

const edits: number[] = [];
for (let step = 0; step < EDITS; step++) {
  const element = elements[Math.floor(((step + 0.5) / EDITS) * elements.length)]!;
  const { instance, solid, links } = detailOf(document.context, { elementId: element.id });
  const link = links.findIndex(({ holder }) => holder === element.placementId);
  const placement = links[link]!.entity as Placement;
  const values = { ...placement, Location: placement.Location.map((value) => value + 1) };
  edits.push(
    await timed(async () => {
      await document.make({
        kind: 'edit-link',
        options: { element: `#${element.id}`, instance, solid, link, values, scope: 'one' },
      });
      document.checkQuickly();
    }),
  );
}
console.log(JSON.stringify({ first, index, edits }));
