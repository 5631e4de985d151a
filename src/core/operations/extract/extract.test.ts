import { expect, test } from 'vitest';
import { houses } from '../../../app/inspector/samples/models.ts';
import { drawn } from '../../../testing/meshes.ts';
import { CASES, decode, explainAll, explainOne, findingsIn, open, variant } from '../../../testing/models.ts';
import { newSchemaFaults } from '../../../testing/validity.ts';
import { extract } from './extract.ts';

function extracted(text: string, element: number, withGeoreferencing = true) {
  const { model, schemaIdentifier } = open(text);
  const { bytes, ids, ...rest } = extract(model, schemaIdentifier, [element], withGeoreferencing);
  return { text: decode(bytes), id: ids.get(element)!, ...rest };
}

const essence = ({ placement, mappedItems, map }: Awaited<ReturnType<typeof explainOne>>) => ({
  placement,
  map,
  matrices: mappedItems.map(({ matrix }) => matrix),
});

test.each(CASES)(
  '%s keeps its matrices, its place and its faults, and loses its names',
  async (name, { element, findings = [] }) => {
    const { text, id } = extracted(variant(name), element);
    expect(essence(await explainOne(text, id))).toEqual(essence(await explainOne(variant(name), element)));
    expect(text).not.toMatch(/Wedge|Example|0Case|'(Project|Site|Grid|A|1)'|2026/);
    const rules = (await findingsIn(text)).map(({ rule }) => rule);
    expect(rules).toEqual(expect.arrayContaining(findings));
    expect(rules).not.toContain('syntax');
  },
);

const NEEDY = variant(
  'map-ifc2x3-property-sets',
  '#11=IFCUNITASSIGNMENT((#9,#10,#60));',
  "#60=IFCDERIVEDUNIT((#61),.USERDEFINED.,'Secret');",
  '#61=IFCDERIVEDUNITELEMENT(#9,2);',
  "#43=IFCWALLSTANDARDCASE('0Case00000000000000008',#5,'Secret',$,$,#31,#42,$);",
  "#62=IFCMATERIAL('Secret');",
  '#63=IFCMATERIALLAYER(#62,0.2,$);',
  "#64=IFCMATERIALLAYERSET((#63),'Secret');",
  '#65=IFCMATERIALLAYERSETUSAGE(#64,.AXIS2.,.POSITIVE.,0.);',
  "#66=IFCRELASSOCIATESMATERIAL('0Case00000000000000066',#5,'Secret',$,(#43,#16),#65);",
  '#67=IFCLOCALPLACEMENT(#15,#30);',
  "#68=IFCDISTRIBUTIONPORT('0Case00000000000000068',#5,'Secret',$,$,#67,$,$);",
  "#69=IFCRELCONNECTSPORTTOELEMENT('0Case00000000000000069',#5,'Secret',$,#68,#43);",
  "#70=IFCPROXY('0Case00000000000000070',#5,'Secret',$,$,#67,$,.PRODUCT.,$);",
);

test.each([43, 68, 70])('#%d keeps what the schema asks of it, and no name', (id) => {
  const { text } = extracted(NEEDY, id);
  expect(newSchemaFaults(open(NEEDY).model, open(text).model, true)).toEqual([]);
  expect(text).not.toMatch(/Secret|Example|0Case/);
});

test.each([
  ['IFC2X3', 'CoordinationView_V2.0'],
  ['IFC4', 'ReferenceView_V1.2'],
  ['IFC4X3_ADD2', 'Alignment-basedView'],
])('the header of an extract in %s meets buildingSMART’s policy', (schema, view) => {
  const { step } = open(
    extracted(variant('far-from-origin').replace(/\(\('IFC\w+/, `(('${schema}`), 22).text,
  );
  expect(step.header('FILE_DESCRIPTION')![0]).toEqual([`ViewDefinition [${view}]`]);
  expect(step.header('FILE_NAME')![5]).toMatch(/^[^-]+ - [^-]+ - \d+(\.\d+)*$/);
});

test('text in the geometry, in comments and in the header goes too', () => {
  const lines = [
    "#15=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,'Secret' /* Secret */,#14);",
    "#20=IFCSHAPEREPRESENTATION(#3,'Secret','SweptSolid',(#19));",
    "#21=IFCPRODUCTDEFINITIONSHAPE('Secret','Secret',(#20));",
  ];
  expect(
    extracted(variant('far-from-origin', ...lines).replace("FILE_NAME(''", "FILE_NAME('Secret'"), 22).text,
  ).not.toMatch(/secret/i);
});

test('georeferencing can be left out, and map-sized coordinates are owned up to', () => {
  const site =
    "#14=IFCSITE('0Case00000000000000002',$,'Site',$,$,#13,$,$,.ELEMENT.,(50,33,7),(9,0,0),98.,$,$);";
  const text = variant('map-with-wcs', site);
  expect(extracted(text, 30)).toMatchObject({
    georeferenced: true,
    farMetres: null,
    text: expect.stringContaining('(50,33,7)'),
  });
  expect(extracted(text, 30, false).text).not.toMatch(/MAPCONVERSION|CRS|50,33|98\./);
  expect(extracted(variant('map-ifc2x3-property-sets'), 43, false).text).not.toContain('PROPERTY');
  expect(extracted(variant('far-from-origin'), 22, false).farMetres).toBeGreaterThan(2e6);
});

test('a wall comes with its openings and its storey, and nothing else is drawn', async () => {
  const text = houses();
  const wall = (await explainAll(text)).find(({ name }) => name === 'East wall')!;
  const result = extracted(text, wall.id);
  expect((await explainAll(result.text)).map(({ type }) => type)).toEqual([
    'IfcSite',
    'IfcBuilding',
    'IfcBuildingStorey',
    'IfcWall',
    'IfcOpeningElement',
  ]);
  const [part, whole] = [
    (await drawn(result.text)).measure().get(result.id)!,
    (await drawn(text)).measure().get(wall.id)!,
  ];
  expect(part.centroid.distanceTo(whole.centroid)).toBeLessThan(1e-5);
  expect(await findingsIn(result.text)).toEqual([]);
});

test('a type that holds the element comes without its properties and its history', () => {
  const text = variant(
    'far-from-origin',
    '#40=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,1321047295);',
    "#41=IFCPROPERTYSINGLEVALUE('Cost',$,IFCREAL(77.5),$);",
    "#42=IFCPROPERTYSET('0Case00000000000000042',#40,'Prices',$,(#41));",
    "#43=IFCWALLTYPE('0Case00000000000000043',#40,'Type',$,$,(#42),$,$,$,.SHEAR.);",
    "#44=IFCRELNESTS('0Case00000000000000044',#40,$,$,#43,(#22));",
  );
  expect(extracted(text, 22).text).toContain('IFCWALLTYPE');
  expect(extracted(text, 22).text).not.toMatch(/PROPERTY|HISTORY|1321047295|77\.5/);
});

test('a segment comes with a curve that it is part of', () => {
  const text = variant(
    'far-from-origin',
    "#20=IFCSHAPEREPRESENTATION(#3,'Axis','Segment',(#40));",
    '#40=IFCCURVESEGMENT(.DISCONTINUOUS.,#2,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(1.),#14);',
    '#41=IFCCOMPOSITECURVE((#40),.F.);',
  );
  expect(extracted(text, 22).text).toContain('IFCCOMPOSITECURVE');
});

test('an entity of a draft schema is kept, without its text', () => {
  const text = variant(
    'far-from-origin',
    "#14=IFCALIGNMENTCURVE(#11,('Secret',IFCLABEL('Secret')),'Secret');",
  );
  expect(extracted(text, 22).text).toContain('IFCALIGNMENTCURVE(');
  expect(extracted(text, 22).text).not.toContain('Secret');
});
