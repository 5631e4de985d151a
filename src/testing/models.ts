import { Matrix4 } from 'three';
import { expect } from 'vitest';
import { contextOf, runChecks } from '../core/checks/check.ts';
import { fixAll } from '../core/changes/fix-all.ts';
import { transformPoint } from '../core/geometry/matrices.ts';
import { Editor } from '../core/operations/editor.ts';
import { explainProduct } from '../core/explain/explain.ts';
import { openIfc, saveIfc, type IfcFile } from '../core/ifc/open.ts';
import { placedProductsOf } from '../core/ifc/products.ts';
import { fixtureJson, fixtureText } from './fixtures.ts';

export const encode = (text: string) => new TextEncoder().encode(text);
export const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
export const open = (content: string | Uint8Array) =>
  openIfc(typeof content === 'string' ? encode(content) : content);

interface Case {
  element: number;
  lands?: number[];
  mirrored?: boolean;
  map?: number[];
  findings?: string[];
  clean?: boolean;
}
export const CASES = Object.entries<Case>(fixtureJson('cases/expected.json'));

/** A case's text with lines replaced or added by their #id. A bare `#id` removes one. */
export function variant(name: string, ...lines: string[]) {
  return withLines(fixtureText(`cases/${name}.ifc`), ...lines);
}

/** The same of a reported case. */
export const reportedCase = (name: string, ...lines: string[]) =>
  withLines(fixtureText(`reported/${name}.ifc`), ...lines);

export function withLines(original: string, ...lines: string[]) {
  let text = original;
  for (const line of lines) {
    const [id] = line.split('=');
    const existing = new RegExp(`^${id}=.*\n`, 'm');
    if (existing.test(text)) text = text.replace(existing, () => (line === id ? '' : `${line}\n`));
    else text = text.replace('ENDSEC;\nEND', (end) => `${line}\n${end}`);
  }
  return text;
}

export async function explainAll(content: string | Uint8Array) {
  const { model, georeference } = await contextOf(open(content));
  return placedProductsOf(model).map((element) => explainProduct(model, element, georeference));
}

export async function explainOne(content: string | Uint8Array, id: number) {
  return (await explainAll(content)).find((product) => product.id === id)!;
}

export const originOf = async (content: string | Uint8Array, id: number) =>
  (await explainOne(content, id)).placement?.slice(12, 15);

/** Where a point of an element's own geometry lands. */
export async function landing(
  content: string | Uint8Array,
  id: number,
  point: [number, number, number] = [1, 2, 3],
) {
  const { placement, mappedItems } = await explainOne(content, id);
  return transformPoint(new Matrix4().fromArray(mappedItems.at(-1)?.matrix ?? placement!), point);
}

export const findingsIn = async (content: string | Uint8Array) => runChecks(await contextOf(open(content)));
export const rulesIn = async (content: string | Uint8Array) =>
  (await findingsIn(content)).map(({ rule }) => rule);
export const findingsOf = async (rule: string, content: string | Uint8Array) =>
  (await findingsIn(content)).filter((finding) => finding.rule === rule);

/** The text after `ifc-lab fix`, with the report. */
export async function fixed(content: string | Uint8Array) {
  const file = open(content);
  const { patches, report } = await fixAll(file);
  return { text: decode(saveIfc(file, patches)), ...report };
}

export function edited(file: IfcFile, change: (editor: Editor) => void) {
  const editor = new Editor(file.model);
  change(editor);
  return saveIfc(file, editor.patches);
}

/** Each offered fix, applied and saved, with the rules that fired before and after. */
export async function tryFixes(content: string | Uint8Array) {
  const file = open(content);
  const findings = runChecks(await contextOf(file));
  const before = findings.map(({ rule }) => rule);
  const trials = findings.flatMap(({ rule, fixes }) =>
    fixes.map(({ label, ...fix }) => ({
      rule,
      label,
      before,
      saved: edited(file, (editor) => fix.apply(editor)),
    })),
  );
  return Promise.all(trials.map(async (trial) => ({ ...trial, after: await rulesIn(trial.saved) })));
}

export function expectMended({
  rule,
  label,
  before,
  after,
}: {
  rule: string;
  label: string;
  before: string[];
  after: string[];
}) {
  const count = (rules: string[]) => rules.filter((other) => other === rule).length;
  expect(count(after), `“${label}” removes ${rule}`).toBeLessThan(count(before));
  // Choosing the mirror is bound to leave a note that there is one.
  const raised = after.filter(
    (other) => !before.includes(other) && !(other === 'mirrored' && label.includes('a mirror')),
  );
  expect(raised, `“${label}” raises nothing new`).toEqual([]);
}

export function expectClose(
  actual: Iterable<number> | null | undefined,
  expected: Iterable<number>,
  tolerance = 1e-9,
) {
  const [got, wanted] = [[...(actual ?? [])], [...expected]];
  expect(
    got.map((value, index) => (Math.abs(value - wanted[index]!) <= tolerance ? wanted[index] : value)),
  ).toEqual(wanted);
}
