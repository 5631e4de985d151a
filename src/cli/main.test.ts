// These run the built command, which `npm test` builds first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { discipline } from '../testing/disciplines.ts';
import { fixturePath } from '../testing/fixtures.ts';
import { variant } from '../testing/models.ts';

const COMMAND = join(import.meta.dirname, '../../dist/cli/main.js');
const folder = mkdtempSync(join(tmpdir(), 'ifc-lab-'));
afterAll(() => rmSync(folder, { recursive: true }));

const caseFile = (name: string) => fixturePath(`cases/${name}.ifc`);
const run = (args: string[], input?: string) =>
  spawnSync(process.execPath, ['--max-old-space-size=256', COMMAND, ...args], {
    input,
    encoding: 'utf8',
    cwd: folder,
    timeout: 60_000,
  });
const json = (args: string[], input?: string) => JSON.parse(run([...args, '--json'], input).stdout);

test('eval reads bare lines from standard input', () => {
  const lines =
    '#1=IFCCARTESIANPOINT((0.,0.));#2=IFCCARTESIANPOINT((4.,0.));#3=IFCPOLYLINE((#1,#2));#9=IFCOFFSETCURVE2D(#3,1.,.F.);';
  expect(json(['eval', '-', '--tolerance', '0.1'], lines).items).toMatchObject([
    {
      id: 9,
      type: 'IfcOffsetCurve2D',
      points: [
        [0, 1],
        [4, 1],
      ],
      selfIntersects: false,
      violations: [],
    },
  ]);
  expect(run(['eval', caseFile('mirror-by-axis2')]).stdout).toContain(
    '#11 IfcCartesianTransformationOperator3D: mirrored',
  );
});

test.each(['30', '#30', '0Case00000000000000004'])('explain finds the element %s', (key) => {
  expect(json(['explain', caseFile('map-correct-millimetres'), key])).toMatchObject({
    schema: 'IFC4X3',
    metresPerUnit: 0.001,
    products: [
      {
        id: 30,
        type: 'IfcBuildingElementProxy',
        name: 'Wedge',
        mappedItems: [],
        map: [499_980, 5_600_010, 100],
        lonLat: [expect.closeTo(9), expect.closeTo(50.55)],
      },
    ],
  });
});

describe('check', () => {
  const [error, warning] = [caseFile('map-scale-omitted'), caseFile('mirror-by-omission')];

  test('prints file:line for several files', () => {
    expect(
      run(['check', error, warning])
        .stdout.split('\n')
        .map((line) => line.split(': ').slice(0, 2).join(' ')),
    ).toEqual([
      `${error}:17 error`,
      `${warning}:17 warning`,
      `${warning}:17 info`,
      '1 error, 1 warning and 1 note in 2 files.',
      '',
    ]);
    expect(json(['check', error]).findings).toMatchObject([
      { file: error, rule: 'GRF005', severity: 'error', entity: 10, line: 17 },
    ]);
  });

  test.each([
    [[error], 1],
    [[warning], 0],
    [[warning, '--fail-on', 'warning'], 1],
    [[error, '--fail-on', 'never'], 0],
    [['--ignore', 'mirrored,GRF005', error], 0],
    [[error, 'missing.ifc'], 2],
  ])('has the exit status that scripts expect: %#', (args, status) => {
    expect(run(['check', ...args]).status).toBe(status);
  });

  test('a name cannot drive the terminal', () => {
    const { stdout } = run(
      ['check', '-'],
      variant('mirror-by-axis2').replace('Wedge', String.raw`\X\1B[2J\X\0Aforged`),
    );
    expect(stdout).toContain(String.raw`\u001b[2J\u000aforged`);
  });
});

test('normalize, extract and compare write what they say', () => {
  const grid = caseFile('grid-with-offsets');
  expect(run(['normalize', grid, '-o', 'plain.ifc']).stdout).toContain('grid placements made local: 1');
  expect(json(['compare', grid, 'plain.ifc'])).toMatchObject({
    frame: 'project',
    moved: [],
    added: [],
    removed: [],
  });
  expect(run(['extract', caseFile('map-with-wcs'), '30', '-o', 'part.ifc']).stdout).toContain(
    'reveals where the site is',
  );
  expect(json(['explain', 'part.ifc']).products.at(-1).map).toEqual([500_006, 5_600_015, 0]);

  writeFileSync(
    join(folder, 'moved.ifc'),
    variant('map-with-wcs', '#10=IFCMAPCONVERSION(#3,#9,500003.,5600004.,0.,$,$,$);'),
  );
  expect(json(['compare', caseFile('map-with-wcs'), 'moved.ifc', '-o', 'back.ifc'])).toMatchObject({
    frame: 'map',
    moved: [{ distance: 5 }, { globalId: '0Case00000000000000004', distance: 5 }],
  });
  expect(json(['compare', caseFile('map-with-wcs'), 'back.ifc']).moved).toEqual([]);
});

test.each([
  [['explain', 'nowhere.ifc'], 'nowhere.ifc: There is no such file'],
  [['explain', caseFile('axis-along-x'), '#10'], 'IfcAxis2Placement3D #10 is not an element'],
  [['eval', '-', '--tolerance', '0'], 'greater than zero'],
  [['check', '-'], 'The file is empty'],
  [['check', '--ignore', 'GRF999', '-'], 'no rule named GRF999'],
  [['normalize', caseFile('axis-along-x')], '--output'],
  [['chekc'], 'chekc'],
])('%j exits with 2 and says why', (args, message) => {
  expect(run(args, '')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a file past the limit is refused without being read', () => {
  writeFileSync(join(folder, 'huge.ifc'), '');
  truncateSync(join(folder, 'huge.ifc'), 3e9);
  expect(run(['check', 'huge.ifc'])).toMatchObject({
    status: 2,
    stderr: 'huge.ifc: The file is 3 GB, and the limit is 2 GB.\n',
  });
});

test('federate gives each model a verdict, an exit status and a page', () => {
  const models = { a: {}, b: { size: 0.3 }, c: { slip: [0, 0, -3.2] } };
  const [a, b, c] = Object.entries(models).map(([name, changes]) => {
    writeFileSync(join(folder, `${name}.ifc`), discipline(name, changes));
    return join(folder, `${name}.ifc`);
  }) as [string, string, string];
  const federate = (...rest: string[]) => run(['federate', ...rest]);
  const page = join(folder, 'report.html');
  const { status, stdout } = federate(a, b, c, '--json', '--html', page);
  expect([status, JSON.parse(stdout).models]).toMatchObject([
    1,
    [
      { file: a, verdict: 'reference' },
      { file: b, verdict: 'fits', separation: 0 },
      { file: c, verdict: 'apart', separation: 0 },
    ],
  ]);
  expect(readFileSync(page, 'utf8')).toContain('3.2 m too low');
  expect(federate(a, b).status).toBe(0);
  expect(federate(a, 'missing.ifc', b)).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('b.ifc: fits'),
  });
});

test('the server gives out the app and its files, on loopback, and nothing else', async () => {
  const server = spawn(process.execPath, [
    COMMAND,
    caseFile('axis-along-x'),
    'missing.ifc',
    caseFile('mapping-origin'),
    '--port',
    '0',
    '--no-open',
  ]);
  try {
    const [, port] = /http:\/\/127\.0\.0\.1:(\d+)/.exec(String(await once(server.stdout, 'data')))!;
    const ask = async (path: string, host = `localhost:${port}`, more = {}) => {
      const [response] = await once(
        get({ host: '127.0.0.1', port, path, headers: { host, ...more } }),
        'response',
      );
      return { status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() };
    };
    expect((await ask('/')).body).toContain('content="axis-along-x.ifc,mapping-origin.ifc"');
    expect((await ask('/model')).body).toBe(readFileSync(caseFile('axis-along-x'), 'utf8'));
    expect((await ask('/model/1')).body).toBe(readFileSync(caseFile('mapping-origin'), 'utf8'));
    for (const range of ['bytes=5-2', 'bytes=-1--9', 'bytes=9999999-', 'lines=x'])
      expect(await ask('/icon.svg', undefined, { range })).toMatchObject({
        status: 200,
        body: expect.stringContaining('</svg>'),
      });
    for (const path of [
      '/model/2',
      '/%00',
      '/%',
      '/../cli/main.js',
      '/%2e%2e/%2e%2e/package.json',
      '/mirror-by-axis2.ifc',
    ])
      expect((await ask(path)).status).toBe(404);
    expect((await ask('/model', 'example.test')).status).toBe(403);
  } finally {
    server.kill();
  }
});
