import { expect, test } from 'vitest';
import { decode, edited, open, variant } from '../../testing/models.ts';
import { newOrphans, newSchemaFaults } from '../../testing/validity.ts';
import { saveIfc } from '../ifc/open.ts';
import { statementPatch } from '../step/patch.ts';
import { Reference } from '../step/values.ts';
import { Editor } from './editor.ts';
import { normalise } from './normalise.ts';
import { diffOf, mergePatches } from './pending.ts';

const fileOf = (lines: string[], lineBreak = '\n') =>
  [
    'ISO-10303-21;',
    "HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;",
    'DATA;',
    ...lines,
    'ENDSEC;',
    'END-ISO-10303-21;',
  ].join(lineBreak);

const LINES = [
  "#1=IFCSITE('a',$,$,$,$,#2,$,$,$,$,$,$,$,$);",
  "#5=IFCBUILDING('b',$,$,$,$,#6,$,$,$,$,$,$);",
  '#6=IFCLOCALPLACEMENT($,#7);',
  '#7=IFCAXIS2PLACEMENT3D(#4,$,$);',
  '#8=IFCDIRECTION((0.,0.,1.));',
  '#4=IFCCARTESIANPOINT((0.,0.,0.));',
  '  #2=IFCLOCALPLACEMENT($,#3);',
  '#3=IFCAXIS2PLACEMENT3D(#4,$,$);',
];
const idsIn = (bytes: Uint8Array) =>
  decode(bytes)
    .match(/#\d+(?==)/g)!
    .join('');
const unplace =
  (...ids: number[]) =>
  (editor: Editor) =>
    ids.forEach((id) => editor.set(id, { ObjectPlacement: null }));

test.each(['\n', '\r\n', '\r', ''])(
  'what an edit drops goes with its line, and all else stays: %j',
  (lineBreak) => {
    const saved = edited(open(fileOf(LINES, lineBreak)), (editor) => {
      unplace(1)(editor);
      editor.set(7, { Axis: editor.add('IfcDirection', [[0, 1, 0]]) });
    });
    const lines = LINES.slice(0, 6).map((line) => line.replace(',#2,', ',$,').replace('(#4,$', '(#4,#9'));
    const added = `${lineBreak ? '' : '  '}#9=IFCDIRECTION((0.,1.,0.));`;
    expect(decode(saved)).toBe(fileOf([...lines, added], lineBreak));
  },
);

test('a shared entity goes with its last user, and one that was unused before stays', () => {
  expect(idsIn(edited(open(fileOf(LINES)), unplace(1, 5)))).toBe('#1#5#8');
});

test('the last user may go in a later edit, and an entity that is added and dropped leaves no trace', () => {
  const file = open(fileOf(LINES));
  const first = new Editor(file.model);
  first.set(1, { ObjectPlacement: first.add('IfcLocalPlacement', [null, new Reference(7)]) });
  const second = new Editor(file.model.withPatches(first.patches));
  unplace(1, 5)(second);
  const patches = mergePatches(file, first.patches, second.patches);
  expect(idsIn(saveIfc(file, patches))).toBe('#1#5#8');
  expect(diffOf(file, patches).flatMap(({ id, after }) => (after === null ? id : []))).toEqual([
    6, 7, 4, 2, 3,
  ]);
});

test('an item takes its style with it, and leaves its layers', () => {
  const file = open(
    fileOf([
      "#1=IFCSHAPEREPRESENTATION($,'Body','Curve',(#2,#3));",
      '#2=IFCPOLYLINE(());',
      '#3=IFCPOLYLINE(());',
      '#4=IFCSTYLEDITEM(#2,(#5),$);',
      '#5=IFCCURVESTYLE($,$,$,$,$);',
      "#6=IFCPRESENTATIONLAYERASSIGNMENT('a',$,(#2,#3),$);",
      "#7=IFCPRESENTATIONLAYERASSIGNMENT('b',$,(#2),$);",
    ]),
  );
  const saved = edited(file, (editor) => editor.set(1, { Items: [new Reference(3)] }));
  expect(idsIn(saved)).toBe('#1#3#6');
  expect(decode(saved)).toContain("('a',$,(#3),$)");
});

test('normalising removes the grid intersection', () => {
  const file = open(variant('grid-with-offsets'));
  const { model } = open(saveIfc(file, normalise(file.model).patches));
  expect(model.idsOf('IfcVirtualGridIntersection')).toEqual([]);
  expect([...newOrphans(file.model, model), ...newSchemaFaults(file.model, model)]).toEqual([]);
});

test('the tests’ own validator sees an orphan, a missing entity and a missing attribute', () => {
  const { model } = open(fileOf(LINES));
  const after = model.withPatches([statementPatch(2, 'IfcLocalPlacement', [new Reference(99), null])]);
  expect(newOrphans(model, after)).toEqual(['IfcAxis2Placement3D #3']);
  expect(newSchemaFaults(model, after)).toEqual([
    '#2 IfcLocalPlacement has no RelativePlacement',
    '#2 IfcLocalPlacement refers to a missing entity',
  ]);
});
