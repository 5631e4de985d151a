// Installs the dependencies unless node_modules already matches the lockfile. Needs nothing but Node.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

const installed = packagesIn('node_modules/.package-lock.json');
const missing = Object.entries(packagesIn('package-lock.json')).some(
  ([path, wanted]) =>
    path !== '' && !wanted.optional && (installed[path]?.version !== wanted.version || !existsSync(path)),
);

// Scripts are skipped because every caller builds next.
if (missing) execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
