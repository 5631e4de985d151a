import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];

function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) =>
    existsSync(path),
  );
}

/** Unpacks the Chromium that ships as an npm package, with the system libraries it needs. */
async function packagedBrowser() {
  const { default: packaged, inflate } = await import('@sparticuz/chromium');
  const entry = fileURLToPath(import.meta.resolve('@sparticuz/chromium'));
  const bin = join(entry.slice(0, entry.lastIndexOf('chromium') + 'chromium'.length), 'bin');
  const executablePath = await packaged.executablePath();
  const libraries = join(await inflate(join(bin, 'al2023.tar.br')), 'lib');
  process.env.LD_LIBRARY_PATH = [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  process.env.FONTCONFIG_PATH ??= join(dirname(executablePath), 'fonts');
  return executablePath;
}

function downloadedBrowser() {
  if (!existsSync(chromium.executablePath()))
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  return chromium.executablePath();
}

/** Finds or installs a browser. The choice goes into the environment, which test workers inherit. */
export async function launchOptions() {
  const hasPackage = process.platform === 'linux' && process.arch === 'x64';
  process.env.IFC_LAB_BROWSER ??=
    installedBrowser() ?? (hasPackage ? await packagedBrowser() : downloadedBrowser());
  return { executablePath: process.env.IFC_LAB_BROWSER, args: [...QUIET, '--enable-unsafe-swiftshader'] };
}
