import { describe, expect, test } from 'vitest';
import { FileBuilder } from '../ifc/writing/file-builder.ts';
import { operator3D } from '../ifc/writing/operators.ts';
import {
  CASES,
  expectClose,
  explainAll,
  explainOne,
  findingsIn,
  landing,
  open,
  variant,
} from '../../testing/models.ts';
import { chainOf } from './chain.ts';
import { CHOSEN_READINGS } from '../ifc/model.ts';
import { instancesOf, shapeOf } from '../placement/mapping.ts';
import { productsOf } from '../ifc/products.ts';
import { chainMarkdown, markdownText } from './markdown.ts';

describe('the cases', () => {
  test.each(CASES.filter(([, { lands }]) => lands))(
    '%s lands where it should',
    async (name, { element, lands, mirrored }) => {
      expectClose(await landing(variant(name), element), lands!, 1e-6);
      const { mappedItems } = await explainOne(variant(name), element);
      expect(mappedItems.at(-1)?.mirrored ?? false).toBe(mirrored ?? false);
    },
  );

  test.each(CASES.filter(([, { map }]) => map))(
    '%s is on the map where it should be',
    async (name, { element, map }) => {
      expectClose((await explainOne(variant(name), element)).map, map!, 1e-6);
    },
  );
});

test('a chain runs from the geometry to the map, with lines and running products', async () => {
  const { chain } = await explainOne(variant('two-mirrors-cancel'), 40);
  expect(chain.map(({ role, id, line }) => `${role} #${id} ${line}`)).toEqual([
    'MappingOrigin #13 20',
    'MappingTarget #11 18',
    'MappingOrigin #32 39',
    'MappingTarget #30 37',
    'ObjectPlacement #38 45',
    'WorldCoordinateSystem #2 9',
  ]);
  expect(chain[1]!.sentence).toBe('Mirrors along X, moves 5 m along X.');
  const onMap = await explainOne(variant('map-with-wcs'), 30);
  expectClose(onMap.chain.at(-1)!.running!.slice(12, 15), onMap.map!);
});

test.each([
  ['placement-cycle', 'leads in a circle'],
  ['missing-parent', '#9999, which is missing'],
])('%s has no placement, and names the link that broke', async (name, message) => {
  const { placement, chain } = await explainOne(variant(name), 22);
  expect([placement, chain[0]]).toMatchObject([
    null,
    { id: 10, matrix: null, problem: expect.stringContaining(message) },
  ]);
});

test('the other readings move the result as documented', () => {
  const { model } = open(variant('mapping-origin'));
  const inverted = model.withPatches([], { ...CHOSEN_READINGS, mappingOrigin: 'inverted' });
  expectClose(
    instancesOf(shapeOf(inverted, productsOf(inverted).get(31)!))[0]!.matrix.elements.slice(12, 15),
    [0, 20, 0],
  );
  const shifts = (['inverted', 'ignored', 'applied'] as const).map((wcs) => {
    const read = open(variant('map-with-wcs')).model.withPatches([], { ...CHOSEN_READINGS, wcs });
    return chainOf(read, productsOf(read).get(30)!, [], null).at(-1)!.running![12]!;
  });
  expectClose(shifts, [6, 10, 14]);
});

describe('grid placements', () => {
  const origin = (...lines: string[]) => landing(variant('grid-with-offsets', ...lines), 33, [0, 0, 0]);

  test('SameSense false swaps the side of the offset, and the X axis', async () => {
    expectClose(
      await landing(variant('grid-with-offsets', "#17=IFCGRIDAXIS('A',#10,.F.);"), 33, [1, 0, 0]),
      [104, 3.5, 2],
    );
  });

  test('a curved axis is offset along its radius', async () => {
    expectClose(
      await origin(
        '#40=IFCCARTESIANPOINT((0.,0.));',
        '#41=IFCAXIS2PLACEMENT2D(#40,$);',
        '#10=IFCCIRCLE(#41,13.5);',
      ),
      [105, 12, 2],
      1e-8,
    );
  });

  test('X can aim at a second intersection', async () => {
    const text = variant(
      'grid-with-offsets',
      '#40=IFCVIRTUALGRIDINTERSECTION((#17,#18),(4.5,-2.));',
      '#21=IFCGRIDPLACEMENT(#20,#40);',
    );
    expectClose(await landing(text, 33, [5, 0, 0]), [108, 8.5, 2]);
  });

  test('IFC4X3 applies the grid’s placement once, named or not', async () => {
    for (const relativeTo of ['#16', '$']) {
      expectClose(
        await landing(
          variant(
            'grid-with-direction',
            '#14=IFCCARTESIANPOINT((100.,0.,0.));',
            `#22=IFCGRIDPLACEMENT(${relativeTo},#20,#21);`,
          ),
          34,
        ),
        [104, 5, 3],
      );
    }
  });

  test('parallel axes break only that chain', async () => {
    const products = await explainAll(variant('grid-with-offsets', "#18=IFCGRIDAXIS('B',#10,.T.);"));
    expect(products.map(({ placement, problem }) => [placement !== null, problem])).toEqual([
      [true, null],
      [false, expect.stringContaining('A and B')],
    ]);
  });
});

describe('linear placements', () => {
  test('the offsets and axes are in the curve’s own frame', async () => {
    const text = variant(
      'linear-with-parent',
      '#9=IFCCARTESIANPOINT((0.,100.,0.));',
      '#11=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),2.,1.,3.,#10);',
      '#40=IFCDIRECTION((0.,1.,0.));',
      '#15=IFCAXIS2PLACEMENTLINEAR(#11,$,#40);',
    );
    expectClose(await landing(text, 28, [1, 0, 0]), [7, 8, 1]);
  });

  test('a curve that cannot be evaluated falls back on CartesianPosition, and says so', async () => {
    const lines = ['#10=IFCSINESPIRAL(#13,1.,$,$);', '#16=IFCLINEARPLACEMENT(#14,#15,#13);'];
    const { placement, chain } = await explainOne(variant('linear-with-parent', ...lines), 28);
    expect([placement?.[12], chain[0]!.note]).toEqual([
      20,
      expect.stringMatching(/CartesianPosition is used.*IfcSineSpiral/),
    ]);
    expect((await explainOne(variant('linear-with-parent', lines[0]!), 28)).placement).toBeNull();
  });
});

describe('limits', () => {
  function nested(levels: number, copies: number) {
    const file = new FileBuilder('Nested');
    let shape = file.solids(file.box([0, 0, 0], [1, 1, 1]));
    for (let level = 0; level < levels; level++) {
      const map = file.map(shape);
      shape = file.instances(
        ...Array.from({ length: copies }, (): Parameters<FileBuilder['instances']>[0] => [map, operator3D()]),
      );
    }
    file.product('IfcColumn', '', null, [0, 0, 0], shape);
    return file.finish();
  }

  test.each([
    [30, 10, 'expand to more than 200,000 instances'],
    [3000, 1, 'nested more than 100 deep'],
  ])('maps %s deep and %s wide are refused without being expanded', async (levels, copies, message) => {
    const text = nested(levels, copies);
    expect((await explainAll(text))[0]!.problem).toContain(message);
    expect(await findingsIn(text)).toContainEqual(
      expect.objectContaining({ severity: 'error', message: expect.stringContaining(message) }),
    );
  });

  test('a placement 20,000 deep is refused without overflowing the stack', async () => {
    const links = Array.from(
      { length: 20_000 },
      (_, index) => `#${100 + index}=IFCLOCALPLACEMENT(${index === 0 ? '$' : `#${99 + index}`},#2);`,
    ).join('\n');
    const { problem } = await explainOne(
      variant('missing-parent', '#10=IFCLOCALPLACEMENT(#20099,#9);', links),
      22,
    );
    expect(problem).toContain('more than 1000 placements deep');
  });
});

test('Markdown has the chain, and a file’s text stays text in it', async () => {
  const product = await explainOne(
    variant('grid-with-offsets', "#17=IFCGRIDAXIS('<b>|[x](y)',#10,.T.);"),
    33,
  );
  expect(chainMarkdown(product, product.chain, 'IFC4', 'metre')).toContain(
    String.raw`axes \<b\>\|\[x\](y) and 1`,
  );
  expect(markdownText('a\n# @b https://c')).toBe(String.raw`a \# \@b https\://c`);
});
