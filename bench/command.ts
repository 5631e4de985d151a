import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { inTurn, median, report, rounded } from './report.ts';

const ROUNDS = 5;
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

interface Cost {
  seconds: number;
  megabytes: number;
}

function costOf(...command: string[]): Cost {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', PRINT_PEAK, ...command], {
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  const peak = /peak (\d+)/.exec(stderr)?.[1];
  if (!peak || (status !== 0 && status !== 1)) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(peak) * 0.001024 };
}

const check = (path: string) => (): Cost => costOf('dist/cli/main.js', 'check', path);
const medianOf = (costs: Cost[] | undefined, key: keyof Cost): number =>
  median(costs!.map((cost) => cost[key]));
export const sizeOf = (path: string): string => `${rounded(statSync(path).size / 1e6)} MB`;

export async function benchCheck(path: string): Promise<void> {
  const [ours, peer] = await inTurn(ROUNDS, [check(path), () => costOf('bench/peer/open-model.mjs', path)]);
  for (const [key, name, unit] of [
    ['seconds', 'time', 's'],
    ['megabytes', 'peak memory', 'MB'],
  ] as const) {
    const [a, b] = [medianOf(ours, key), medianOf(peer, key)];
    report(
      `\`check\` on ${sizeOf(path)}, ${name}`,
      `${rounded(a)} ${unit}; \`OpenModel\` ${rounded(b)} ${unit}`,
      a / b,
      '×',
      1,
    );
  }
}

export async function benchGrowth(small: string, large: string): Promise<void> {
  const [a = 0, b = 0] = (await inTurn(ROUNDS, [check(small), check(large)])).map((costs) =>
    medianOf(costs, 'seconds'),
  );
  report(
    `\`check\` on ${sizeOf(large)} against ${sizeOf(small)}`,
    `${rounded(b)} s; ${rounded(a)} s`,
    b / a,
    '×',
    12,
  );
}
