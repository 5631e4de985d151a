import { describe, expect, test } from 'vitest';
import { contextOf } from '../checks/check.ts';
import { houses } from '../../app/inspector/samples/models.ts';
import {
  decode,
  edited,
  expectClose,
  explainAll,
  explainOne,
  open,
  rulesIn,
  variant,
} from '../../testing/models.ts';
import { detailOf, targetOf } from '../../app/document/detail.ts';
import { isSolidLink } from '../explain/chain.ts';
import { History } from '../../app/document/history.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { Editor } from './editor.ts';
import { editLink, linkEntity, movedBy, type Scope } from './link.ts';
import { diffOf, mergePatches } from './pending.ts';

async function edit(
  text: string,
  elementId: number,
  instance: number,
  linkIndex: number,
  change: Partial<Entity>,
  scope: Scope = 'one',
) {
  const context = await contextOf(open(text));
  const detail = detailOf(context, { elementId, instance });
  const target = targetOf(context, detail, detail.links.filter(isSolidLink).length + linkIndex);
  const saved = decode(
    edited(context.file, (editor) =>
      editLink(editor, target, { ...linkEntity(context.model, target.link)!, ...change }, scope),
    ),
  );
  const [before, after] = [await explainAll(text), await explainAll(saved)];
  const placed = ({ placement, mappedItems }: (typeof before)[number]) =>
    JSON.stringify([placement, mappedItems.map(({ matrix }) => matrix)]);
  const moved = after
    .filter((product, index) => placed(product) !== placed(before[index]!))
    .map(({ id }) => id);
  return {
    saved,
    moved,
    foretold: movedBy(context.model, target, scope),
    newLines: saved.split('\n').filter((line) => !text.split('\n').includes(line)),
  };
}

const second = (placement: number, shape = 27) =>
  `#50=IFCBUILDINGELEMENTPROXY('1Case00000000000000002',$,'Twin',$,$,#${placement},#${shape},$,$);`;
const MOVE = { Location: [5, 0, 0] };

describe('only this one', () => {
  test('a point of its own is changed in place, in one line', async () => {
    expect((await edit(variant('mirror-by-axis2'), 31, 0, 2, MOVE)).newLines).toEqual([
      '#28=IFCCARTESIANPOINT((5.,0.,0.));',
    ]);
  });

  test.each([
    ['point', ['#48=IFCAXIS2PLACEMENT3D(#28,$,$);', '#49=IFCLOCALPLACEMENT($,#48);', second(49)]],
    ['axis placement', ['#49=IFCLOCALPLACEMENT($,#29);', second(49)]],
    ['local placement', [second(30)]],
  ])('a shared %s is left to the others', async (_, lines) => {
    const { moved, foretold } = await edit(variant('mirror-by-axis2', ...lines), 31, 0, 2, MOVE);
    expect([moved, foretold]).toEqual([[31], [31]]);
  });

  test.each([0, 1])('a shape shared whole is copied down to link %s', async (linkIndex) => {
    const { moved, saved } = await edit(
      variant('mirror-by-axis2', second(30)),
      31,
      0,
      linkIndex,
      linkIndex === 0 ? MOVE : { Scale: 2 },
    );
    expect(moved).toEqual([31]);
    expect(await rulesIn(saved)).toEqual(
      linkIndex === 0 ? ['mirrored', 'ambiguous-mapping-origin'] : ['mirrored'],
    );
  });
});

describe('in the sample houses', async () => {
  const text = houses();
  const products = await explainAll(text);
  const idOf = (name: string) => products.find((product) => product.name === name)!.id;

  test('a chair inside a shared type moves in one set or, if asked, in both', async () => {
    const [west, east] = [idOf('Terrace set, west'), idOf('Terrace set, east')];
    expect((await edit(text, west, 2, 1, { LocalOrigin: [9, 9, 0] })).moved).toEqual([west]);
    expect(await edit(text, west, 2, 1, { LocalOrigin: [9, 9, 0] }, 'all')).toMatchObject({
      moved: [west, east],
      foretold: [west, east],
    });
  });

  test('a storey takes along all that is placed relative to it', async () => {
    const { moved, foretold, newLines } = await edit(text, idOf('Roof'), -1, 1, { Location: [0, 0, 4] });
    expect(moved).toEqual(foretold);
    expect([moved.length, newLines.length]).toEqual([20, 1]);
  });
});

test('a grid placement is edited by its offsets', async () => {
  const { saved } = await edit(variant('grid-with-offsets'), 33, -1, 0, { OffsetDistances: [0, 0, 0] });
  expectClose((await explainOne(saved, 33)).placement!.slice(12, 15), [106, 4, 0]);
});

test('a station keeps its CartesianPosition in step, and may not leave its curve', async () => {
  const Location = {
    type: 'IfcPointByDistanceExpression',
    DistanceAlong: { type: 'IfcLengthMeasure', value: 30 },
    OffsetLateral: null,
    OffsetVertical: null,
    OffsetLongitudinal: null,
  };
  const { saved } = await edit(
    variant('linear-with-parent', '#16=IFCLINEARPLACEMENT(#14,#15,#2);'),
    28,
    -1,
    0,
    { Location },
  );
  expect([(await explainOne(saved, 28)).placement![12], await rulesIn(saved)]).toEqual([
    40,
    ['viewer-divergence'],
  ]);
  const beyond = { Location: { ...Location, DistanceAlong: { type: 'IfcLengthMeasure', value: 99_999 } } };
  await expect(edit(variant('linear-with-parent'), 28, -1, 0, beyond)).rejects.toThrow(
    /not made.*DistanceAlong/,
  );
});

test('a WCS that a placement shares is changed alone', async () => {
  const { moved, saved } = await edit(variant('map-with-wcs', '#13=IFCLOCALPLACEMENT($,#2);'), 30, -1, 2, {
    Location: [0, 0, 0],
  });
  expect([moved, (await explainOne(saved, 30)).map]).toEqual([[], [500_014, 5_600_025, 0]]);
});

test('a conversion in property sets is edited there', async () => {
  const { newLines } = await edit(variant('map-ifc2x3-property-sets'), 43, -1, 3, { Eastings: 400_000 });
  expect(newLines).toEqual([
    "#18=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCREAL(400000.),$);",
    expect.stringContaining('ePSet_ProjectedCRS'),
    expect.stringContaining("'MapUnit',$,IFCIDENTIFIER('METRE')"),
  ]);
});

test('the history undoes by gesture, and drops what a later edit abandons', () => {
  const file = open(variant('far-from-origin'));
  const history = new History();
  const aim = (RefDirection: number[] | null, gesture: number) => {
    const editor = new Editor(file.model.withPatches(history.patches));
    editor.update(9, {
      type: 'IfcAxis2Placement3D',
      Location: [2600000.123, 1200000.456, 500],
      Axis: null,
      RefDirection,
    });
    const patches = mergePatches(file, history.patches, editor.patches);
    history.add({ change: { kind: 'fix', options: {}, sentence: '' }, patches }, String(gesture));
  };
  aim([0, 1, 0], 1);
  aim([1, 1, 0], 1);
  expect(diffOf(file, history.patches).map(({ after }) => after)).toEqual([
    '#9=IFCAXIS2PLACEMENT3D(#8,$,#23);',
    '#23=IFCDIRECTION((1.,1.,0.));',
  ]);
  aim(null, 2);
  expect([history.patches, history.isUnsaved]).toEqual([[], false]);
  history.travel(-1);
  expect([history.all.done, history.all.steps.length, history.isUnsaved]).toEqual([1, 2, true]);
  history.travel(-1);
  expect(history.all.done).toBe(0);
});
