import type { Command } from 'commander';
import { StepText } from '../../core/ifc/writing/step-text.ts';
import { UsageError } from '../files.ts';
import { command } from '../options.ts';
import { printError, printJson, printLines } from '../output.ts';

interface MatrixOptions {
  rows?: boolean;
  yUp?: boolean;
  json?: boolean;
}

async function matrixCommand(words: string[], { rows, yUp, json }: MatrixOptions): Promise<void> {
  const unknown = words.find((word) => /^--?[a-z]/i.test(word) && !/^-(inf|nan)/i.test(word));
  if (unknown) throw new UsageError(`There is no option ${unknown}. Run "ifc-lab matrix --help" for usage.`);
  const [{ describeSnapping, entitiesFor, MatrixError }, { matrixFrom, readMatrixText, Y_UP_NOTE }] =
    await Promise.all([
      import('../../core/geometry/from-matrix.ts'),
      import('../../core/geometry/matrix-text.ts'),
    ]);
  try {
    const { numbers, order: likely } = readMatrixText(words.join(' '));
    const answer = entitiesFor(matrixFrom(numbers, rows ? 'rows' : 'columns', yUp));
    const { entities, matrix, largestChange, reasons } = answer;
    const text = new StepText();
    for (const entity of entities) text.entity(entity);
    const notes = [
      likely === 'rows' &&
        !rows &&
        'The numbers are read as columns. If they are rows, as they look, add --rows.',
      yUp && Y_UP_NOTE,
      describeSnapping(answer),
    ].filter((note) => typeof note === 'string');
    if (json)
      return await printJson(
        { matrix: matrix.toArray(), largestChange, reasons, notes, lines: text.lines },
        'entities',
        entities,
      );
    // Standard output holds the lines alone, so that it can go straight into a file.
    for (const sentence of [...reasons, ...notes]) printError(sentence);
    if (entities.length > 1) printError('The inner operator comes first.');
    await printLines(text.lines);
  } catch (error) {
    if (!(error instanceof MatrixError)) throw error;
    const advice = error.message.includes('swapped') ? ` ${rows ? 'Leave out' : 'Add'} --rows.` : '';
    throw new UsageError(error.message + advice);
  }
}

export function define(program: Command): void {
  command(program, 'matrix <numbers...>', 'print the plainest STEP lines for a 4×4 matrix')
    .option('--rows', 'the numbers come a row at a time, and not in the order of Matrix4.elements')
    .option('--y-up', 'the matrix is from a world whose Y is up, as in three.js and glTF')
    // A list that starts with a minus sign would pass for an option.
    .allowUnknownOption()
    .action(matrixCommand);
}
