// A linter rule: a folder of src imports only from its own row of layers.json, or an earlier one.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const source = fileURLToPath(new URL('..', import.meta.url));
const rows = JSON.parse(readFileSync(new URL('layers.json', import.meta.url), 'utf8'));
const ENTRY_POINTS = ['cli', 'index.ts'];

function folderOf(path) {
  const [top, inner] = relative(source, path).split(sep);
  return top === 'core' || top === 'app' ? `${top}/${inner}` : top;
}

const rankOf = (folder) => rows.findIndex((folders) => folders.includes(folder));

function objection(file, specifier) {
  const from = folderOf(file);
  if (rankOf(from) < 0) return `List ${from} in src/build/layers.json.`;
  if (specifier.startsWith('.')) {
    const to = folderOf(resolve(dirname(file), specifier));
    const isEntryPoint = to !== from && ENTRY_POINTS.includes(to);
    return rankOf(to) > rankOf(from) || isEntryPoint ? `${from} may not import from ${to}.` : null;
  }
  if (specifier.startsWith('web-ifc') && from !== 'app/meshing') return 'Only app/meshing imports web-ifc.';
  if (from.startsWith('core/') && /^(react|@react-three|zustand|node:)/.test(specifier))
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
