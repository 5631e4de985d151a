import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCheck, benchGrowth } from './command.ts';
import { benchLab, benchLeaks, benchStoreyDrag } from './interaction.ts';
import { benchLoading } from './loading.ts';
import { repeatModel } from './models-repeated.ts';
import { generateModel, type ModelKind } from './models.ts';
import { benchOffset } from './offset.ts';
import { host, withPage } from './pages.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, megabytes: { type: 'string', default: '100' } },
});
const size = Number(values.megabytes);
if (!(size > 0)) throw new Error('--megabytes must be a number greater than zero.');
const files = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const [given] = files;
const scratch = mkdtempSync(join(tmpdir(), 'ifc-lab-bench-'));
const generated = new Map<string, string>();

function model(megabytes: number, kind: ModelKind = 'office'): string {
  const key = `${kind} ${megabytes}`;
  if (!generated.has(key)) generated.set(key, generateModel(scratch, megabytes, kind));
  return generated.get(key)!;
}

const app = await host('dist/app');
const BENCHMARKS: Record<string, () => Promise<void>> = {
  async check() {
    for (const path of files) await benchCheck(repeatModel(path, scratch, size));
    if (given) return;
    for (const path of [model(size), model(2 * size)]) await benchCheck(path);
    await benchCheck(model(size, 'precast'));
  },
  growth: () => benchGrowth(model(20), model(200)),
  offset: benchOffset,
  loading: () => benchLoading(app.url, given ?? model(size), scratch),
  lab: () => withPage((page) => benchLab(page, app.url)),
  storey: () => withPage((page) => benchStoreyDrag(page, app.url, model(20))),
  leaks: () => withPage((page) => benchLeaks(page, app.url, model(5))),
};

try {
  const names = values.only?.split(',') ?? (given ? ['check', 'loading'] : Object.keys(BENCHMARKS));
  const unknown = names.find((name) => !(name in BENCHMARKS));
  if (unknown)
    throw new Error(`There is no benchmark “${unknown}”. Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
  console.log('| Work | Measured | Figure | Target |\n| --- | --- | --- | --- |');
  for (const name of names) await BENCHMARKS[name]!();
} finally {
  app.close();
  rmSync(scratch, { recursive: true });
}
