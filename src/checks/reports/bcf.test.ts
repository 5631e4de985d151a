import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { decode, open, variant } from '../../testing/models.ts';
import { bcfArchive, bcfTopics } from './bcf.ts';
import { contextOf, reported, runChecks } from '../check.ts';

const HOSTILE = variant('map-double-offset').replace('Wedge', String.raw`</Description><a href="x">&\X\07`);

async function exported() {
  const context = await contextOf(open(HOSTILE));
  const findings = runChecks(context).map((finding) => reported(context.model, 'a&b.ifc', finding));
  return Object.entries(unzipSync(bcfArchive(bcfTopics(context.model, findings)))).map(([name, bytes]) => ({
    fileName: name.split('/').at(-1)!,
    contents: decode(bytes),
  }));
}

test('each finding is a topic with its elements and a camera near them', async () => {
  const files = await exported();
  expect(files.map(({ fileName }) => fileName)).toEqual([
    'bcf.version',
    'markup.bcf',
    'viewpoint.bcfv',
    'markup.bcf',
    'viewpoint.bcfv',
  ]);
  expect(files[1]!.contents).toContain('(double-offset)</Title>');
  expect(files[4]!.contents).toContain('<Component IfcGuid="0Case00000000000000004"/>');
  expect(Number(/<CameraViewPoint><X>([^<]*)/.exec(files[4]!.contents)?.[1])).toBeCloseTo(400_010, -2);
});

test('a name full of markup stays text, in well-formed XML', async () => {
  const files = await exported();
  expect(files[3]!.contents).toContain('&#60;/Description&#62;');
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
