import { expect, test } from 'vitest';
import { discipline, federated } from '../../../testing/disciplines.ts';
import { open, variant } from '../../../testing/models.ts';
import { contextOf, reported, runChecks } from '../../checks/check.ts';
import { HtmlReport } from './html.ts';

async function subjectOf(name: string, text: string) {
  const context = await contextOf(open(text));
  return {
    name,
    context,
    findings: runChecks(context).map((finding) => reported(context.model, name, finding)),
  };
}

test('a page has the place, each finding with its remedy, and a plan of each', async () => {
  const subject = await subjectOf('a.ifc', variant('map-swapped-axes'));
  const page = new HtmlReport().add(subject).finish();
  expect(subject.findings[0]!.fixes).not.toEqual([]);
  expect(page).toContain(subject.findings[0]!.fixes[0]);
  expect(page).toContain('EPSG:');
  expect(page.match(/<svg/g)).toHaveLength(subject.findings.length + 1);
  expect(page).not.toMatch(/NaN|undefined|https?:/);
});

test('a file’s text stays text', async () => {
  const name = '"><script>alert(1)</script>\u202e';
  const text = variant('far-from-origin').replace('Wedge', String.raw`<img src=x onerror=1>\X2\2066\X0\ `);
  const report = new HtmlReport().add(await subjectOf(name, text));
  report.addUnreadable(name, name);
  const page = report.finish();
  expect(page).toContain('&#60;img src=x');
  expect(page).not.toMatch(/<script|<img|\p{Bidi_Control}/u);
  expect(page).toContain('1 file could not be read');
});

test('several models get a verdict each, and a far one a signpost', async () => {
  const texts = {
    'a.ifc': discipline('A'),
    'b.ifc': discipline('B'),
    'c.ifc': discipline('C', { site: [30_000, 40_000, 0] }),
  };
  const { models } = await federated(texts);
  const report = new HtmlReport();
  for (const [index, [name, text]] of Object.entries(texts).entries())
    report.add({ ...(await subjectOf(name, text)), standing: models[index]! });
  const page = report.finish();
  expect(page).toContain('1 is out of place and 2 line up');
  expect(page.indexOf('>c.ifc</a>')).toBeLessThan(page.indexOf('>a.ifc</a>'));
  expect(page).toContain('c.ifc, 50 km away');
});
