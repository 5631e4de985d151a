import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { RULES } from '../src/core/checks/rules/index.ts';
import { medianOf } from '../src/core/geometry/median.ts';
import { openIfc } from '../src/core/ifc/open.ts';
import { inTurn, report, rounded } from './report.ts';

const ROUNDS = 7;
/** From this many elements a megabyte, a file is mostly placements, and has the easier target. */
const DENSE = 1000;
const PRINT_USAGE = `data:text/javascript,process.on('exit',()=>console.error('usage',JSON.stringify(process.resourceUsage())))`;

interface Cost {
  seconds: number;
  /** Of all threads. A busy machine changes it far less than it does the clock's. */
  cpuSeconds: number;
  megabytes: number;
}

function costOf(...command: string[]): Cost {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', PRINT_USAGE, ...command], {
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  const usage = /^usage (.+)/m.exec(stderr)?.[1];
  if (!usage || (status !== 0 && status !== 1)) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage) as NodeJS.ResourceUsage;
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS * 0.001024 };
}

const SHAPE_RULES = RULES.flatMap(({ id, measuresShapes }) => (measuresShapes ? [id] : [])).join();
/** It leaves out the rules that measure shapes, since the peer makes none. */
const check = (path: string) => (): Cost =>
  costOf('dist/cli/main.js', 'check', path, '--ignore', SHAPE_RULES);
const typical = (costs: Cost[] | undefined, key: keyof Cost): number =>
  medianOf(costs!.map((cost) => cost[key]));
export const megabytesOf = (path: string): string => `${rounded(statSync(path).size / 1e6)} MB`;

function elementsPerMegabyte(path: string): number {
  const bytes = new Uint8Array(readFileSync(path));
  return Math.round(openIfc(bytes).model.idsOf('IfcProduct').length / (bytes.length / 1e6));
}

export async function benchCheck(path: string): Promise<void> {
  const density = elementsPerMegabyte(path);
  const [ours, peer] = await inTurn(ROUNDS, [check(path), () => costOf('bench/peer/open-model.mjs', path)]);
  for (const [key, name, unit, limit] of [
    ['seconds', 'time', 's', density < DENSE ? 0.7 : 1],
    ['cpuSeconds', 'processor time', 's', undefined],
    ['megabytes', 'peak memory', 'MB', 1],
  ] as const) {
    const [a, b] = [typical(ours, key), typical(peer, key)];
    report(
      `\`check\` on ${basename(path, '.ifc')}, ${megabytesOf(path)}, ${density} elements a MB, ${name}`,
      `${rounded(a)} ${unit}; \`OpenModel\` ${rounded(b)} ${unit}`,
      a / b,
      '×',
      limit,
    );
  }
}

/** A command that judges shapes, against only making the meshes. */
export async function benchShapes(
  command: string,
  paths: string[],
  target: number,
  isWhole = true,
): Promise<void> {
  const [ours, peer] = await inTurn(3, [
    () => costOf('dist/cli/main.js', command, ...paths, ...(isWhole ? [] : ['--ignore', SHAPE_RULES])),
    () => costOf('bench/peer/tessellate.mjs', ...paths),
  ]);
  const work = `\`${command}\`${isWhole ? '' : ' without shape rules'} on ${paths.length > 1 ? `${paths.length} models` : basename(paths[0]!, '.ifc')}`;
  for (const [key, name, limit] of [
    ['seconds', 'time', target],
    ['cpuSeconds', 'processor time', undefined],
  ] as const) {
    const [a, b] = [typical(ours, key), typical(peer, key)];
    report(
      `${work}, ${name}`,
      `${rounded(a)} s; web-ifc's open and tessellate ${rounded(b)} s`,
      a / b,
      '×',
      limit,
    );
  }
  report(`${work}, peak memory`, '', typical(ours, 'megabytes'), ' MB', 1000);
}

export async function benchGrowth(small: string, large: string): Promise<void> {
  const [a = 0, b = 0] = (await inTurn(ROUNDS, [check(small), check(large)])).map((costs) =>
    typical(costs, 'seconds'),
  );
  report(
    `\`check\` on ${megabytesOf(large)} against ${megabytesOf(small)}`,
    `${rounded(b)} s; ${rounded(a)} s`,
    b / a,
    '×',
    12,
  );
}

/** From moving one element to having the findings, against the first check of the open file. */
export function benchEdit(path: string): void {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'bench/command-edit.ts', path],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`Editing ${path} failed: ${stderr}`);
  const { first, index, edits } = JSON.parse(stdout) as { first: number; index: number; edits: number[] };
  const ms = (seconds: number): string => `${rounded(seconds * 1000)} ms`;
  report(
    `Findings after an edit of ${basename(path, '.ifc')}, ${megabytesOf(path)}`,
    `${ms(medianOf(edits))}, at most ${ms(Math.max(...edits))}; first check ${ms(first)}; indexing references, once, ${ms(index)}`,
    medianOf(edits) / first,
    '×',
    0.1,
  );
}
