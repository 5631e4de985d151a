import type { Command } from 'commander';
import { command, numberOption } from '../options.ts';
import { countOf, formatNumber, formatVector } from '../../core/text/wording.ts';
import { evaluableIds, evaluateItem, type EvaluatedItem } from '../../core/placement/evaluate.ts';
import { openWarning } from '../files.ts';
import { mapLazily, printError, printJson, printLines } from '../output.ts';

const POINTS_SHOWN = 12;

function matrixLines(elements: readonly number[]): string[] {
  const cells = elements.map((value) => formatNumber(value, 6));
  const widths = [0, 4, 8, 12].map((column) =>
    Math.max(...cells.slice(column, column + 4).map((cell) => cell.length)),
  );
  return [0, 1, 2, 3].map(
    (row) => `    ${widths.map((width, column) => cells[column * 4 + row]?.padStart(width)).join('  ')}`,
  );
}

function describe({
  id,
  type,
  matrix,
  points,
  cusps,
  violations,
  messages,
  error,
  ...flags
}: EvaluatedItem): string[] {
  const traits = [
    flags.mirrored && 'mirrored',
    flags.indeterminate && 'indeterminate',
    flags.selfIntersects && 'crosses itself',
    cusps?.length && countOf(cusps.length, 'cusp'),
  ].filter(Boolean);
  return [
    `#${id} ${type}${traits.length > 0 ? `: ${traits.join(', ')}` : ''}`,
    ...(matrix ? matrixLines(matrix) : []),
    ...(points
      ? [
          `    ${countOf(points.length, 'point')}: ${points
            .slice(0, POINTS_SHOWN)
            .map((point) => formatVector(point))
            .join(' ')}${points.length > POINTS_SHOWN ? ' … (--json has all)' : ''}`,
        ]
      : []),
    ...(violations.length > 0 ? [`    breaks ${violations.join(', ')}`] : []),
    ...messages.map((message) => `    ${message}`),
    ...(error ? [`    error: ${error}`] : []),
  ];
}

async function evalCommand(
  path: string,
  { tolerance, json }: { tolerance?: number; json?: boolean },
): Promise<void> {
  const { model } = await openWarning(path, { bare: true });
  const ids = evaluableIds(model);
  const items = mapLazily(ids, (id) => {
    const item = evaluateItem(model, id, tolerance);
    if (json && item.error) printError(`${path}:${model.source.lineOf(id)}: #${id}: ${item.error}`);
    return item;
  });
  if (json) return printJson({}, 'items', items);
  for (const item of items) await printLines(describe(item));
  if (ids.length === 0)
    await printLines(['The file has no operator, axis placement, map conversion or offset curve.']);
}

export function define(program: Command): void {
  command(program, 'eval <file>', 'evaluate each operator, axis placement, map conversion and offset curve')
    .option(
      '--tolerance <t>',
      'how far a polyline may be from its curve, in the file’s units',
      numberOption((value) => value > 0 && value < Infinity, 'a number greater than zero'),
    )
    .action(evalCommand);
}
