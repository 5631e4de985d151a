import { readFileSync } from 'node:fs';
import { button, expect, fixPage, openModel, test } from './support/app.ts';

const THREE_FAULTS = readFileSync('src/testing/fixtures/reported/three-faults-at-once.ifc', 'utf8');

test('a fix’s preview says where the model will land, and what will remain', async ({ page }) => {
  await page.goto('./#/inspector');
  const fix = fixPage(page);
  const outcome = fix.getByRole('region', { name: 'After the fix' });

  await openModel(page, 'sydney.ifc', THREE_FAULTS);
  await button(page.locator('.finding', { hasText: 'METER' }), /fix/i).click();
  await expect(outcome.locator('.notice-success')).toHaveText(
    /will land at 33\.8788\d+° S, 151\.1998\d+° E, 11 m from/,
  );
  await expect(outcome).not.toContainText('will remain');
  await expect(fix.locator('figcaption').first()).toContainText('Nowhere on Earth');
  await button(fix, 'Back').click();

  await openModel(page, 'nowhere.ifc', THREE_FAULTS.replace('333500000.0', '7777777777777.0'));
  await button(page.locator('.finding', { hasText: 'METER' }), /fix/i).click();
  await expect(fix.locator('.panel-footer .notice-warning')).toContainText('no place on Earth');
  await expect(outcome.getByRole('listitem')).toHaveText([/nowhere on Earth|no place on Earth/]);
});
