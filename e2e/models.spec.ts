import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { discipline } from '../src/testing/disciplines.ts';
import {
  button,
  choose,
  downloaded,
  drop,
  expect,
  expectDrawn,
  openModel,
  pane,
  selectElement,
  tab,
  test,
  type,
} from './support/app.ts';
import { posts } from '../src/testing/posts.ts';
import { countOf, pixelsIn, SOLID } from './support/pixels.ts';

const row = (page: Page, name: string) =>
  page.getByRole('region', { name: 'Models' }).getByRole('listitem').filter({ hasText: name });
const ranks = (page: Page) => page.locator('.models summary');
const verdictOf = (page: Page) => page.locator('.verdict-card');
const TEAL = (r: number, g: number, b: number) => g > r * 1.4 && b > r * 1.3 && g > b * 0.9;

test('of four dropped models, the one off its grid is found, mended and saved', async ({ page }) => {
  const architecture = discipline('Architecture');
  // The sample makes way for them.
  await page.goto('./#/inspector?sample=house');
  await expect(page.getByRole('heading', { name: 'houses.ifc' })).toBeVisible();
  await drop(page, {
    'architecture.ifc': architecture,
    'structure.ifc': discipline('Structure', { size: 0.3 }),
    'page.ifc': '<!doctype html>',
    'services.ifc': discipline('Services', { size: 0.9, slip: [0.2, 0, 0] }),
    'fittings.ifc': discipline('Fittings', { size: 0.2 }),
  });
  await expect(page.getByRole('alert')).toContainText('page.ifc could not be opened');
  await expect(ranks(page)).toHaveText(['1 is out of place', '3 line up'], { timeout: 60_000 });
  await expect(row(page, 'services.ifc')).toContainText('0.2 m out');
  await expect.poll(() => countOf(pane(page, 0), TEAL), { timeout: 60_000 }).toBeGreaterThan(1000);
  await button(page, 'Hide services.ifc').click();
  await expect.poll(() => countOf(pane(page, 0), TEAL)).toBeLessThan(20);
  await button(page, 'Show services.ifc').click();

  const report = (await downloaded(page, button(page, 'Save a report'))).toString();
  expect(report).toContain('1 is out of place and 3 line up');

  await expect(verdictOf(page)).toContainText(/judging by the 7 grid axes/i);
  await button(page, 'Put it there').click();
  await expect(ranks(page)).toHaveText(['4 line up']);

  // Search reaches the other models, and each has its own history.
  await selectElement(page, 'Structure Ground 5');
  await expect(page.getByRole('heading', { name: 'structure.ifc', exact: true })).toBeVisible();
  await expect(button(page, 'Undo')).toBeDisabled();
  const paths = ['a.ifc', 'b.ifc'].map((name) => test.info().outputPath(name));
  writeFileSync(paths[0]!, architecture);
  writeFileSync(paths[1]!, await downloaded(page, button(page, 'Save all')));
  const { models } = JSON.parse(
    execFileSync('node', ['dist/cli/main.js', 'federate', ...paths, '--json']).toString(),
  );
  expect(models[1]).toMatchObject({ verdict: 'fits', separation: 0 });
  expect(readFileSync(paths[1]!, 'utf8')).toContain('Services Ground');

  await button(page, 'Close architecture.ifc').click();
  await expect(ranks(page)).toHaveText(['3 line up']);
});

test('a model that shares nothing with the others is found by its shapes, and put back', async ({ page }) => {
  await page.goto('./#/inspector');
  await button(page, /Find the model that is out/).click();
  await expect(ranks(page)).toHaveText(['1 is out of place', '3 line up', '1 cannot be told'], {
    timeout: 60_000,
  });
  await expect(verdictOf(page)).toContainText(
    /structure\.ifc is 21\.98 m out.*21 m along −X and 6\.5 m along Y/,
  );
  await expectDrawn(page);
  await expect(pane(page, 0)).toContainText('21.98 m out');
  await button(page, 'Put it there').click();
  await expect(ranks(page)).toHaveText(['4 line up', '1 cannot be told']);
  await expect(pane(page, 0)).not.toContainText('21.98 m out');
});

test('after a reload, Restore brings back the models and their changes, with Undo', async ({ page }) => {
  await page.goto('./#/inspector');
  await openModel(page, 'posts.ifc', posts());
  await tab(page, 'Place').click();
  await button(page, /^Move or turn/).click();
  await type(page, 'Along X', -3);
  await button(page, 'Move').click();
  await expect(button(page, 'Undo')).toBeEnabled();
  await expect(page.getByText(/kept/i).first()).toBeVisible();
  // Another tab is offered the work only once its own tab has gone.
  const next = await page.context().newPage();
  await next.goto('./#/inspector');
  await expect(next.locator('.drop-zone')).toBeVisible();
  await expect(button(next, 'Restore')).toHaveCount(0);
  await page.close();
  await expect(next.getByRole('region', { name: 'Earlier work' })).toContainText('1 change not saved');
  await button(next, 'Restore').click();
  await tab(next, 'Changes').click();
  await expect(next.getByRole('list', { name: 'Changes' })).toContainText('3 m along −X');
  await button(next, 'Undo').click();
  expect(String(await downloaded(next, button(next, 'Save')))).toBe(posts());
});

test('the sample’s two models are explained, and its BCF has pictures', async ({ page }) => {
  await page.goto('./#/inspector?sample=compare');
  const verdict = verdictOf(page);
  await expect(verdict).toContainText(/34 m west and 22 m south/, { timeout: 60_000 });
  await verdict.getByText('Details').click();
  await expect(page.locator('.guilty').first()).toContainText('causes the gap');
  await button(page, 'Put it there').click();
  await expect(verdict).toContainText('lines up');
  await expect(page.locator('.guilty')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(verdict).toContainText(/34 m west and 22 m south/);

  await expectDrawn(page);
  await row(page, 'houses.ifc').getByRole('button').first().click();
  const entries = Object.entries(unzipSync(await downloaded(page, button(page, 'Export BCF'))));
  const named = (ending: string) => entries.filter(([name]) => name.endsWith(ending));
  expect(named('snapshot.png')).toHaveLength(named('viewpoint.bcfv').length);
  expect(pixelsIn(Buffer.from(named('snapshot.png')[0]![1]), SOLID).length).toBeGreaterThan(500);
});

test('a revision lists what moved, and a double click matches typed points once', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  const revised = posts().replace(
    '#110=IFCAXIS2PLACEMENT3D(#20',
    '#9=IFCCARTESIANPOINT((0.,7.,0.));#110=IFCAXIS2PLACEMENT3D(#9',
  );
  await choose(page, 'revised.ifc', revised, 'Add models or plans…');
  await row(page, 'revised.ifc').getByRole('button').first().click();
  await expect(page.getByText('3 elements in both: 1 moved')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Causes' })).toContainText('7 m');

  await button(page, 'Match picked points').click();
  await button(page, 'Type them instead').click();
  for (const name of ['Match 1 z', 'Match 2 z']) await type(page, name, 12);
  await expect(verdictOf(page)).toContainText('moves 12 m down.');
  await button(page, 'Put it there').dblclick();
  await expect(page.getByText('3 elements in both: 3 moved')).toBeVisible();
  await button(page, 'Undo').click();
  await expect(button(page, 'Redo')).toBeEnabled();
  await expect(button(page, 'Undo')).toBeDisabled();
  await tab(page, 'Changes').click();
  await expect(page.getByRole('list', { name: 'Changes' }).getByRole('listitem')).toHaveText([
    /12 m down.*undone/,
  ]);
});
