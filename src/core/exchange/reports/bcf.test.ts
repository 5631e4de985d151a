import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { discipline, federated } from '../../../testing/disciplines.ts';
import { decode, open, variant } from '../../../testing/models.ts';
import { BcfArchive } from './bcf.ts';
import type { Subject } from './subject.ts';
import { contextOf, reported, runChecks } from '../../checks/check.ts';

const HOSTILE = variant('map-double-offset').replace(
  'Wedge',
  String.raw`</Description><a href="x">&\X\07\X2\202E\X0\ `,
);

async function subjectOf(text: string, name = 'a&b.ifc') {
  const context = await contextOf(open(text));
  return {
    name,
    context,
    findings: runChecks(context).map((finding) => reported(context.model, name, finding)),
  };
}
const entriesOf = (subject: Subject) => Object.entries(unzipSync(new BcfArchive().add(subject).finish()));
const foldersOf = (subject: Subject) =>
  entriesOf(subject).flatMap(([name]) => (name.endsWith('/') ? [name] : []));

async function exported() {
  return entriesOf(await subjectOf(HOSTILE))
    .filter(([name]) => !name.endsWith('/'))
    .map(([name, bytes]) => ({ fileName: name.split('/').at(-1)!, contents: decode(bytes) }));
}

test.each(['deliveries/week 3/a.ifc', 'C:\\deliveries\\a.ifc'])(
  '%s is named without its folder',
  async (path) => {
    const texts = entriesOf(await subjectOf(HOSTILE, path)).map(([, bytes]) => decode(bytes));
    expect(texts.join()).toContain('<Filename>a.ifc</Filename>');
    expect(texts.join()).not.toContain('deliveries');
  },
);

test('each topic has a folder entry, whose GUID outlives other ids, lines and file names', async () => {
  const folders = foldersOf(await subjectOf(HOSTILE));
  expect(new Set(folders).size).toBe(2);
  expect(
    foldersOf(await subjectOf(HOSTILE.replaceAll('#', '#10').replace('DATA;', 'DATA;\n\n'), 'v2.ifc')),
  ).toEqual(folders);
  const other = foldersOf(await subjectOf(HOSTILE.replaceAll('0Case', '0Else')));
  expect(new Set([...folders, ...other]).size).toBe(4);
});

test('a model that is apart from its reference is a topic, and one that fits is not', async () => {
  const titlesFor = async (slip: number[]) => {
    const subject = await subjectOf(discipline('B', { slip }), 'b.ifc');
    const { models } = await federated({ a: discipline('A'), b: discipline('B', { slip }) });
    return entriesOf({ ...subject, findings: [], standing: models[1]! }).flatMap(
      ([, bytes]) => /<Title>(.*)<\/Title>/.exec(decode(bytes))?.[1] ?? [],
    );
  };
  expect(await titlesFor([0.2, 0, 0])).toEqual(['b.ifc is 0.2 m out']);
  expect(await titlesFor([0, 0, 0])).toEqual([]);
});

test('a snapshot goes with its viewpoint, whose camera is in metres', async () => {
  const png = Uint8Array.of(1, 2, 3);
  const camera = { position: [1000, 0, 0], direction: [0, 1, 0], up: [0, 0, 1], fieldOfView: 50 } as never;
  const entries = entriesOf({
    ...(await subjectOf(variant('map-scale-omitted'))),
    snapshots: [{ png, camera }],
  });
  const named = (ending: string) => entries.find(([name]) => name.endsWith(ending))![1];
  expect(named('/snapshot.png')).toEqual(png);
  expect(decode(named('markup.bcf'))).toContain('<Snapshot>snapshot.png</Snapshot>');
  expect(decode(named('.bcfv'))).toContain('<CameraViewPoint><X>1</X>');
});

test('each finding is a topic with its elements and a camera near them', async () => {
  const files = await exported();
  expect(files.map(({ fileName }) => fileName)).toEqual([
    'bcf.version',
    'markup.bcf',
    'viewpoint.bcfv',
    'markup.bcf',
    'viewpoint.bcfv',
  ]);
  expect(files[1]!.contents).toContain('<Labels>double-offset</Labels>');
  expect(files[4]!.contents).toContain('<Component IfcGuid="0Case00000000000000004"/>');
  expect(Number(/<CameraViewPoint><X>([^<]*)/.exec(files[4]!.contents)?.[1])).toBeCloseTo(400_010, -2);
});

test('a name full of markup stays text, in well-formed XML', async () => {
  const files = await exported();
  expect(files[3]!.contents).toContain('&#60;/Description&#62;');
  expect(files[3]!.contents).not.toContain('\u202e');
  for (const xml of files) expect((await validateXML({ xml, normalization: 'c14n' })).errors).toEqual([]);
});

// The schemas are buildingSMART's, and not ours to ship.
const SCHEMAS = process.env.IFC_LAB_BCF_SCHEMAS;
const SCHEMA_OF: Record<string, string> = {
  'bcf.version': 'version.xsd',
  'markup.bcf': 'markup.xsd',
  'viewpoint.bcfv': 'visinfo.xsd',
};

test.runIf(SCHEMAS)('every file is valid against the BCF 2.1 schemas', async () => {
  for (const xml of await exported()) {
    expect(
      await validateXML({ xml, schema: readFileSync(join(SCHEMAS!, SCHEMA_OF[xml.fileName]!), 'utf8') }),
    ).toMatchObject({ valid: true, errors: [] });
  }
});
