import { describe, expect, test } from 'vitest';
import { productsOf } from '../ifc/products.ts';
import { expectClose, open, variant } from '../../testing/models.ts';
import { lineworkOf } from './linework.ts';
import { describeStationing, formatStation } from './station-wording.ts';
import { stationingOf } from './stationing.ts';

const load = (name: string, ...lines: string[]) => {
  const { model } = open(variant(name, ...lines));
  const product = (id: number) => productsOf(model).get(id)!;
  return { model, product, linework: (id: number) => lineworkOf(model, product(id)) };
};
const root = (name: string) => `'0000000000000000000${name.padStart(3, '0').slice(-3)}',$,'${name}',$`;
const ends = ({ points }: { points: Float64Array }) => [...points.slice(0, 3), ...points.slice(-3)];

test('a grid’s axes carry their tags', () => {
  const { model, linework } = load('grid-with-offsets');
  const axes = [...model.all('IfcGridAxis')].map((axis) => ({ kind: 'grid', label: axis.text('AxisTag') }));
  expect(axes.length).toBeGreaterThan(1);
  expect(linework(model.idsOf('IfcGrid')[0]!).lines).toMatchObject(axes);
});

test('curves come through mapped items, and what cannot be drawn is named', () => {
  const { lines, problems } = load(
    'linear-with-parent',
    '#100=IFCCARTESIANPOINT((1.,0.));',
    '#101=IFCCARTESIANPOINT((1.,2.));',
    '#102=IFCPOLYLINE((#100,#100,#101));',
    '#103=IFCOFFSETCURVE2D(#102,0.5,.F.);',
    '#104=IFCCIRCLE(#2,0.);',
    '#105=IFCGEOMETRICCURVESET((#102,#103,#104));',
    "#106=IFCTEXTLITERAL('North',#2,.RIGHT.);",
    "#107=IFCSHAPEREPRESENTATION(#3,'FootPrint','GeometricCurveSet',(#105,#106));",
    '#108=IFCREPRESENTATIONMAP(#2,#107);',
    '#109=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,2.,$);',
    '#110=IFCMAPPEDITEM(#108,#109);',
    "#111=IFCSHAPEREPRESENTATION(#3,'FootPrint','MappedRepresentation',(#110));",
    '#112=IFCPRODUCTDEFINITIONSHAPE($,$,(#111));',
    `#113=IFCBUILDINGELEMENTPROXY(${root('P')},$,#14,#112,$,$);`,
  ).linework(113);
  expect(lines.map(({ kind, label, points }) => [kind, label, [...points]])).toEqual([
    ['footprint', null, [12, 0, 0, 12, 0, 0, 12, 4, 0]],
    ['offset', null, [11, 0, 0, 11, 4, 0]],
    ['footprint', 'North', [10, 0, 0]],
  ]);
  expect(problems).toMatchObject([{ entity: 104, message: expect.stringContaining('Radius') }]);
});

describe('an alignment that has only its design', () => {
  // 100 m east, then a quarter circle to the left, climbing 2%, with the right rail rising to 150 mm.
  const arc = 50 * Math.PI;
  const DESIGN = [
    '#100=IFCCARTESIANPOINT((0.,0.));',
    '#101=IFCCARTESIANPOINT((100.,0.));',
    '#102=IFCALIGNMENTHORIZONTALSEGMENT($,$,#100,0.,0.,0.,100.,$,.LINE.);',
    `#103=IFCALIGNMENTHORIZONTALSEGMENT($,$,#101,0.,100.,100.,${arc},$,.CIRCULARARC.);`,
    '#104=IFCALIGNMENTVERTICALSEGMENT($,$,0.,300.,10.,0.02,0.02,$,.CONSTANTGRADIENT.);',
    '#105=IFCALIGNMENTCANTSEGMENT($,$,0.,100.,0.,0.,0.,0.15,.LINEARTRANSITION.);',
    ...[2, 3, 4, 5].map((n) => `#11${n}=IFCALIGNMENTSEGMENT(${root(`S${n}`)},$,$,$,#10${n});`),
    `#120=IFCALIGNMENT(${root('Up')},$,$,$,$);`,
    `#121=IFCALIGNMENTHORIZONTAL(${root('H')},$,$,$);`,
    `#122=IFCALIGNMENTVERTICAL(${root('V')},$,$,$);`,
    `#123=IFCALIGNMENTCANT(${root('C')},$,$,$,1.5);`,
    `#130=IFCRELNESTS(${root('N0')},#120,(#121,#122,#123));`,
    `#131=IFCRELNESTS(${root('N1')},#121,(#112,#113));`,
    `#132=IFCRELNESTS(${root('N2')},#122,(#114));`,
    `#133=IFCRELNESTS(${root('N3')},#123,(#115));`,
  ];

  test('is drawn with its heights, and each segment as its own stretch', () => {
    const { linework } = load('linear-with-parent', ...DESIGN);
    expect(linework(120)).toMatchObject({
      lines: [{ kind: 'alignment', label: 'Up' }],
      problems: [],
      within: null,
    });
    expectClose(ends(linework(120).lines[0]!), [0, 0, 10, 200, 100, 12 + arc * 0.02], 1e-6);
    expectClose(ends(linework(115).lines[0]!), [0, 0, 10, 100, 0, 12], 1e-6);
    expectClose(ends(linework(113).lines[0]!).slice(0, 3), [100, 0, 12], 1e-6);
    expect(linework(113).within).toBe(120);
  });

  test('is not drawn if its segments do not join', () => {
    const { lines, problems } = load(
      'linear-with-parent',
      ...DESIGN,
      '#101=IFCCARTESIANPOINT((130.,0.));',
    ).linework(120);
    expect([lines, problems]).toMatchObject([[], [{ message: expect.stringContaining('30 m') }]]);
  });

  test('gives an element beside it a station, offsets, gradient and cant', () => {
    const { model, product } = load(
      'linear-with-parent',
      ...DESIGN,
      '#140=IFCCARTESIANPOINT((40.,-3.,12.));',
      '#141=IFCAXIS2PLACEMENT3D(#140,$,$);',
      '#142=IFCLOCALPLACEMENT($,#141);',
      `#143=IFCSIGNAL(${root('Sig')},$,#142,$,$,$);`,
    );
    expect(Object.fromEntries(describeStationing(stationingOf(model, product(143))!))).toEqual({
      Station: '0+040.000 on “Up”, measured to the element’s origin',
      Offsets: '3 m right, 1.2 m up',
      Gradient: '2% rising',
      Curve: 'straight',
      Cant: '60 mm (2.29°), right side higher',
    });
  });
});

test('stations are counted from the referents', () => {
  const { model, product } = load(
    'linear-with-parent',
    "#100=IFCSHAPEREPRESENTATION(#3,'Axis','Curve3D',(#10));",
    '#101=IFCPRODUCTDEFINITIONSHAPE($,$,(#100));',
    `#102=IFCALIGNMENT(${root('A')},$,#14,#101,$);`,
    '#103=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(1.),$,$,$,#10);',
    '#104=IFCAXIS2PLACEMENTLINEAR(#103,$,$);',
    '#105=IFCLINEARPLACEMENT(#14,#104,$);',
    `#106=IFCREFERENT(${root('R')},$,#105,$,.STATION.);`,
    "#107=IFCPROPERTYSINGLEVALUE('Station',$,IFCLENGTHMEASURE(2998.),$);",
    `#108=IFCPROPERTYSET(${root('Pset_Stationing')},(#107));`,
    `#109=IFCRELDEFINESBYPROPERTIES(${root('D')},(#106),#108);`,
  );
  expect(stationingOf(model, product(28))).toMatchObject({
    source: 'placed',
    along: { id: 102 },
    distanceAlong: 5,
    station: 3002,
    offsets: { lateral: 2, vertical: 1 },
    cant: null,
  });
  expect([3002, -153.1, 999.9999].map(formatStation)).toEqual(['3+002.000', '−0+153.100', '1+000.000']);
});

test('an alignment of IFC4X1 is drawn, though its directions are in degrees', () => {
  const { lines } = load(
    'linear-with-parent',
    '#100=IFCCARTESIANPOINT((0.,0.));',
    '#101=IFCCARTESIANPOINT((0.,100.));',
    '#102=IFCLINESEGMENT2D(#100,90.,100.);',
    `#103=IFCCIRCULARARCSEGMENT2D(#101,90.,${50 * Math.PI},100.,.F.);`,
    '#104=IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,#102);',
    '#105=IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,#103);',
    '#106=IFCALIGNMENT2DHORIZONTAL($,(#104,#105));',
    '#107=IFCALIGNMENT2DVERSEGPARABOLICARC($,$,$,0.,300.,10.,0.,5000.,.T.);',
    '#108=IFCALIGNMENT2DVERTICAL((#107));',
    '#109=IFCALIGNMENTCURVE(#106,#108,$);',
    `#110=IFCALIGNMENT(${root('A')},$,$,$,#109,$);`,
  ).linework(110);
  expectClose(ends(lines[0]!), [0, 0, 10, 100, 200, 10 - (100 + 50 * Math.PI) ** 2 / 10_000], 1e-6);
});

test('an annotation of IFC2X3’s 2D composite curve and a survey point is drawn', () => {
  const { lines } = load(
    'linear-with-parent',
    '#100=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#10);',
    '#101=IFC2DCOMPOSITECURVE((#100),.F.);',
    "#102=IFCSHAPEREPRESENTATION(#3,'Survey','Point',(#101,#1));",
    '#103=IFCPRODUCTDEFINITIONSHAPE($,$,(#102));',
    `#104=IFCANNOTATION(${root('A')},$,#14,#103);`,
  ).linework(104);
  expect(lines.map(({ kind, points }) => `${kind} ${points.length / 3}`)).toEqual([
    'annotation 2',
    'annotation 1',
  ]);
});
