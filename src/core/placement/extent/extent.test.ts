import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { productsOf } from '../../ifc/products.ts';
import { fixtureJson } from '../../../testing/fixtures.ts';
import { drawn } from '../../../testing/meshes.ts';
import { expectClose, explainOne, open, reportedCase } from '../../../testing/models.ts';
import { boundsOf, modelExtentOf, outlineOf, ownExtentOf } from './extent.ts';

/** A file whose element #20 has the item #17 and the identity as its placement. #1, #2 and #16 are the origin, its frame and up. */
const fileWith = (lines: string, schema = 'IFC4X3_ADD2') =>
  reportedCase(
    'solid-position',
    '#10=IFCCARTESIANPOINT((0.,0.,0.));',
    ...lines.trim().split(/(?<=;)\s*/),
  ).replace(/FILE_SCHEMA\(\('\w+'\)\)/, `FILE_SCHEMA(('${schema}'))`);

function boundsIn(text: string, outer?: Matrix4) {
  const { model } = open(text);
  return boundsOf(model, productsOf(model).get(20)!, outer);
}

function expectExtent(text: string, expected: readonly number[], tolerance = 1e-3) {
  const { box, problem } = boundsIn(text);
  expect(problem?.message).toBeUndefined();
  expectClose([...box!.min, ...box!.max], expected, tolerance);
}

const points = (first: number, ...rows: number[][]) =>
  rows
    .map(
      (row, index) =>
        `#${first + index}=IFCCARTESIANPOINT((${row.map((value) => value.toFixed(6)).join()}));`,
    )
    .join('');
const polyline = (id: number, ...rows: number[][]) =>
  `${points(id + 1, ...rows)}#${id}=IFCPOLYLINE((${rows.map((_, index) => `#${id + 1 + index}`).join()}));`;
const X = '#40=IFCDIRECTION((1.,0.,0.));#41=IFCDIRECTION((0.,1.,0.));';
const HALF_CIRCLE = `#50=IFCCIRCLE(#2,2.);#51=IFCTRIMMEDCURVE(#50,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(${Math.PI})),.T.,.PARAMETER.);`;

test.each(
  Object.entries<{ element: number; extent?: number[] }>(fixtureJson('reported/expected.json')).filter(
    ([, { extent }]) => extent,
  ),
)('%s has its reported extent', async (name, { element, extent }) => {
  const found = (await explainOne(reportedCase(name), element)).extent!;
  expectClose([...found.min, ...found.max], extent!, 1e-6);
});

describe('profiles', () => {
  const extruded = (profile: string, schema?: string) =>
    fileWith(`#17=IFCEXTRUDEDAREASOLID(#15,#2,#16,3.);#15=${profile}`, schema);

  test.each([
    ['IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,2.,0.1);', [-2, -2, 2, 2]],
    ['IFCELLIPSEPROFILEDEF(.AREA.,$,#14,2.,1.);', [-1, -0.5, 3, 1.5]],
    ['IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.,0.1);', [-1, -0.5, 1, 0.5]],
    ['IFCISHAPEPROFILEDEF(.AREA.,$,$,2.,4.,0.1,0.1,$,$,$);', [-1, -2, 1, 2]],
    ['IFCLSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,$,$,$);', [-1, -2, 1, 2]],
    ['IFCCSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,0.5,$);', [-1, -2, 1, 2]],
    ['IFCTSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,0.1,$,$,$,$,$);', [-1, -2, 1, 2]],
    ['IFCUSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,0.1,$,$,$);', [-1, -2, 1, 2]],
    ['IFCZSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.2,0.1,$,$);', [-1.9, -2, 1.9, 2]],
    ['IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4.,2.,1.,0.5);', [-2, -0.5, 2, 0.5]],
    [
      'IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#30,#31),$);#30=IFCRECTANGLEPROFILEDEF(.AREA.,$,#14,2.,1.);#31=IFCDERIVEDPROFILEDEF(.AREA.,$,#30,#32,$);#32=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#13,2.);',
      [0, 0, 5, 2.5],
    ],
    [
      'IFCMIRROREDPROFILEDEF(.AREA.,$,#30,*,$);#30=IFCRECTANGLEPROFILEDEF(.AREA.,$,#14,2.,1.);',
      [-2, 0, 0, 1],
    ],
    [
      'IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#30);#30=IFCINDEXEDPOLYCURVE(#31,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$);#31=IFCCARTESIANPOINTLIST2D(((5.,0.),(4.,3.),(-5.,0.)),$);',
      [-5, 0, 5, 5],
    ],
    [
      'IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#30);#30=IFCOFFSETCURVE2D(#31,-0.5,.F.);#31=IFCCIRCLE(#14,1.);',
      [-0.5, -1, 2.5, 2],
    ],
  ])('%s', async (profile, [x0, y0, x1, y1]) => {
    const text = extruded(profile);
    expectExtent(text, [x0!, y0!, 0, x1!, y1!, 3]);
    const mesh = (await drawn(text)).bounds();
    expect(mesh.isEmpty()).toBe(false);
    expect(boundsIn(text).box!.expandByScalar(1e-3).containsBox(mesh)).toBe(true);
  });

  test('an asymmetric I is as wide as its wider flange', () =>
    expectExtent(
      extruded('IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,2.,4.,0.1,0.1,$,3.,0.1,$,$,$,$,$);'),
      [-1.5, -2, 0, 1.5, 2, 3],
    ));

  test('a centre line is thickened, with a mitre', () =>
    expectExtent(
      extruded(`IFCCENTERLINEPROFILEDEF(.AREA.,$,#30,1.);${polyline(30, [0, 0], [4, 0], [4, 2])}`),
      [0, -0.5, 0, 4.5, 2, 3],
    ));

  test('an open cross profile runs from its offset point', () =>
    expectExtent(
      extruded(`IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(2.,1.),(0.,${Math.PI / 4}),$,#13);`),
      [1, 0.5, 0, 4, 1.5, 3],
    ));

  test.each([
    [
      'IFCCRANERAILASHAPEPROFILEDEF(.AREA.,$,#14,1.,2.,$,0.5,0.1,0.1,0.1,0.5,0.1,0.1,0.1,$);',
      [0, 0, 0, 2, 1, 3],
    ],
    ['IFCCRANERAILFSHAPEPROFILEDEF(.AREA.,$,#14,1.,2.,$,0.1,0.1,0.1,0.1,0.1,$);', [0, 0, 0, 2, 1, 3]],
    ['IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,#14,2.,1.,0.1,0.1,$,1.,0.1,$,$);', [0, 0, 0, 2, 1, 3]],
    ['IFCLSHAPEPROFILEDEF(.AREA.,$,#14,2.,$,0.1,$,$,$,$,$);', [0, -0.5, 0, 2, 1.5, 3]],
  ])('IFC2X3: %s', (profile, expected) => expectExtent(extruded(profile, 'IFC2X3'), expected));
});

const SHAPES: [string, string, number[]][] = [
  [
    'a tapered extrusion',
    '#17=IFCEXTRUDEDAREASOLIDTAPERED(#15,$,#16,3.,#30);#30=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.5);',
    [-0.5, -0.5, 0, 2, 1, 3],
  ],
  [
    'a quarter revolution',
    `${X}#17=IFCREVOLVEDAREASOLID(#15,$,#30,${Math.PI / 2});#30=IFCAXIS1PLACEMENT(#1,#41);`,
    [0, 0, -2, 2, 1, 0],
  ],
  [
    'a straight pipe',
    `#17=IFCSWEPTDISKSOLID(#30,0.5,$,$,$);${polyline(30, [0, 0, 0], [10, 0, 0])}`,
    [0, -0.5, -0.5, 10, 0.5, 0.5],
  ],
  ['a bent pipe', `#17=IFCSWEPTDISKSOLID(#51,0.5,$,$,$);${HALF_CIRCLE}`, [-2.5, 0, -0.5, 2.5, 2.5, 0.5]],
  [
    'a pipe on part of a circle',
    `#17=IFCSWEPTDISKSOLID(#50,0.5,$,0.,${Math.PI / 2});${HALF_CIRCLE}`,
    [0, 0, -0.5, 2.5, 2.5, 0.5],
  ],
  [
    'a fixed reference sweep',
    `#17=IFCFIXEDREFERENCESWEPTAREASOLID(#15,$,#30,IFCLENGTHMEASURE(2.),IFCLENGTHMEASURE(7.),#16);${polyline(30, [0, 0, 0], [10, 0, 0])}`,
    [2, -1, 0, 7, 0, 2],
  ],
  [
    'a sweep on a plane',
    `#17=IFCSURFACECURVESWEPTAREASOLID(#15,#9,#51,$,$,#30);#30=IFCPLANE(#2);${HALF_CIRCLE}`,
    [37, 0, 0, 43, 3, 2],
  ],
  [
    'a sectioned solid',
    `#17=IFCSECTIONEDSOLIDHORIZONTAL(#30,(#15,#15),(#36,#37));${polyline(30, [0, 0, 0], [10, 0, 0])}#34=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(1.),$,$,$,#30);#35=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(6.),$,4.,$,#30);#36=IFCAXIS2PLACEMENTLINEAR(#34,$,$);#37=IFCAXIS2PLACEMENTLINEAR(#35,$,$);`,
    [1, 0, 0, 6, 2, 5],
  ],
  ['a block', '#17=IFCCSGSOLID(#30);#30=IFCBLOCK(#9,1.,2.,3.);', [40, 0, 0, 41, 2, 3]],
  ['a pyramid', '#17=IFCRECTANGULARPYRAMID(#2,1.,2.,3.);', [0, 0, 0, 1, 2, 3]],
  ['a cone', '#17=IFCRIGHTCIRCULARCONE(#2,3.,1.);', [-1, -1, 0, 1, 1, 3]],
  [
    'a union of a cylinder and a sphere',
    '#17=IFCBOOLEANRESULT(.UNION.,#30,#31);#30=IFCRIGHTCIRCULARCYLINDER(#2,3.,1.);#31=IFCSPHERE(#9,2.);',
    [-1, -2, -2, 42, 2, 3],
  ],
  [
    'an intersection',
    '#17=IFCBOOLEANRESULT(.INTERSECTION.,#30,#31);#30=IFCBLOCK(#2,50.,1.,5.);#31=IFCBLOCK(#9,20.,2.,3.);',
    [40, 0, 0, 50, 1, 3],
  ],
  [
    'a face set that uses part of its list',
    '#17=IFCTRIANGULATEDFACESET(#30,$,$,((1,2,3)),(2,3,4));#30=IFCCARTESIANPOINTLIST3D(((99.,99.,99.),(0.,0.,0.),(1.,0.,0.),(0.,2.,3.)),$);',
    [0, 0, 0, 1, 2, 3],
  ],
  [
    'an advanced face with an arc against its circle',
    `#17=IFCADVANCEDBREP(#60);#60=IFCCLOSEDSHELL((#61));#61=IFCADVANCEDFACE((#62),#63,.T.);#63=IFCPLANE(#9);#62=IFCFACEOUTERBOUND(#64,.T.);#64=IFCEDGELOOP((#65));#65=IFCORIENTEDEDGE(*,*,#66,.T.);#66=IFCEDGECURVE(#67,#68,#50,.F.);#67=IFCVERTEXPOINT(#30);#68=IFCVERTEXPOINT(#31);${points(30, [2, 0, 0], [-2, 0, 0])}${HALF_CIRCLE}`,
    [-2, -2, 0, 2, 0, 0],
  ],
  ['a curve set', `#17=IFCGEOMETRICCURVESET((#51,#8));${HALF_CIRCLE}`, [-2, 0, 0, 40, 2, 0]],
  ['a bounding box', '#17=IFCBOUNDINGBOX(#8,1.,2.,3.);', [40, 0, 0, 41, 2, 3]],
  ['a shape with no placement', "#20=IFCWALL('0',$,$,$,$,$,#19,$,$);", [40, 0, 0, 42, 1, 3]],
];

test.each(SHAPES)('%s', (_, lines, expected) => expectExtent(fileWith(lines), expected));

test.each(SHAPES)('%s with any one value spoilt is bounded, or refused', (_, lines) => {
  for (const { index, 0: value } of lines.matchAll(/(?<=[(,])(#\d+|[-\d.]+|\$)(?=[,)])/g))
    for (const wrong of ['$', '#2', '#17', '0.', '1.E25', '()']) {
      const { box } = boundsIn(fileWith(lines.slice(0, index) + wrong + lines.slice(index + value.length)));
      expect([...(box?.min ?? []), ...(box?.max ?? [])].every(Number.isFinite)).toBe(true);
    }
});

describe('a wall 30 m tall, clipped by a roof', () => {
  const WALL = `${X}#30=IFCBLOCK(#2,10.,0.3,30.);${points(31, [5, 0, 8])}#32=IFCDIRECTION((-1.,0.,1.));#33=IFCDIRECTION((1.,0.,1.));
    #34=IFCAXIS2PLACEMENT3D(#31,#32,#41);#35=IFCAXIS2PLACEMENT3D(#31,#33,#41);#36=IFCPLANE(#34);#37=IFCPLANE(#35);
    #38=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#30,#50);#17=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#38,#51);`;
  const bounded = (
    to: number,
  ) => `#50=IFCPOLYGONALBOUNDEDHALFSPACE(#36,.F.,#2,#60);#51=IFCPOLYGONALBOUNDEDHALFSPACE(#37,.F.,#2,#70);
    ${polyline(60, [0, 0], [to, 0], [to, 0.3], [0, 0.3], [0, 0])}${polyline(70, [5, 0], [5, 0.3], [10, 0.3], [10, 0], [5, 0])}`;

  test('ends at the ridge', () => {
    expectExtent(
      fileWith(`${WALL}#50=IFCHALFSPACESOLID(#36,.F.);#51=IFCHALFSPACESOLID(#37,.F.);`),
      [0, 0, 0, 10, 0.3, 8],
    );
    expectExtent(fileWith(WALL + bounded(5)), [0, 0, 0, 10, 0.3, 8]);
  });

  test('stays tall where no boundary covers it', () =>
    expectExtent(fileWith(WALL + bounded(4)), [0, 0, 0, 10, 0.3, 30]));
});

test('vertices are transformed, and not a box', () => {
  const text = fileWith(`#17=IFCPOLYLINE((#1,#30));${points(30, [10, 10, 0])}`);
  const { box } = boundsIn(text, new Matrix4().makeRotationZ(-Math.PI / 4));
  expectClose(box!.getSize(new Vector3()), [Math.hypot(10, 10), 0, 0]);
});

test('the Body counts, and the other shapes only without one', () => {
  const axis = `#19=IFCPRODUCTDEFINITIONSHAPE($,$,(#35,#18));#35=IFCSHAPEREPRESENTATION(#3,'Axis','Curve2D',(#30));${polyline(30, [0, 0], [99, 0])}`;
  expectExtent(fileWith(axis), [40, 0, 0, 42, 1, 3]);
  expectExtent(
    fileWith(`${axis}#18=IFCSHAPEREPRESENTATION(#3,'Box','SweptSolid',(#17));`),
    [0, 0, 0, 99, 1, 3],
  );
});

test('a model has an extent and an outline, and a broken chain keeps its own extent', () => {
  const { model } = open(fileWith('#12=IFCLOCALPLACEMENT($,#2);'));
  expectClose(modelExtentOf(model, new Matrix4().makeTranslation(1, 0, 0))!.max, [43, 1, 3]);
  expect(outlineOf(model, [productsOf(model).get(20)!])).toEqual([
    [40, 0],
    [42, 0],
    [42, 1],
    [40, 1],
  ]);
  const broken = fileWith('#12=IFCLOCALPLACEMENT(#12,#11);');
  expect(boundsIn(broken)).toMatchObject({ box: null, problem: { code: 'placement-cycle' } });
  const read = open(broken).model;
  expectClose(ownExtentOf(read, productsOf(read).get(20)!)!.max, [42, 1, 3]);
});

test.each([
  ['#17=IFCHALFSPACESOLID(#30,.T.);#30=IFCPLANE(#2);', 'has no bounds'],
  ['#17=IFCBOOLEANRESULT(.UNION.,#17,#17);', 'contains itself'],
  [
    '#15=IFCDERIVEDPROFILEDEF(.AREA.,$,#15,#30,$);#30=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#13,$);',
    'contains itself',
  ],
  ['#17=IFCFACETEDBREP(#30);#30=IFCCLOSEDSHELL((#999));', '#999, which is missing'],
  [
    '#17=IFCTRIANGULATEDFACESET(#30,$,$,((1,2,9)),$);#30=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.)),$);',
    'uses a point',
  ],
  ['#17=IFCLINE(#1,#30);#30=IFCVECTOR(#16,1.);', 'has no ends'],
])('%s has no extent, and explain says why', async (lines, reason) => {
  const { extent, remarks } = await explainOne(fileWith(lines), 20);
  expect(extent).toBeNull();
  expect(remarks.join()).toContain(reason);
});

describe('hostile nesting', () => {
  const levels = (count: number, line: (id: number, inner: number) => string, step = 1) =>
    Array.from({ length: count }, (_, index) => line(1000 + (index + 1) * step, 1000 + index * step)).join(
      '',
    );
  const bulk = (lines: string, more: string) =>
    fileWith(lines).replace('ENDSEC;\nEND', (end) => `${more}\n${end}`);

  test('unions that double sixty times', async () => {
    const text = bulk(
      '#17=IFCCSGSOLID(#1060);#1000=IFCBLOCK(#2,1.,2.,3.);',
      levels(60, (id, inner) => `#${id}=IFCBOOLEANRESULT(.UNION.,#${inner},#${inner});`),
    );
    expectExtent(text, [0, 0, 0, 1, 2, 3]);
    expect((await explainOne(text, 20)).solids.length).toBeLessThanOrEqual(200);
  });

  test('five thousand clippings', () =>
    expectExtent(
      bulk(
        '#17=IFCCSGSOLID(#6000);#1000=IFCBLOCK(#2,50.,2.,3.);#30=IFCHALFSPACESOLID(#31,.F.);#31=IFCPLANE(#32);#32=IFCAXIS2PLACEMENT3D(#8,#40,#41);' +
          X,
        levels(5000, (id, inner) => `#${id}=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#${inner},#30);`),
      ),
      [0, 0, 0, 40, 2, 3],
    ));

  test('maps that double sixteen times', () => {
    const doubling = levels(
      16,
      (id, inner) =>
        `#${id}=IFCSHAPEREPRESENTATION(#3,'Body','MappedRepresentation',(#${id + 1},#${id + 2}));#${id + 3}=IFCREPRESENTATIONMAP(#2,#${inner});#${id + 1}=IFCMAPPEDITEM(#${id + 3},#30);#${id + 2}=IFCMAPPEDITEM(#${id + 3},#31);`,
      10,
    );
    const base =
      "#19=IFCPRODUCTDEFINITIONSHAPE($,$,(#1160));#17=IFCSPHERE(#2,1.);#1000=IFCSHAPEREPRESENTATION(#3,'Body','CSG',(#17));#30=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,$,$);#31=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#8,$,$);";
    expectExtent(bulk(base, doubling), [-1, -1, -1, 641, 1, 1]);
  });
});
