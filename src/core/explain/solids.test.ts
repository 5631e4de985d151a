import { Euler, Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { contextOf } from '../checks/check.ts';
import { changedProducts } from '../../app/document/changed-products.ts';
import { detailOf, targetOf } from '../../app/document/detail.ts';
import { describeAttitude, describeMotion } from '../geometry/describe-motion.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { saveIfc } from '../ifc/open.ts';
import { productsOf } from '../ifc/products.ts';
import { Editor } from '../operations/editor.ts';
import { editLink, linkEntity, movedBy, type Scope } from '../operations/link.ts';
import { mirroredCountOf, profileMirrorsOf } from '../placement/mirrors.ts';
import { decode, expectClose, explainOne, open, reportedCase, variant } from '../../testing/models.ts';
import { preambleOf, wholeChainOf } from './explain.ts';
import { chainMarkdown } from './markdown.ts';

const derived = (...lines: string[]) => reportedCase('derived-profile', ...lines);
const cornersOf = async (text: string, id: number) => {
  const { min, max } = (await explainOne(text, id)).extent!;
  return [...min, ...max];
};

test('the links inside a solid come before the chain, which stays as it was', async () => {
  const product = await explainOne(derived(), 25);
  expect(product.solids).toMatchObject([
    { id: 22, item: 22, profile: 14, path: [], mirrored: true, cuts: false },
  ]);
  expect(product.solids[0]!.chain.map(({ role, id, sentence }) => [role, id, sentence])).toEqual([
    ['Profile Position', 13, 'Moves 2 m along X and 2 m along Y.'],
    ['Operator', 11, 'Stretches by 2 × 3, mirrors along X.'],
    ['Solid Position', 20, 'Moves 10 m along X.'],
  ]);
  expectClose(product.solids[0]!.chain[2]!.running!.slice(12, 15), [6, 6, 0]);
  expect(product.chain.map(({ kind }) => kind)).toEqual(['local-placement', 'wcs']);
  expect(product.answer.mirrored).toBe('Yes, in its profile');
  const markdown = chainMarkdown(product, wholeChainOf(product), 'IFC4', 'metre');
  expect(markdown).toContain('| Operator | `IfcCartesianTransformationOperator2DnonUniform #11` |');
  expect(markdown).toContain('- Extent: (4, 4.5, 0) to (8, 7.5, 3)');
});

test('a shape far from its origin is remarked on, and one at it is not', async () => {
  expect((await explainOne(reportedCase('solid-position'), 20)).remarks.join()).toContain(
    'far from the origin of its placement: 40 m',
  );
  expect((await explainOne(derived(), 25)).remarks).toEqual([]);
});

test('a shape with no placement is explained apart, with the assumption', () => {
  const { unplaced, assumptions } = preambleOf(open(reportedCase('no-placement')), null);
  expect(unplaced).toMatchObject([{ placement: null, extent: { map: null } }]);
  expect(assumptions.map(({ rule }) => rule)).toEqual(['IfcProduct.PlacementForShapeRepresentation']);
});

test('a mirror in a profile counts, and a second one undoes it', () => {
  const count = (text: string) => {
    const { model } = open(text);
    return [mirroredCountOf(model, productsOf(model).get(25)!), profileMirrorsOf(model)];
  };
  expect(count(derived())).toEqual([1, { items: [22], elements: [25] }]);
  expect(
    count(
      derived('#40=IFCMIRROREDPROFILEDEF(.AREA.,$,#15,*,$);', '#22=IFCEXTRUDEDAREASOLID(#40,#20,#21,3.);'),
    ),
  ).toEqual([0, { items: [], elements: [] }]);
  const mapped = derived(
    '#40=IFCREPRESENTATIONMAP(#17,#23);',
    '#41=IFCDIRECTION((-1.,0.,0.));',
    '#42=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#41,$,#16,$,$);',
    '#43=IFCMAPPEDITEM(#40,#42);',
    "#44=IFCSHAPEREPRESENTATION(#3,'Body','MappedRepresentation',(#43));",
    '#24=IFCPRODUCTDEFINITIONSHAPE($,$,(#44));',
  );
  expect(count(mapped)).toEqual([0, { items: [22], elements: [] }]);
});

describe('editing', () => {
  async function edit(
    text: string,
    elementId: number,
    role: string,
    change: Partial<Entity>,
    scope: Scope = 'one',
  ) {
    const context = await contextOf(open(text));
    const detail = detailOf(context, { elementId });
    const target = targetOf(
      context,
      detail,
      detail.links.findIndex((link) => link.role === role),
    );
    const editor = new Editor(context.model);
    editLink(editor, target, { ...linkEntity(context.model, target.link)!, ...change } as Entity, scope);
    return {
      text: decode(saveIfc(context.file, editor.patches)),
      promised: movedBy(context.model, target, scope),
      redrawn: changedProducts(context.model, editor.result(), editor.patches),
    };
  }
  const twins = derived(
    "#26=IFCBUILDINGELEMENTPROXY('0Case00000000000000003',$,'Twin',$,$,#18,#24,$,$);",
    '#27=IFCSTYLEDITEM(#22,(),$);',
    "#28=IFCPRESENTATIONLAYERASSIGNMENT('Layer',$,(#23),$);",
  );

  test('one element gets a copy, with its style and layer, and its twin stays', async () => {
    const { text, promised, redrawn } = await edit(twins, 25, 'Operator', { Scale2: 6 });
    expectClose(await cornersOf(text, 25), [4, 9, 0, 8, 15, 3]);
    expectClose(await cornersOf(text, 26), [4, 4.5, 0, 8, 7.5, 3]);
    expect([promised, redrawn]).toEqual([[25], [25]]);
    expect(text).toContain(`=IFCSTYLEDITEM(#${(await explainOne(text, 25)).solids[0]!.id},`);
    expect(text).toMatch(/'Layer',\$,\(#23,#\d+\)/);
  });

  test('all that share it change together, even when only a point is rewritten', async () => {
    const { text, promised, redrawn } = await edit(
      twins,
      25,
      'Solid Position',
      { Location: [20, 0, 0] },
      'all',
    );
    expectClose(await cornersOf(text, 26), [14, 4.5, 0, 18, 7.5, 3]);
    expect([promised, redrawn]).toEqual([
      [25, 26],
      [25, 26],
    ]);
  });

  test('a mirrored profile is given an operator', async () => {
    const { text } = await edit(
      derived('#15=IFCMIRROREDPROFILEDEF(.AREA.,$,#14,*,$);'),
      25,
      'Mirrored profile',
      { Scale: 2 },
    );
    expectClose(await cornersOf(text, 25), [4, 3, 0, 8, 5, 3]);
  });

  test('an offset curve takes a new distance', async () => {
    const column = variant('offset-curve-profile');
    const width = async (text: string) =>
      (await cornersOf(text, 22)).reduce((sum, value, index) => sum + value * [-1, 0, 0, 1, 0, 0][index]!, 0);
    expect(await width(column)).toBeCloseTo(3, 4);
    expect(await width((await edit(column, 22, 'Offset curve', { Distance: -2 })).text)).toBeCloseTo(8, 4);
  });

  test('what a link would leave behind can be brought along', async () => {
    const text = reportedCase('building-skips-site');
    const site = open(text).model.idsOf('IfcSite')[0]!;
    const before = await cornersOf(text, 92);
    const [x = 0, y = 0, z = 0] = (await explainOne(text, site)).placement!.slice(12, 15);
    const [alone, along] = [
      await edit(text, site, 'ObjectPlacement', { Location: [x, y, z + 5] }),
      await edit(text, site, 'ObjectPlacement', { Location: [x, y, z + 5] }, 'along'),
    ];
    expect([alone.promised.includes(92), along.promised.includes(92)]).toEqual([false, true]);
    expectClose(await cornersOf(alone.text, 92), before);
    expectClose(
      await cornersOf(along.text, 92),
      before.map((value, index) => value + (index % 3 === 2 ? 5 : 0)),
      1e-6,
    );
  });
});

describe('the answer', () => {
  const door = (...lines: string[]) =>
    derived(
      "#25=IFCDOOR('0',$,'Door',$,$,#18,#24,$,$,$,$,$,$);",
      "#40=IFCOPENINGELEMENT('1',$,$,$,$,#18,$,$,$);",
      "#41=IFCWALL('2',$,'W-12',$,$,#18,$,$,$);",
      "#42=IFCBUILDINGSTOREY('3',$,'Level 1',$,$,#18,$,$,$,$);",
      "#43=IFCRELFILLSELEMENT('4',$,$,$,#40,#25);",
      "#44=IFCRELVOIDSELEMENT('5',$,$,$,#41,#40);",
      "#45=IFCRELCONTAINEDINSPATIALSTRUCTURE('6',$,$,$,(#41,#25),#42);",
      ...lines,
    );

  test('says what a door is in, and its handing by its type', async () => {
    const { answer } = await explainOne(door(), 25);
    expect([answer.within.map(({ id }) => id), answer.turn, answer.handing]).toEqual([
      [40, 41, 42],
      'not turned',
      'not stated',
    ]);
    const typed = door(
      "#46=IFCDOORTYPE('7',$,$,$,$,$,$,$,$,.DOOR.,.SINGLE_SWING_LEFT.,$,$);",
      "#47=IFCRELDEFINESBYTYPE('8',$,$,$,(#25),#46);",
    );
    expect((await explainOne(typed, 25)).answer.handing).toMatch(/^left-hinged, single swing .* mirrored/);
  });

  test('says up only when it is up', async () => {
    const onItsSide = derived(
      '#40=IFCDIRECTION((0.,-1.,0.));',
      '#41=IFCAXIS2PLACEMENT3D(#16,#40,$);',
      '#42=IFCLOCALPLACEMENT($,#41);',
      '#43=IFCCARTESIANPOINT((0.,2.,0.058));',
      '#44=IFCAXIS2PLACEMENT3D(#43,$,$);',
      '#18=IFCLOCALPLACEMENT(#42,#44);',
    );
    const { chain, answer } = await explainOne(onItsSide, 25);
    expect(chain[0]!.sentence).toBe('Moves 2 m up and 58 mm horizontally along Z.');
    expect(answer.turn).toBe('tipped so that its Y axis points up, not turned in plan');
  });

  const turned = (x: number, y: number, z: number) =>
    new Matrix4().makeRotationFromEuler(
      new Euler(
        ...([x, y, z].map((degrees) => (degrees * Math.PI) / 180) as [number, number, number]),
        'ZYX',
      ),
    );

  test.each([
    [turned(0, 0, -30), 'turns −30° about Z', 'turned 30° clockwise'],
    [
      turned(-90, 0, -90),
      'tips −90° about X and then turns −90° about Z',
      'tipped so that its Y axis points down, turned 90° clockwise in plan',
    ],
    [
      turned(0, 120, 45),
      'tips 120° about Y and then turns 45° about Z',
      'tilted 120° from upright, turned 135° clockwise in plan',
    ],
    [
      turned(180, 0, 90),
      'tips 180° about X and then turns 90° about Z',
      'upside down, turned 90° anticlockwise in plan',
    ],
    [
      turned(10, 20, 30),
      'tips 10° about X and then tips 20° about Y and then turns 30° about Z',
      'tilted 22.27° from upright, turned 30° anticlockwise in plan',
    ],
  ])('tells a turn as a person would: %#', (matrix, motion, attitude) =>
    expect([describeMotion(matrix), describeAttitude(matrix)]).toEqual([motion, attitude]),
  );
});
