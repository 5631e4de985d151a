import { expect, test } from 'vitest';
import { Drawing } from '../scene/drawing.ts';
import { fixtureText } from '../../testing/fixtures.ts';
import { block, CRATE, hut, HUT, modelOfBlocks, ORPHAN, TEXTURE } from '../../testing/hut.ts';
import { drawn } from '../../testing/meshes.ts';
import { expectClose, open, withLines } from '../../testing/models.ts';
import { PART } from './chunks.ts';
import { feedIdOf } from './feed.ts';
import { sketchOf } from './sketch.ts';

async function pictureOf(text: string, everyLine = false) {
  const drawing = await drawn(text);
  const [{ model, step }, items] = [open(text), drawing.items()];
  const hasTriangles = (id: number) => items.has(feedIdOf(step, id));
  return { drawing, ...sketchOf(model, drawing.elements(), everyLine, hasTriangles) };
}
const cornersOf = (drawing: Drawing, id: number) => {
  const { min, max } = drawing.bounds((other) => other === id);
  return [...min, ...max];
};
const post = (...lines: string[]) =>
  withLines(modelOfBlocks([block(300, 'IFCCOLUMN', 'Post', [7, -3, 0], [1, 1, 2])], 100), ...lines);
const MAPPED = [
  '#308=IFCPRODUCTDEFINITIONSHAPE($,$,(#50));',
  "#50=IFCSHAPEREPRESENTATION(#5,'Body','MappedRepresentation',(#51));",
  '#52=IFCREPRESENTATIONMAP(#4,#307);',
];

test('a sound model has its grid with tags, and nothing to account for', async () => {
  const { lines, tags, missing, broken, frames } = await pictureOf(hut());
  expect([lines.map(({ kind }) => kind), tags.map(({ text }) => text)]).toEqual([['grid'], ['A', '1']]);
  expect([missing, broken, frames]).toEqual([[], [], []]);
});

test('what web-ifc does not tessellate is listed, and its extent stands in', async () => {
  const { missing, standIns } = await pictureOf(hut([CRATE], 100));
  expect(missing).toEqual([{ id: 60, reason: expect.stringContaining('IfcBoundingBox') }]);
  expectClose(cornersOf(new Drawing(standIns), 60), [108, 0, 0, 110, 2, 2], 1e-5);
});

test.each([
  ['its own', [], 108.5],
  [
    'a mapped',
    [...MAPPED, '#51=IFCMAPPEDITEM(#52,#53);', '#53=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#61,$,$);'],
    109.5,
  ],
])('%s item that is not tessellated beside one that is, is listed and boxed', async (_, lines, east) => {
  const { drawing, missing, standIns } = await pictureOf(
    post(
      '#61=IFCCARTESIANPOINT((1.,0.,0.));',
      '#62=IFCBOUNDINGBOX(#61,2.,2.,2.);',
      "#307=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#306,#62));",
      ...lines,
    ),
  );
  expect([...drawing.elements()]).toEqual([300]);
  expect(missing).toEqual([{ id: 300, reason: expect.stringMatching(/IfcBoundingBox #62\. The rest/) }]);
  expectClose(cornersOf(new Drawing(standIns), 300), [east, -2.5, 0, east + 2, -0.5, 2], 1e-5);
});

test('with no extent either, its frame stands in', async () => {
  const { missing, frames } = await pictureOf(hut([CRATE.replace('(#62)', '(#998)')], 100));
  expect([missing.map(({ id }) => id), frames.map(({ id, matrix }) => [id, matrix[12]])]).toEqual([
    [60],
    [[60, 100]],
  ]);
});

test.each([
  ['a missing parent', hut([ORPHAN], 100), [7, -3, 0]],
  ['a cycle', post('#8=IFCLOCALPLACEMENT(#303,#9);'), [107, -3, 0]],
  ['unreadable numbers under a sound parent', post('#303=IFCLOCALPLACEMENT(#8,#999);'), [99.5, -0.5, 0]],
  ['a missing placement', post("#300=IFCCOLUMN('0',$,'Post',$,$,#999,#308,$,$);"), [-0.5, -0.5, 0]],
  ['no placement', post("#300=IFCCOLUMN('0',$,'Post',$,$,$,#308,$,$);"), [-0.5, -0.5, 0]],
  ['a missing MappingTarget', post(...MAPPED, '#51=IFCMAPPEDITEM(#52,#999);'), [107, -3, 0]],
])('an element with %s is drawn as far as its chain is known, and marked', async (_, text, corner) => {
  const { drawing, broken, missing } = await pictureOf(text);
  expect([broken.map(({ id }) => id), missing]).toEqual([[300], []]);
  expectClose(cornersOf(drawing, 300).slice(0, 3), corner, 1e-5);
});

test('a map that contains itself is drawn once', async () => {
  const { drawing, broken } = await pictureOf(
    post(
      ...MAPPED,
      '#51=IFCMAPPEDITEM(#52,#53);',
      '#53=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#6,$,$);',
      '#54=IFCMAPPEDITEM(#52,#53);',
      "#307=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#306,#54));",
    ),
  );
  expect([broken.length, drawing.chunks[0]!.indices.length]).toEqual([1, 36]);
});

test('a binary texture does not keep a model from being drawn', async () => {
  expect((await drawn(hut([TEXTURE]))).elements()).toContain(HUT.safe);
});

test('a mirror in a profile counts as a mirror', async () => {
  const [chunk] = (await drawn(fixtureText('reported/derived-profile.ifc'))).chunks;
  expect([chunk, (await drawn(hut())).chunks[0]].map((one) => one!.parts[PART.mirrored])).toEqual([1, 0]);
});

test('a library’s types are drawn', async () => {
  const { drawing, types } = await pictureOf(
    post("#300=IFCCOLUMNTYPE('0',$,'Post',$,$,$,(#52),$,$,.COLUMN.);", MAPPED[2]!),
  );
  expect([types, [...drawing.elements()]]).toEqual([1, [300]]);
});

test('the axis of a solid is drawn on request', async () => {
  const text = withLines(
    hut(),
    '#128=IFCPRODUCTDEFINITIONSHAPE($,$,(#127,#50));',
    "#50=IFCSHAPEREPRESENTATION(#5,'Axis','Curve2D',(#32));",
  );
  const kindsOf = async (everyLine: boolean) =>
    (await pictureOf(text, everyLine)).lines.map(({ kind }) => kind).sort();
  expect([await kindsOf(false), await kindsOf(true)]).toEqual([['grid'], ['axis', 'grid']]);
});
