import { describe, expect, test } from 'vitest';
import { drawn, drawnByWebIfc, missBy, verticesOf } from '../../testing/meshes.ts';
import { CASES, decode, expectClose, landing, open, rulesIn, variant } from '../../testing/models.ts';
import { normalise } from './normalise.ts';
import { saveIfc } from '../ifc/open.ts';

function normalised(content: string | Uint8Array) {
  const file = open(content);
  return saveIfc(file, normalise(file.model).patches);
}

test.each(CASES.filter(([, { lands }]) => lands))(
  '%s: web-ifc draws the normalised file right, and so do we',
  async (name, { element, lands }) => {
    const saved = normalised(variant(name));
    expect(missBy(await drawnByWebIfc(saved), lands!)).toBeLessThan(1e-5);
    expect(missBy(await drawn(variant(name)), lands!)).toBeLessThan(1e-5);
    expectClose(await landing(saved, element), lands!, 1e-6);
  },
);

test.each(CASES)(
  '%s: normalising twice is normalising once, and leaves nothing that viewers misread',
  async (name) => {
    const once = normalised(variant(name));
    expect(decode(normalised(once))).toBe(decode(once));
    expect(
      (await rulesIn(once)).filter((rule) => /divergence|implicit|indeterminate|syntax/.test(rule)),
    ).toEqual([]);
  },
);

test('a file that all viewers read alike is left as it is', () => {
  for (const name of ['mirror-by-axis2', 'long-skew-directions', 'map-with-wcs'])
    expect(decode(normalised(variant(name)))).toBe(variant(name));
});

test('an offset profile, which web-ifc leaves out, becomes a column of radius 1.5', async () => {
  expect(verticesOf(await drawnByWebIfc(variant('offset-curve-profile')))).toEqual([]);
  const radii = verticesOf(await drawnByWebIfc(normalised(variant('offset-curve-profile')))).map(({ x, y }) =>
    Math.hypot(x, y),
  );
  expectClose([Math.min(...radii), Math.max(...radii)], [1.5, 1.5], 1e-5);
});

test.each([
  [
    'a 2D operator as MappingTarget',
    [
      '#8=IFCDIRECTION((0.,1.));',
      '#10=IFCCARTESIANPOINT((10.,0.));',
      '#11=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#8,$,#10,2.);',
    ],
    [6, 2, 3],
  ],
  [
    'a mirrored profile',
    ['#40=IFCMIRROREDPROFILEDEF(.AREA.,$,#18,*,$);', '#22=IFCEXTRUDEDAREASOLID(#40,#20,#21,3.);'],
    [9, -2, 3],
  ],
])('%s is misread as written, and right once normalised', async (_, lines, lands) => {
  const text = variant('mirror-by-axis2', ...lines);
  expect(missBy(await drawnByWebIfc(text), lands)).toBeGreaterThan(0.5);
  expect(missBy(await drawnByWebIfc(normalised(text)), lands)).toBeLessThan(1e-5);
});

describe('the inspector’s picture', () => {
  test('keeps micrometres when the large numbers are in the vertices', async () => {
    const corners = [
      [2600000.123, 5400000.456],
      [2600001.124, 5400000.456],
      [2600001.124, 5400002.458],
    ];
    const text = variant(
      'far-from-origin',
      '#8=IFCCARTESIANPOINT((0.,0.,0.));',
      ...corners.map((corner, index) => `#${11 + index}=IFCCARTESIANPOINT((${corner.join()}));`),
    );
    const drawing = await drawn(text);
    expect(missBy(drawing, [...corners[2]!, 3])).toBeLessThan(1e-6);
    expect(Math.max(...drawing.chunks[0]!.positions.map(Math.abs))).toBeLessThan(10);
  });

  test('is in the project’s units', async () => {
    expect(missBy(await drawn(variant('map-correct-millimetres')), [11_000, 22_000, 3000])).toBeLessThan(
      1e-2,
    );
  });
});

test('each rewrite is counted', () => {
  expect(normalise(open(variant('turn-without-axis2')).model).report).toMatchObject({
    counts: { 'axes and scales written out': 1 },
    skipped: [],
  });
});

test('a sweep over half of an offset circle stays a half ring', async () => {
  const lines = [
    '#10=IFCCIRCLE(#14,2.);',
    '#11=IFCOFFSETCURVE3D(#10,-1.,.F.,#15);',
    `#16=IFCSWEPTDISKSOLID(#11,0.1,$,0.,${Math.PI});`,
  ];
  const { min, max } = (await drawnByWebIfc(normalised(variant('offset-curve-profile', ...lines)))).bounds();
  expectClose([min.x, min.y, max.x, max.y], [-3.1, 0, 3.1, 3.1], 0.02);
});
