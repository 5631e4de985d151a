import { defineConfig } from '@playwright/test';
import { launchOptions } from './support/browser.ts';

const port = Number(process.env.IFC_LAB_TEST_PORT ?? 4319);

export default defineConfig({
  outputDir: '../test-results',
  // WebGL runs in software here, so a frame can take a good part of a second.
  timeout: 120_000,
  expect: { timeout: Number(process.env.IFC_LAB_TEST_WAIT ?? 20_000) },
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    actionTimeout: Number(process.env.IFC_LAB_TEST_WAIT ?? 30_000),
    launchOptions: await launchOptions(),
  },
  webServer: { command: `node dist/cli/main.js --no-open --port ${port}`, cwd: '..', port },
});
