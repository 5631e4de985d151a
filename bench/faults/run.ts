import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { contextOf, runChecks } from '../../src/core/checks/check.ts';
import type { Context } from '../../src/core/checks/rule.ts';
import { RULES } from '../../src/core/checks/rules/index.ts';
import { openIfc, saveIfc } from '../../src/core/ifc/open.ts';
import { georeference } from '../../src/index.ts';
import { LINKS } from './links.ts';
import { SLIPS } from './slips.ts';
import { summaryOf, tableOf } from './table.ts';
import { Subject, type Outcome } from './trial.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '1' },
    links: { type: 'string', default: Object.keys(LINKS).join() },
    slips: { type: 'string', default: SLIPS.join() },
    /** Puts in no fault, and lists what the shape rules say of the files as they are. */
    sound: { type: 'boolean' },
    /** Lists each noticeable fault that was not named and restored. */
    misses: { type: 'boolean' },
    /** A folder for the faulty files. */
    keep: { type: 'string' },
  },
});
const given = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const paths = positionals.map(given);
if (paths.length === 0) throw new Error('Name the sound IFC files to put faults into.');
const opened = (bytes: Uint8Array): Promise<Context> => contextOf(openIfc(bytes));

async function listSound(): Promise<void> {
  const rules = RULES.filter(({ measuresShapes }) => measuresShapes);
  const counts = { error: 0, warning: 0, info: 0 };
  for (const path of paths) {
    const findings = runChecks(await opened(readFileSync(path)), rules);
    for (const { rule, severity, message } of findings)
      console.log(`${basename(path)}: ${severity} [${rule}] ${message}`);
    if (findings[0]) counts[findings[0].severity]++;
  }
  console.log(
    `Of ${paths.length} files, ${counts.error} have an error, ${counts.warning} a warning and ${counts.info} only notes.`,
  );
}

/** Few exports have a conversion to spoil, so each is first put on the map, in Delft. */
async function onMap(bytes: Uint8Array): Promise<Uint8Array> {
  return (await georeference(bytes, { crs: 'EPSG:28992', at: [85_000, 447_000, 12], turn: 25 })).bytes;
}

async function injectInto(path: string): Promise<Outcome[]> {
  const [bytes, outcomes]: [Uint8Array, Outcome[]] = [readFileSync(path), []];
  const plain = await opened(bytes);
  const subject = new Subject(plain);
  for (const link of values.links.split(',')) {
    const sound = link === 'conversion' ? await opened(await onMap(bytes)) : plain;
    const tried = sound === plain ? subject : new Subject(sound);
    for (const slip of SLIPS.filter((each) => values.slips.split(',').includes(each)))
      for (const seed of values.seeds.split(',')) {
        const name = `${basename(path).replace(/\.\w+$/, '')} ${seed}`;
        const outcome = await tried.attempt(link, slip, name);
        if (!outcome) continue;
        const { where, misplaced, noticeable, named, restored, harmed, findings, patches } = outcome;
        if (values.keep) {
          mkdirSync(given(values.keep), { recursive: true });
          writeFileSync(
            join(given(values.keep), `${name} ${link} ${slip}.ifc`),
            saveIfc(sound.file, patches, false),
          );
        }
        if (harmed || (values.misses && noticeable && !(named && restored))) {
          const said = findings.map(
            ({ rule, severity, elements }) => `${rule} ${severity} ${elements.length}`,
          );
          const miss = harmed ? 'HARMED' : named ? 'not restored' : 'not named';
          console.log(
            `${miss}: ${name} ${link} ${slip}, ${where} (${misplaced}): ${said.slice(0, 4).join(', ')}`,
          );
        }
        // A finding holds on to its whole model.
        outcomes.push({ ...outcome, findings: [], patches: [] });
      }
  }
  console.log(`${basename(path)}: ${summaryOf(outcomes.filter(({ noticeable }) => noticeable))}`);
  return outcomes;
}

if (values.sound) await listSound();
else {
  const outcomes: Outcome[] = [];
  for (const path of paths) outcomes.push(...(await injectInto(path)));
  console.log(`\n${tableOf(outcomes)}`);
}
