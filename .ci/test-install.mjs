// Installs the package as its users do, from a tarball and from a git URL, and uses what arrives.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { before, describe, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const temp = mkdtempSync(join(tmpdir(), 'ifc-lab-install-'));
const tool = (name) => join(root, 'node_modules/.bin', name);
// --no keeps npx from fetching another package if our command is missing.
const IFC_LAB = ['--no', '--', 'ifc-lab'];
const CONSUMER_OUTPUT = {
  point: [8, 22, 33],
  mirrored: true,
  wall: [4, 5, 6],
  east: 420_007,
  moved: [3],
  files: 2,
  rules: ['missing-reference'],
};

let server;
function stopServer() {
  // npx starts a shell, so its whole group has to go.
  if (server?.exitCode === null) process.kill(-server.pid);
  server = undefined;
}
process.on('exit', () => {
  stopServer();
  rmSync(temp, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

function run(cwd, command, args, expectedStatus = 0) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    timeout: 900_000,
  });
  assert.ifError(error);
  assert.equal(status, expectedStatus, `${command} ${args.join(' ')} gave ${status}\n${stdout}${stderr}`);
  return stdout;
}

function tarball() {
  run(root, 'npm', ['pack', '--pack-destination', temp]);
  return join(
    temp,
    readdirSync(temp).find((name) => name.endsWith('.tgz')),
  );
}

/** A repository of its own, so that uncommitted work is tested and the project need not be a checkout. */
function gitUrl() {
  const repository = join(temp, 'snapshot.git');
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = [`--git-dir=${repository}`, '--work-tree=.', ...settings.flatMap((pair) => ['-c', pair])];
  run(temp, 'git', ['init', '--bare', repository]);
  run(root, 'git', [...git, 'add', '--all']);
  run(root, 'git', [...git, 'commit', '--no-verify', '--message=Snapshot']);
  return `git+${pathToFileURL(repository).href}`;
}

async function serve(cwd) {
  const args = [...IFC_LAB, 'model.ifc', '--no-open', '--port', '0'];
  server = spawn('npx', args, { cwd, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const line of createInterface(server.stdout)) {
    const [url] = /http:\S+/.exec(line) ?? [];
    if (url) return url;
  }
  assert.fail('The command ended without printing an address.');
}

async function get(url, type) {
  const response = await fetch(url);
  assert.equal(response.status, 200, url);
  assert.match(response.headers.get('content-type'), type, url);
  return Buffer.from(await response.arrayBuffer());
}

/** Every file that the page names, and that those name in turn. */
async function assetsOf(url, page) {
  const types = {
    js: /^text\/javascript/,
    css: /^text\/css/,
    wasm: /^application\/wasm$/,
    woff2: /^font\/woff2$/,
  };
  const assets = new Map([['index.html', page]]);
  for (const body of assets.values())
    for (const [name, extension] of body
      .toString()
      .matchAll(/(?<=[/"'`])[\w.-]+-[\w-]{8}\.(js|css|wasm|woff2)\b/g))
      if (!assets.has(name)) assets.set(name, await get(`${url}assets/${name}`, types[extension]));
  return assets;
}

for (const source of [tarball, gitUrl]) {
  await describe(`installed from ${source.name}`, () => {
    const cwd = join(temp, source.name);
    const read = (path) => readFileSync(join(cwd, path), 'utf8');

    before(() => {
      cpSync(join(root, '.ci/consumer'), cwd, { recursive: true });
      run(cwd, 'npm', ['install', '--no-audit', '--no-fund', source()]);
    });

    void test('the command serves the app and the model', { timeout: 60_000 }, async (context) => {
      context.after(stopServer);
      const url = await serve(cwd);
      const page = await get(url, /^text\/html/);
      assert.match(page.toString(), /<meta name="ifc-lab-file" content="model.ifc">/);
      assert.equal((await get(`${url}model`, /octet-stream/)).toString(), read('model.ifc'));
      // Only the mesh worker names the wasm, so reaching it shows that the chain of scripts is whole.
      const wasm = [...(await assetsOf(url, page))].filter(([name]) => name.endsWith('.wasm'));
      assert.deepEqual(
        wasm.map(([, bytes]) => WebAssembly.validate(bytes)),
        [true],
      );
    });

    void test('check reports the fault and exits with 1', () => {
      const { findings } = JSON.parse(run(cwd, 'npx', [...IFC_LAB, 'check', 'model.ifc', '--json'], 1));
      assert.deepEqual(
        findings.map(({ rule, entity }) => [rule, entity]),
        [['missing-reference', 20]],
      );
      run(cwd, 'npx', [...IFC_LAB, 'check', 'model.ifc', '--ignore', 'missing-reference'], 0);
    });

    void test('the library runs in Node', () => {
      assert.deepEqual(JSON.parse(run(cwd, 'node', ['in-node.js'])), CONSUMER_OUTPUT);
    });

    void test('its types accept right uses and refuse wrong ones', () => {
      const strict = ['--strict', '--noEmit', '--allowJs', '--checkJs', '--target', 'es2023', 'use.js'];
      run(cwd, tool('tsc'), [...strict, '--module', 'nodenext']);
      run(cwd, tool('tsc'), [...strict, '--module', 'esnext', '--moduleResolution', 'bundler']);
    });

    void test('it builds in a Vite project, and the bundle runs', () => {
      run(cwd, tool('vite'), ['build']);
      const [script] = /assets\/[^"]+\.js/.exec(read('dist/index.html'));
      assert.deepEqual(JSON.parse(run(cwd, 'node', [join('dist', script)])), CONSUMER_OUTPUT);
    });

    void test('each bundle carries its licence texts', () => {
      const everywhere = ['Mozilla Public License Version 2.0', 'EPSG Dataset Terms of Use', '## proj4 '];
      const app = ['SIL OPEN FONT LICENSE', '## web-ifc-three ', '## web-ifc.wasm', '## workbox-core '];
      for (const [bundle, more] of Object.entries({ app, cli: ['## commander '], lib: [] })) {
        const text = read(`node_modules/ifc-transform-lab/dist/${bundle}/THIRD-PARTY-LICENSES.md`);
        for (const part of [...everywhere, ...more])
          assert.ok(text.includes(part), `${bundle} lacks ${part}`);
      }
    });
  });
}
