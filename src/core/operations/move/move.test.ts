import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { product } from '../../geometry/matrices.ts';
import { placedProductsOf, productsOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { resolvePlacement, worldOf } from '../../placement/resolve.ts';
import { fixtureText } from '../../../testing/fixtures.ts';
import {
  decode,
  edited,
  expectClose,
  open,
  originOf,
  reportedCase,
  variant,
  withLines,
} from '../../../testing/models.ts';
import { setLocalFrame } from '../frames.ts';
import { perform } from '../operation.ts';
import { bringAlong, leftBehindBy } from './left-behind.ts';
import { motionOf, type Move } from './motion.ts';
import { moving } from './move.ts';

const MOVE: Move = { by: [3, -4, 5], turn: 30, about: [1, 2] };
const worldsOf = (content: string | Uint8Array) => {
  const { model } = open(content);
  return new Map(placedProductsOf(model).map((each) => [each.id, worldOf(model, each)!]));
};
function moved(text: string, move: Move, part?: number) {
  const file = open(text);
  return decode(edited(file, (editor) => moving(move, productsOf(file.model).get(part ?? 0)).apply(editor)));
}
function expectMoved(before: string, after: string | Uint8Array, ids?: number[]) {
  const [motion, worlds, was] = [
    motionOf(MOVE, metresPerUnit(open(before).model)),
    worldsOf(after),
    worldsOf(before),
  ];
  for (const id of new Set([...was.keys(), ...(ids ?? [])])) {
    const world = was.get(id) ?? new Matrix4();
    expectClose(
      worlds.get(id)?.elements,
      (!ids || ids.includes(id) ? product(motion, world) : world).elements,
      1e-7,
    );
  }
}

describe('the whole model', () => {
  test.each(['grid-with-offsets', 'linear-with-parent', 'map-correct-millimetres', 'map-with-wcs'])(
    '%s moves by just that much',
    (name) => expectMoved(variant(name), moved(variant(name), MOVE)),
  );

  test('a linear placement relative to nothing stays on its curve', () => {
    const text = variant('linear-with-parent').replace(/IFCLINEARPLACEMENT\(#\d+/, 'IFCLINEARPLACEMENT($');
    expectMoved(text, moved(text, MOVE));
    expect(moved(text, MOVE)).toContain('IFCLINEARPLACEMENT(#');
  });

  test('a shape with no placement gets one, and a quarter turn leaves round numbers', async () => {
    const text = moved(reportedCase('no-placement'), { by: [1, 0, 0], turn: 90, about: [2, 0] });
    expect(await originOf(text, 22)).toEqual([3, -2, 0]);
    expect(text).not.toMatch(/E-1\d/);
  });

  test('what cannot be placed is named', () => {
    const text = withLines(
      fixtureText('reported/no-placement.ifc'),
      '#90=IFCLOCALPLACEMENT(#99,#9);',
      "#91=IFCWALL('w',$,'Lost',$,$,#90,$,$,$);",
    );
    expect(perform(open(text).model, moving(MOVE)).report.notes[0]).toMatch(/“Lost” #91 is unknown.*#99/);
    expect(() => moved(text, { by: [NaN, 0, 0] })).toThrow('must be numbers');
  });
});

describe('a part', () => {
  const wall = (id: number, placement: string) => `#${id}=IFCWALL('w${id}',$,$,$,$,${placement},#21,$,$);`;
  const STOREYS = reportedCase(
    'no-placement',
    '#30=IFCLOCALPLACEMENT(#10,#9);',
    "#31=IFCBUILDINGSTOREY('a',$,'A',$,$,#30,$,$,.ELEMENT.,0.);",
    '#32=IFCLOCALPLACEMENT(#10,#9);',
    "#33=IFCBUILDINGSTOREY('b',$,'B',$,$,#32,$,$,.ELEMENT.,0.);",
    "#34=IFCRELAGGREGATES('r',$,$,$,#11,(#31,#33));",
    ...['$', '#32', '#30', '#30', '$'].map(
      (parent, index) => `#${40 + index}=IFCLOCALPLACEMENT(${parent},#9);`,
    ),
    ...['#40', '#41', '#42', '#43', '#44', '#44', '$'].map((placement, index) => wall(50 + index, placement)),
    "#60=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#50,#51,#54,#56),#31);",
    "#61=IFCRELCONTAINEDINSPATIALSTRUCTURE('d',$,$,$,(#52,#55),#33);",
  );

  test('takes what belongs to it however that is placed, and nothing that belongs elsewhere', () => {
    const text = moved(STOREYS, MOVE, 31);
    expectMoved(STOREYS, text, [31, 50, 51, 53, 54, 56]);
    expect(text).toContain('.ELEMENT.,5.);');
  });

  test('leaves a grid that does not belong to it, and says so', () => {
    const file = open(variant('grid-with-offsets'));
    const element = [...productsOf(file.model).values()].find(({ placementId }) =>
      file.model.isA(placementId ?? 0, 'IfcGridPlacement'),
    )!;
    expectMoved(variant('grid-with-offsets'), moved(variant('grid-with-offsets'), MOVE, element.id), [
      element.id,
    ]);
    expect(perform(file.model, moving(MOVE, element)).report.notes[0]).toContain('local placement');
  });

  test('an edit of one link names what stays behind, and can bring it', () => {
    const file = open(STOREYS);
    expect(leftBehindBy(file.model, 30).map(({ id }) => id)).toEqual([50, 51, 54, 56]);
    const saved = edited(file, (editor) => {
      setLocalFrame(editor, resolvePlacement(file.model, 30), motionOf(MOVE));
      expect(bringAlong(editor)).toHaveLength(4);
    });
    expectMoved(STOREYS, saved, [31, 50, 51, 52, 53, 54, 56]);
  });
});
