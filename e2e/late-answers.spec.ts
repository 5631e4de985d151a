// Whatever is still loading when the user moves on must not undo what they did next.
import {
  button,
  choose,
  downloaded,
  expect,
  expectDrawn,
  field,
  fixPage,
  link,
  openModel,
  radio,
  selectElement,
  tab,
  test,
  type,
  whenIdle,
} from './support/app.ts';
import { holdCalls, holdRequests } from './support/delays.ts';
import { posts } from '../src/testing/posts.ts';

const LAB_SCRIPTS = /assets\/module-/;

test('while a lab loads, the one before it takes no input', async ({ page }) => {
  await page.goto('./');
  const release = await holdRequests(page, LAB_SCRIPTS);
  await radio(page, 'Offset curve').click();
  await expect(radio(page, 'Offset curve')).toBeChecked();
  await expect(radio(page, 'Offset curve')).toBeFocused();
  await expect(page.getByText('Loading…')).toBeVisible();
  await expect(tab(page, 'STEP')).toHaveCount(0);
  await release();
  await tab(page, 'STEP').click();
  await expect(field(page, 'STEP text')).toHaveValue(/IFCOFFSETCURVE2D/);
});

test('the lab chosen last stays, whichever arrives last', async ({ page }) => {
  await page.goto('./');
  await field(page, 'Scale').fill('2.25');
  const release = await holdRequests(page, LAB_SCRIPTS);
  await radio(page, 'Offset curve').click();
  await radio(page, 'Transforms').click();
  await release();
  await whenIdle(page);
  await expect(radio(page, 'Transforms')).toBeChecked();
  await expect(field(page, 'Scale')).toHaveValue('2.25');
});

test('a lab that cannot be fetched says so, and the one before it comes back', async ({ page }) => {
  await page.goto('./');
  await field(page, 'Scale').fill('2.25');
  await page.route(LAB_SCRIPTS, (route) => route.abort());
  await radio(page, 'Map conversion').click();
  await expect(page.getByRole('alert')).toContainText('Check the connection');
  await expect(field(page, 'Scale')).toHaveValue('2.25');
});

test('a late sample neither replaces the user’s file nor changes the screen', async ({ page }) => {
  await page.goto('./#/inspector');
  const release = await holdRequests(page, /assets\/models-/);
  await button(page, /Ask why an element is there/).click();
  await openModel(page, 'posts.ifc', posts());
  await page.getByRole('link', { name: 'Lessons' }).click();
  await release();
  await whenIdle(page);
  await expect(page).toHaveURL(/#\/lessons$/);
  await page.goBack();
  await expect(page.getByRole('heading', { name: 'posts.ifc' })).toBeVisible();
});

test('late findings do not take the user out of a search', async ({ page }) => {
  await page.goto('./');
  const release = await holdCalls(page, 'findings');
  await choose(page, 'posts.ifc', posts().replace('#121,#35', '#999,#35'));
  const search = page.getByRole('searchbox', { name: 'Search elements' });
  await search.fill('Post');
  await release();
  await expect(tab(page, 'Check').locator('.count.error')).toBeVisible();
  await expect(search).toBeFocused();
});

test('a fix chosen from a list that is out of date is still that finding’s fix', async ({ page }) => {
  await page.goto('./#/inspector?sample=faults');
  await expectDrawn(page);
  const fixable = page.locator('.finding', { has: page.getByRole('button', { name: /fix.*…/i }) });
  const titles = await fixable.locator('strong').allTextContents();
  const release = await holdCalls(page, 'findings');
  for (const at of [0, 1]) {
    await button(fixable.nth(at), /fix.*…/i).click();
    await fixPage(page).getByRole('radio').first().check();
    await button(page, 'Apply the fix').click();
  }
  await release();
  await expect(fixable.locator('strong')).toHaveText(titles.slice(2));
});

test('files added while another is being read all open', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  const reader = page.workers().find((worker) => worker.url().includes('model.worker'))!;
  const slowRead = await reader.evaluateHandle(() => {
    const gate = Promise.withResolvers<void>();
    File.prototype.arrayBuffer = async function () {
      if (this.name === 'slow.ifc') await gate.promise;
      return Blob.prototype.arrayBuffer.call(this);
    };
    return gate;
  });
  await choose(page, 'slow.ifc', posts().replace('(0.,0.,0.)', '(9.,0.,0.)'), 'Add models or plans…');
  await choose(page, 'quick.ifc', posts(), 'Add models or plans…');
  await whenIdle(page);
  await slowRead.evaluate((gate) => gate.resolve());
  const names = page.locator('.models .model-name');
  await expect
    .poll(async () => (await names.allTextContents()).sort())
    .toEqual(['posts.ifc', 'quick.ifc', 'slow.ifc']);
});

test('an edit is unsaved from the first key, and saved before its picture is ready', async ({ page }) => {
  const questions: string[] = [];
  page.on('dialog', (dialog) => {
    questions.push(dialog.message());
    void dialog.dismiss();
  });
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  await selectElement(page, 'Post B');
  await link(page, 'ObjectPlacement').click();
  await holdCalls(page, 'detail');
  await type(page, 'Location z', 2.5);
  await button(page, 'Close the file').click();
  expect(questions).toEqual([expect.stringContaining('not saved')]);
  expect((await downloaded(page, button(page, 'Save'))).toString()).toContain('(0.,0.,2.5)');
  await button(page, 'Close the file').click();
  await expect(page.locator('.drop-zone')).toBeVisible();
  expect(questions).toHaveLength(1);
});

test('web-ifc failing to load ahead of its first job is reported as that', async ({ page, context }) => {
  await context.route('**/mesh.worker-*', (route) => route.abort());
  await page.goto('./');
  const release = await holdCalls(page, 'wholeFeed');
  const refused = context.waitForEvent('requestfailed');
  await choose(page, 'posts.ifc', posts());
  await expect(page.getByRole('heading', { name: 'posts.ifc' })).toBeVisible();
  await refused;
  await whenIdle(page);
  await release();
  await expect(page.getByText('it could not be loaded')).toBeVisible();
});
