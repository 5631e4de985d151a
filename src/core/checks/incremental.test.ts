import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedProducts } from '../../app/document/changed-products.ts';
import { History } from '../../app/document/history.ts';
import { deltaOf, modelAfter } from '../ifc/incremental.ts';
import { CHOSEN_READINGS, Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { orNull } from '../ifc/problem.ts';
import { placedProductsOf } from '../ifc/products.ts';
import { mergePatches } from '../operations/pending.ts';
import { Editor } from '../operations/editor.ts';
import { resolvePlacement } from '../placement/resolve.ts';
import { mapReferences, Reference, type StepValue } from '../step/values.ts';
import { fixturePath, fixtureText } from '../../testing/fixtures.ts';
import { decode, open, variant } from '../../testing/models.ts';
import { contextOf, reported, runChecks } from './check.ts';

const TEXTS = ['cases', 'reported']
  .flatMap((folder) => readdirSync(fixturePath(folder)).map((name) => `${folder}/${name}`))
  .filter((name) => name.endsWith('.ifc'))
  .map(fixtureText);
/** Those with storeys, openings and several elements have most to get wrong. */
const BUILDINGS = TEXTS.filter((text) => text.includes('IFCRELAGGREGATES'));
const KINDS = [
  'IfcCartesianPoint',
  'IfcDirection',
  'IfcPlacement',
  'IfcCartesianTransformationOperator',
  'IfcObjectPlacement',
  'IfcMappedItem',
  'IfcShapeRepresentation',
  'IfcProductDefinitionShape',
  'IfcElement',
  'IfcSolidModel',
];
const NUMBERS = [0, 1, -1, 0.5, 7, 300, -50_000, 600_000];

type Pick = <T>(items: readonly T[]) => T | undefined;

/** Gives an entity other numbers, or points it at another entity, at a copy or at nothing. */
function mutate(editor: Editor, pick: Pick): void {
  const { model } = editor;
  const id = pick(model.idsOf(pick(KINDS)!));
  const values = id === undefined ? null : orNull(() => model.get(id).values);
  const index = pick(
    [...(values?.keys() ?? [])].filter((at) => typeof values![at] !== 'string' && values![at] !== null),
  );
  if (id === undefined || index === undefined) return;
  const repoint = ({ id: old }: Reference): StepValue => {
    const peer = pick(model.source.idsOfType(model.source.typeOf(old) ?? '')) ?? old;
    const how = pick(['peer', 'peer', 'copy', 'nothing']);
    if (how === 'copy' && orNull(() => model.get(peer)))
      return new Reference(editor.setAt(peer, new Map(), true));
    return how === 'nothing' ? null : new Reference(peer);
  };
  const renumber = (value: StepValue): StepValue =>
    typeof value === 'number' ? pick(NUMBERS)! : Array.isArray(value) ? value.map(renumber) : value;
  editor.setAt(id, new Map([[index, mapReferences(renumber(values![index]!), repoint)]]));
}

function patchesBy(model: Model, change: (editor: Editor) => unknown) {
  const editor = new Editor(model);
  try {
    change(editor);
  } catch {
    return [];
  }
  return editor.patches;
}

const afreshOf = ({ source, schema }: Model) => new Model(source, schema);

async function allOf(file: IfcFile, model: Model) {
  const findings = runChecks(await contextOf(file, model));
  const fixes = findings
    .flatMap((finding) => finding.fixes)
    .map((fix) => patchesBy(model, (editor) => fix.apply(editor)));
  return {
    fixes,
    shown: {
      findings: findings.map((finding) => reported(model, '', finding)),
      fixes: fixes.map((patches) => patches.map(({ bytes }) => decode(bytes))),
    },
  };
}

test('after any previews, edits, fixes and undoing, the findings and their fixes are those of a full check', async () => {
  let [inherited, previewed] = [0, 0];
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.constantFrom(...TEXTS), fc.constantFrom(...BUILDINGS)),
      fc.infiniteStream(fc.noBias(fc.nat(9999))),
      async (text, numbers) => {
        const pick: Pick = (items) => items[numbers.next().value % items.length];
        const file = open(text);
        const history = new History();
        let { model } = file;
        let { fixes } = await allOf(file, model);
        for (let step = 0; step < 6; step++) {
          const action = pick(['edit', 'edit', 'edit', 'edit', 'fix', 'undo']);
          const edit =
            action === 'edit' ? patchesBy(model, (editor) => mutate(editor, pick)) : (pick(fixes) ?? []);
          const preview = model.withPatches(edit);
          if (deltaOf(preview)?.touched.size) previewed++;
          expect((await allOf(file, preview)).shown).toEqual((await allOf(file, afreshOf(preview))).shown);
          if (action === 'undo') history.travel(-1);
          else
            history.add({
              change: { kind: 'fix', options: {}, sentence: '' },
              patches: mergePatches(file, history.patches, edit),
            });
          const { patches } = history;
          model = modelAfter(file.model, model, patches, CHOSEN_READINGS);
          if (deltaOf(model)?.touched.size) inherited++;
          const afresh = afreshOf(model);
          const [quick, full] = [await allOf(file, model), await allOf(file, afresh)];
          expect(quick.shown).toEqual(full.shown);
          expect(changedProducts(file.model, model, patches)).toEqual(
            changedProducts(file.model, afresh, patches),
          );
          fixes = quick.fixes;
        }
      },
    ),
    { numRuns: Number(process.env.IFC_LAB_FUZZ_RUNS ?? 100) },
  );
  expect(Math.min(inherited, previewed)).toBeGreaterThan(130);
});

test('an edit of one element leaves the results of the others in place', () => {
  const file = open(fixtureText('reported/openings-off-hosts.ifc'));
  const [moved, ...others] = placedProductsOf(file.model).filter(({ type }) => type === 'IfcOpeningElement');
  const { valueId } = resolvePlacement(file.model, moved!.placementId!);
  const patches = patchesBy(file.model, (editor) =>
    editor.set(valueId, { Location: editor.add('IfcCartesianPoint', [[1, 2, 3]]) }),
  );
  const model = file.model.withPatches(patches);
  const isKept = ({ placementId }: (typeof others)[number]) =>
    resolvePlacement(model, placementId!) === resolvePlacement(file.model, placementId!);
  expect([isKept(moved!), others.length > 0 && others.every(isKept)]).toEqual([false, true]);
});

test('an edit of the units, or another reading, starts afresh', () => {
  const file = open(variant('mapping-origin'));
  const patches = patchesBy(file.model, (editor) =>
    editor.set(file.model.idsOf('IfcSIUnit')[0]!, { Dimensions: null }),
  );
  expect(deltaOf(modelAfter(file.model, file.model, patches, CHOSEN_READINGS))).toBeNull();
  expect(
    deltaOf(modelAfter(file.model, file.model, [], { ...CHOSEN_READINGS, mappingOrigin: 'inverted' })),
  ).toBeNull();
});
