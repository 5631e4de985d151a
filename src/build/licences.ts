// Vite's own build.license misses workers, fonts, generated data and packages that have no licence file.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { NOTES, terms } from './licence-notes.ts';

/** Modules outside node_modules, and the packages that they are made from. */
const DERIVED: [RegExp, string[]][] = [
  [/\/generated\/schema\.ts$/, ['web-ifc']],
  [/^.?vite\//, ['vite']],
  [/^.?rolldown\//, ['rolldown']],
];

interface Manifest {
  name: string;
  version: string;
  license: string;
  author?: string | { name: string };
}

const installed = (name: string): string => normalizePath(resolve('node_modules', name));

function packagesOf(source: string): string[] {
  const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source.replace('\0', '')) ?? [];
  if (folder) return [normalizePath(resolve(folder))];
  return DERIVED.flatMap(([pattern, names]) => (pattern.test(source) ? names.map(installed) : []));
}

function licenceOf(folder: string, { license, author }: Manifest): string {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const text = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
  // Vite's file goes on to the dependencies of its build tool, which we do not ship.
  if (text) return text.replace(/# Licenses of bundled dependencies.*/s, '').trim();
  // This fails the build if we hold no text for that licence.
  return terms(
    license,
    `Copyright (c) ${typeof author === 'object' ? author.name : (author ?? 'its authors')}`,
  );
}

const section = (title: string, paragraphs: string[]): string =>
  `## ${title}\n\n~~~~text\n${paragraphs.join('\n\n')}\n~~~~\n`;

function notices(sources: string[], extraPackages: string[]): string {
  const folders = new Set([...sources.flatMap(packagesOf), ...extraPackages.map(installed)]);
  const packages = [...folders].map((folder) => {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    const { name, version, license } = manifest;
    return section(`${name} ${version} (${license})`, [...(NOTES[name] ?? []), licenceOf(folder, manifest)]);
  });
  const files = sources
    .map((source) => basename(source).replace(/\?.*/, ''))
    .flatMap((name) => (NOTES[name] ? [section(name, NOTES[name])] : []));
  return [
    '# Licences\n',
    section('IFC Transform Lab', [readFileSync('LICENSE', 'utf8').trim()]),
    ...[...new Set([...packages, ...files])].sort(),
  ].join('\n');
}

const sources = new Set<string>();

/** Notes what goes into a bundle. Workers are bundled apart, so they need their own. */
export const collectLicences = (): Plugin => ({
  name: 'collect-licences',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle))
      for (const source of file.type === 'chunk' ? file.moduleIds : file.originalFileNames)
        sources.add(normalizePath(source));
  },
});

/** Writes THIRD-PARTY-LICENSES.md. `extraPackages` are those that reach the output after bundling. */
export const writeLicences = (extraPackages: string[] = []): Plugin[] => [
  collectLicences(),
  {
    name: 'write-licences',
    generateBundle() {
      const source = notices([...sources], extraPackages);
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.md', source });
    },
  },
];
