import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCheck, benchEdit, benchGrowth, benchShapes } from './command.ts';
import { hasCorpus, inCorpus, modelsIn } from './corpus.ts';
import { benchLab, benchLeaks, benchStoreyDrag } from './interaction.ts';
import { benchLoading } from './loading.ts';
import { repeatModel } from './models-repeated.ts';
import { generateModel, type ModelKind } from './models.ts';
import { benchOffset } from './offset.ts';
import { host, withPage } from './pages.ts';
import { setRounds } from './report.ts';
import { benchWorkspace } from './workspace.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    rounds: { type: 'string' },
    megabytes: { type: 'string', default: '100' },
  },
});
const size = Number(values.megabytes);
if (!(size > 0)) throw new Error('--megabytes must be a number greater than zero.');
if (values.rounds) setRounds(Math.max(Math.round(Number(values.rounds)) || 1, 1));
const files = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const [given] = files;
const scratch = mkdtempSync(join(tmpdir(), 'ifc-lab-bench-'));
const generated = new Map<string, string>();

function model(megabytes: number, kind: ModelKind = 'office'): string {
  const key = `${kind} ${megabytes}`;
  if (!generated.has(key)) generated.set(key, generateModel(scratch, megabytes, kind));
  return generated.get(key)!;
}

let repeated: string[] | undefined;
const largeModels = (): string[] =>
  given
    ? (repeated ??= files.map((path) => repeatModel(path, scratch, size)))
    : [model(size), model(size, 'precast')];

const app = await host('dist/app');
const BENCHMARKS: Record<string, () => Promise<void>> = {
  async check() {
    for (const path of given ? largeModels() : [...largeModels(), model(2 * size)]) await benchCheck(path);
  },
  edit: async () => largeModels().forEach(benchEdit),
  growth: () => benchGrowth(model(20), model(200)),
  offset: benchOffset,
  loading: () => benchLoading(app.url, [given ?? model(size)], scratch, 1.3),
  workspace: () => benchWorkspace(app.url, Array<string>(10).fill(model(size / 5)), model(2 * size)),
  lab: () => withPage((page) => benchLab(page, app.url)),
  storey: () => withPage((page) => benchStoreyDrag(page, app.url, model(20))),
  leaks: () => withPage((page) => benchLeaks(page, app.url, model(5))),
};

const EXPORTS = ['models/Office_A_20110811.ifc', 'exports/E-S1-RWB-Geelen-Beton 17 Dakvloer.ifc'];
const ON_THE_CORPUS: typeof BENCHMARKS = {
  async exports() {
    for (const path of EXPORTS) await benchCheck(repeatModel(inCorpus(path), scratch, size));
  },
  large: () => benchLoading(app.url, modelsIn('large', scratch), scratch, 0.5),
  project: () => benchLoading(app.url, modelsIn('project', scratch), scratch, 1),
  federate: () => benchShapes('federate', modelsIn('project', scratch), 2),
  async shapes() {
    for (const path of EXPORTS) await benchShapes('check', [inCorpus(path)], 1);
    await benchShapes('check', modelsIn('large', scratch), 1);
    await benchShapes('check', modelsIn('large', scratch), 0.4, false);
  },
};
const ALL = { ...BENCHMARKS, ...ON_THE_CORPUS };

try {
  const names =
    values.only?.split(',') ??
    (given ? ['check', 'edit', 'loading'] : Object.keys(hasCorpus ? ALL : BENCHMARKS));
  const unknown = names.find((name) => !(name in ALL));
  if (unknown)
    throw new Error(`There is no benchmark “${unknown}”. Choose from ${Object.keys(ALL).join(', ')}.`);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
  console.log('| Work | Measured | Figure | Target |\n| --- | --- | --- | --- |');
  for (const name of names) await ALL[name]!();
} finally {
  app.close();
  rmSync(scratch, { recursive: true });
}
