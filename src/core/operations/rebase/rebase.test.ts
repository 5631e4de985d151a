import { describe, expect, test } from 'vitest';
import { productsOf } from '../../ifc/products.ts';
import { georeference, move, rebase } from '../../../index.ts';
import { georeferenceOf } from '../../map/georeference.ts';
import { extentOf } from '../../placement/extent/extent.ts';
import {
  decode,
  encode,
  expectClose,
  open,
  reportedCase,
  rulesIn,
  variant,
  withLines,
} from '../../../testing/models.ts';
import { mapSizedPointsOf } from './leftovers.ts';

const [E, N] = [512_345.678, 5_612_345.25];
const point = (id: number, ...coordinates: number[]) =>
  `#${id}=IFCCARTESIANPOINT((${coordinates.map((value) => value.toFixed(3)).join(',')}));`;
/** #10 is the site's placement, #9 and #17 are at the origin, and #19 is a wall-shaped extrusion of profile #15. */
const withWall = (...lines: string[]) =>
  reportedCase(
    'no-placement',
    '#30=IFCLOCALPLACEMENT(#10,#9);',
    "#22=IFCWALL('a',$,'Wall',$,$,#30,#21,$,$);",
    ...lines,
  );
const body = (items: string) => `#20=IFCSHAPEREPRESENTATION(#3,'Body','SweptSolid',(${items}));`;
const TURNED = '#31=IFCDIRECTION((0.6,0.8,0.));';
const OUTLINE = [
  point(40, E, N),
  point(41, E + 5, N),
  point(42, E, N + 2),
  '#43=IFCPOLYLINE((#40,#41,#42,#40));',
];
const MAPPED = [
  "#50=IFCSHAPEREPRESENTATION(#3,'Body','SweptSolid',(#19));",
  '#51=IFCREPRESENTATIONMAP(#2,#50);',
  '#52=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,$,$);',
  '#53=IFCMAPPEDITEM(#51,#52);',
  point(54, 0, 7, 0),
  '#55=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#54,$,$);',
  '#56=IFCMAPPEDITEM(#51,#55);',
  body('#53,#56'),
];

const FAR = {
  'the root placement': withWall(
    point(32, E, N, 140),
    TURNED,
    '#33=IFCAXIS2PLACEMENT3D(#32,$,#31);',
    '#10=IFCLOCALPLACEMENT($,#33);',
  ),
  'each element’s placement': withWall(
    point(32, E, N, 0),
    '#33=IFCAXIS2PLACEMENT3D(#32,$,$);',
    '#30=IFCLOCALPLACEMENT(#10,#33);',
  ),
  'a flat placement': withWall(
    point(32, E, N),
    '#33=IFCAXIS2PLACEMENT2D(#32,$);',
    '#30=IFCLOCALPLACEMENT(#10,#33);',
  ),
  'a solid’s Position': withWall(point(16, E, N, 9), TURNED, '#17=IFCAXIS2PLACEMENT3D(#16,$,#31);'),
  'a profile’s Position, with no placement': reportedCase('no-placement', point(13, E, N)),
  'a profile’s points, in a solid with no Position': withWall(
    ...OUTLINE,
    '#15=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#43);',
    '#19=IFCEXTRUDEDAREASOLID(#15,$,#18,3.);',
  ),
  'a mirrored profile': withWall(
    point(13, -E, N),
    '#44=IFCMIRROREDPROFILEDEF(.AREA.,$,#15,*,$);',
    '#19=IFCEXTRUDEDAREASOLID(#44,#17,#18,3.);',
  ),
  'a derived profile': withWall(
    point(40, E, N),
    '#41=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#40,2.);',
    '#44=IFCDERIVEDPROFILEDEF(.AREA.,$,#15,#41,$);',
    '#19=IFCEXTRUDEDAREASOLID(#44,#17,#18,3.);',
  ),
  'a list of vertices': withWall(
    `#40=IFCCARTESIANPOINTLIST3D(((${E},${N},1.),(${E + 2},${N},1.),(${E},${N + 3},4.)));`,
    '#41=IFCTRIANGULATEDFACESET(#40,$,$,((1,2,3)),$);',
    body('#41'),
  ),
  'a shared map’s geometry': withWall(point(16, E, N, 0), ...MAPPED),
  'a MappingOrigin': withWall(
    ...MAPPED,
    point(57, E, N, 0),
    '#58=IFCAXIS2PLACEMENT3D(#57,$,$);',
    '#51=IFCREPRESENTATIONMAP(#58,#50);',
  ),
  'vertices under a turned placement': withWall(
    point(16, 0.6 * E + 0.8 * N, 0.6 * N - 0.8 * E, 0),
    TURNED,
    '#33=IFCAXIS2PLACEMENT3D(#8,$,#31);',
    '#30=IFCLOCALPLACEMENT(#10,#33);',
  ),
};

function extentsOnMap(content: string | Uint8Array) {
  const { model } = open(content);
  const matrix = georeferenceOf(model, null)?.matrix;
  return [...productsOf(model).values()].flatMap((each) => {
    const box = extentOf(model, each, matrix);
    return box ? [...box.min, ...box.max] : [];
  });
}

async function expectBroughtHome(text: string | Uint8Array, crs?: string) {
  const result = await rebase(typeof text === 'string' ? encode(text) : text, { crs });
  expect(extentsOnMap(text).length).toBeGreaterThan(0);
  expectClose(extentsOnMap(result.bytes), extentsOnMap(text), 1e-6);
  expect(mapSizedPointsOf(open(result.bytes).model)).toEqual([]);
  expect((await rulesIn(result.bytes)).filter((rule) => /far-from|cancelling/.test(rule))).toEqual([]);
  expect((await rebase(result.bytes)).changed).toBe(false);
  return { ...result, text: decode(result.bytes) };
}

describe('nothing moves on the map, and no map-sized number stays', () => {
  test.each(Object.entries(FAR))('with the offset in %s', (_, text) => expectBroughtHome(text, 'EPSG:25832'));

  test.each([
    'grid-with-offsets',
    'linear-with-parent',
    'map-correct-millimetres',
    'map-ifc2x3-property-sets',
    'map-with-wcs',
    'map-scaled-third-quadrant',
  ])('in %s, sent far', async (name) =>
    expectBroughtHome(
      (await move(encode(variant(name)), { by: [E / 10, N / 100, 30], turn: 25 })).bytes,
      '25832',
    ),
  );

  test('where offsets cancel, with no need of a CRS', async () => {
    const links = withWall(
      point(32, E, N, 0),
      point(34, -E, -N, 0),
      '#33=IFCAXIS2PLACEMENT3D(#32,$,$);',
      '#35=IFCAXIS2PLACEMENT3D(#34,$,$);',
      '#10=IFCLOCALPLACEMENT($,#33);',
      '#30=IFCLOCALPLACEMENT(#10,#35);',
    );
    for (const text of [
      reportedCase('vertices-cancel-placement'),
      links,
      withWall(point(13, E, N), point(16, -E, -N, 0)),
    ])
      expect((await expectBroughtHome(text)).text).not.toContain('MAPCONVERSION');
  });
});

test('a site that holds the offset lands on the origin, and only its point changes among the geometry', async () => {
  const { text, origin } = await expectBroughtHome(FAR['the root placement'], '25832');
  expect(origin).toEqual([E, N, 140]);
  expect(text).toContain('#32=IFCCARTESIANPOINT((0.,0.,0.));');
  expect(text.match(/IFCCARTESIANPOINT/g)).toHaveLength(
    FAR['the root placement'].match(/IFCCARTESIANPOINT/g)!.length,
  );
});

test('a solid that two frames shift differently is copied, with its style', async () => {
  const { text } = await expectBroughtHome(
    withLines(
      FAR['a solid’s Position'],
      point(60, 0, 20, 0),
      '#61=IFCAXIS2PLACEMENT3D(#60,$,$);',
      '#62=IFCLOCALPLACEMENT(#10,#61);',
      "#63=IFCWALL('b',$,$,$,$,#62,#21,$,$);",
      '#64=IFCSTYLEDITEM(#19,(#65),$);',
      '#65=IFCSURFACESTYLE($,.BOTH.,());',
    ),
    '25832',
  );
  const solids = [...text.matchAll(/(#\d+)=IFCEXTRUDED/g)].map(([, id]) => id);
  expect([...text.matchAll(/IFCSTYLEDITEM\((#\d+)/g)].map(([, id]) => id)).toEqual(solids);
  expect(solids).toHaveLength(2);
});

test('a far file with no CRS is refused, and a near one is left as it is', async () => {
  await expect(rebase(encode(FAR['a list of vertices']))).rejects.toThrow(
    /5,636 km from its origin.*names no CRS/,
  );
  expect(decode((await rebase(encode(withWall()), { crs: '25832' })).bytes)).toBe(withWall());
});

test('several models can be given one origin, and the file’s own CRS is kept', async () => {
  const { bytes } = await georeference(encode(FAR['a solid’s Position']), { crs: '25832', at: [0, 0, 0] });
  const result = await rebase(bytes, { origin: [512_000, 5_612_000, 0], crs: '25833' });
  expect(decode(result.bytes)).toMatch(/IFCMAPCONVERSION\(#3,#\d+,512000\.,5612000\.,0\.,/);
  expect(result.notes.join()).toContain('kept in place of EPSG:25833');
  expectClose(extentsOnMap(result.bytes), extentsOnMap(bytes), 1e-6);
});
