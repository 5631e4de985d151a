// Loses models of the public corpus, and counts how many `compare -o` brings back.

import { readdirSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { runChange } from '../../src/core/changes/run.ts';
import { contextOf } from '../../src/core/checks/check.ts';
import type { Context } from '../../src/core/checks/rule.ts';
import { QUICK_RULES } from '../../src/core/checks/rules/index.ts';
import { compareModels } from '../../src/core/compare/compare.ts';
import { builtProductsOf } from '../../src/core/contact/surface.ts';
import { uniformScale } from '../../src/core/geometry/matrices.ts';
import { groupBy } from '../../src/core/ifc/group-by.ts';
import type { Model } from '../../src/core/ifc/model.ts';
import { openIfc } from '../../src/core/ifc/open.ts';
import { productsOf } from '../../src/core/ifc/products.ts';
import { metresPerUnit } from '../../src/core/ifc/units.ts';
import { Refusal } from '../../src/core/operations/operation.ts';
import { extentOf } from '../../src/core/placement/extent/extent.ts';
import { inCorpus } from '../corpus.ts';
import { Dice } from '../faults/slips.ts';
import { LOSSES, motionFor, remade, tradeOf, type Loss, type Remaking } from './models.ts';

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '1' },
    /** Only the cases whose names match this pattern. */
    only: { type: 'string', default: '' },
    misses: { type: 'boolean' },
  },
});

const BUILDINGS = [
  'models/AC20-FZK-Haus.ifc',
  'models/duplex.ifc',
  'models/Office_A_20110811.ifc',
  'exports/Allplan-Smiley-West.ifc',
  'models/example.ifc',
];
/** A trade with fewer elements is no model. */
const LEAST_ELEMENTS = 5;
const BACK_WITHIN_METRES = 0.02;
const RESULTS = ['back', 'several places', 'not found', 'said to fit', 'wrong place'] as const;

const outcomes: { kind: string; loss: Loss; result: (typeof RESULTS)[number] }[] = [];
const opened = (path: string): Promise<Context> =>
  contextOf(openIfc(new Uint8Array(readFileSync(inCorpus(path)))));
const made = ({ file, model }: Context, how: Remaking): Promise<Context> =>
  contextOf(file, remade(model, how).result());

/** The furthest that the corner of an element's box is from where the sound model has it, in metres. */
function missOf(sound: Model, mended: Model): number {
  const misses = builtProductsOf(mended).map(({ id }) => {
    const [was, is] = [sound, mended].map((model) =>
      extentOf(model, productsOf(model).get(id)!, uniformScale(metresPerUnit(model))),
    );
    return was && is ? Math.max(was.min.distanceTo(is.min), was.max.distanceTo(is.max)) : 0;
  });
  return misses.reduce((a, b) => Math.max(a, b), 0);
}

async function lose(
  kind: string,
  name: string,
  sound: Context,
  [first, ...others]: Context[],
  keeps?: Remaking['keeps'],
): Promise<void> {
  for (const loss of LOSSES)
    for (const seed of values.seeds.split(',')) {
      const title = `${name} ${loss} ${seed}`;
      if (!new RegExp(values.only).test(title)) continue;
      const dice = new Dice(title);
      const lost = await made(sound, {
        name: title,
        ...(keeps && { keeps }),
        motion: motionFor(loss, dice),
        ...(loss === 'unit' && { unit: dice }),
      });
      const { comparison, remedies } = compareModels(first!, lost, 'project', others);
      const remedy = remedies.find(
        ({ candidate, alignment }) => candidate === undefined && alignment.link !== 'georeferencing',
      );
      const run =
        remedy &&
        (await runChange(lost, { kind: 'align', options: remedy.alignment }, { rules: QUICK_RULES }).catch(
          (error: unknown) => {
            if (!(error instanceof Refusal)) throw error;
          },
        ));
      const miss = run ? missOf(sound.model, run.after.model) : null;
      const unplaced = comparison.candidates.length > 0 ? 'several places' : 'not found';
      const result =
        comparison.fit === 'fits'
          ? 'said to fit'
          : miss === null
            ? unplaced
            : miss <= BACK_WITHIN_METRES
              ? 'back'
              : 'wrong place';
      outcomes.push({ kind, loss, result });
      if (result !== 'back' && (values.misses || RESULTS.indexOf(result) > 2))
        console.log(
          `${result}: ${title}${miss === null ? '' : `, by ${miss.toFixed(3)} m`}. ${comparison.verdict}`,
        );
    }
}

const labels = JSON.parse(readFileSync(inCorpus('project/expected.json'), 'utf8')) as Record<
  string,
  { shift: number[]; loose: boolean }
>;
const names = readdirSync(inCorpus('project')).filter((name) =>
  labels[name]?.shift.every((part) => part === 0),
);
const architect = await Promise.all(
  names.filter((name) => name.startsWith('ROOT')).map((name) => opened(`project/${name}`)),
);
architect.sort((a, b) => builtProductsOf(b.model).length - builtProductsOf(a.model).length);
for (const name of names.filter((each) => !each.startsWith('ROOT')))
  await lose(
    labels[name]!.loose ? 'suppliers that touch little' : 'suppliers',
    name,
    await opened(`project/${name}`),
    architect,
  );

for (const path of BUILDINGS) {
  const sound = await opened(path);
  const { model } = sound;
  for (const [trade, { length }] of groupBy(builtProductsOf(model), ({ id }) => tradeOf(model, id))) {
    if (length < LEAST_ELEMENTS) continue;
    const isOwn = (id: number): boolean => tradeOf(model, id) === trade;
    await lose(
      trade,
      `${path} ${trade}`,
      sound,
      [await made(sound, { name: 'rest', keeps: (id) => !isOwn(id) })],
      isOwn,
    );
  }
}

const rowOf = (name: string, some: typeof outcomes): string =>
  `| ${[name, some.length, ...RESULTS.map((result) => some.filter((each) => each.result === result).length)].join(' | ')} |`;
console.log(`\n| Lost | Cases | ${RESULTS.join(' | ')} |\n|${' --- |'.repeat(RESULTS.length + 2)}`);
for (const [name, some] of [
  ...groupBy(outcomes, ({ kind }) => kind),
  ...groupBy(outcomes, ({ loss }) => loss),
])
  console.log(rowOf(name, some));
console.log(rowOf('all', outcomes));
