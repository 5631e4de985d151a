// A linter rule: a folder of src imports only from those above it in the table of docs/architecture.md.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const source = fileURLToPath(new URL('..', import.meta.url));
const page = readFileSync(resolve(source, '../docs/architecture.md'), 'utf8');
const table = page.slice(page.indexOf('| In `src/`')).split('\n\n')[0];
const rows = table
  .split('\n')
  .slice(2)
  .map((row) => [...row.split('|')[1].matchAll(/`([^`]+)`/g)].map(([, folder]) => folder));

const folderOf = (path) => relative(source, path).split(sep)[0];
const rankOf = (folder) => rows.findIndex((folders) => folders.includes(folder));

/** Rows down to this one run in the page, in workers and in Node alike. */
const portable = rankOf('cli') - 1;

function objection(file, specifier) {
  const from = folderOf(file);
  const rank = rankOf(from);
  if (rank < 0) return `List src/${from} in the table.`;
  if (specifier.startsWith('.')) {
    const to = folderOf(resolve(dirname(file), specifier));
    const isEntryPoint = to !== from && rankOf(to) === portable + 1;
    return rankOf(to) > rank || isEntryPoint ? `${from} may not import from ${to}.` : null;
  }
  if (specifier.startsWith('web-ifc') && from !== 'meshing') return 'Only meshing imports web-ifc.';
  if (rank <= portable && /^(react|@react-three|zustand|node:)/.test(specifier))
    return `${from} runs in the page, in workers and in Node alike.`;
  return null;
}

const layers = {
  create(context) {
    const check = ({ source: node }) => {
      const message = typeof node?.value === 'string' && objection(context.filename, node.value);
      if (message) context.report({ node, message: `${message} See docs/architecture.md.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default { meta: { name: 'project' }, rules: { layers } };
