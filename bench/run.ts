import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCheck, benchGrowth } from './command.ts';
import { benchLab, benchLeaks, benchStoreyDrag } from './interaction.ts';
import { benchLoading } from './loading.ts';
import { generateModel } from './models.ts';
import { benchOffset } from './offset.ts';
import { host, withPage } from './pages.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const given = positionals[0] && resolve(process.env.INIT_CWD ?? '.', positionals[0]);
const scratch = mkdtempSync(join(tmpdir(), 'ifc-lab-bench-'));
const generated = new Map<number, string>();

function model(megabytes: number): string {
  if (!generated.has(megabytes)) generated.set(megabytes, generateModel(scratch, megabytes));
  return generated.get(megabytes)!;
}

const app = await host('dist/app');
const BENCHMARKS: Record<string, () => Promise<void>> = {
  async check() {
    for (const path of given ? [given] : [model(100), model(200)]) await benchCheck(path);
  },
  growth: () => benchGrowth(model(20), model(200)),
  offset: benchOffset,
  loading: () => benchLoading(app.url, given ?? model(100), scratch),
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
