import type { Command } from 'commander';
import { command } from '../options.ts';
import { countOf, formatVector } from '../../core/text/wording.ts';
import type { Link } from '../../core/explain/chain.ts';
import {
  explainProduct,
  preambleOf,
  wholeChainOf,
  type ExplainedProduct,
} from '../../core/explain/explain.ts';
import { describeOnMap, factsOf } from '../../core/explain/facts.ts';
import { geodesyFor, georeferenceOf } from '../../core/map/georeference.ts';
import { mappingGraphOf } from '../../core/placement/mapping.ts';
import { placedProductsOf, titleOf } from '../../core/ifc/products.ts';
import { chainMarkdown } from '../../core/explain/markdown.ts';
import { unitsOf } from '../../core/ifc/units.ts';
import { elementsNamed, openWarning, UsageError } from '../files.ts';
import { mapLazily, printJson, printLines } from '../output.ts';

function linkLines({ role, type, id, line, owner, sentence, note, problem }: Link): string[] {
  const of = owner && role === 'PlacementRelTo' ? ` of ${titleOf(owner)}` : '';
  return [
    `  → ${role}${of}: ${type} #${id}, line ${line}`,
    `      ${[sentence, note, problem].filter(Boolean).join(' ')}`,
  ];
}

function describe(product: ExplainedProduct): string[] {
  const { globalId, placement, mappedItems, map, lonLat, solids, remarks, problem } = product;
  const mirrored = mappedItems.filter((item) => item.mirrored).length;
  const chain = wholeChainOf(product);
  const others = solids.filter((solid) => solid.chain[0] !== chain[0]).length;
  return [
    `${titleOf(product)} (${globalId})`,
    ...chain.flatMap(linkLines),
    placement
      ? `  Origin in project coordinates: ${formatVector(placement.slice(12, 15))}`
      : `  ${problem ? 'Its position cannot be resolved.' : 'It has no placement.'}`,
    ...(map ? [`  On the map: ${describeOnMap(map, lonLat)}`] : []),
    ...(mappedItems.length > 0
      ? [`  ${countOf(mappedItems.length, 'mapped item')}, ${mirrored} mirrored`]
      : []),
    ...(others > 0
      ? [`  ${countOf(others, 'more solid has', 'more solids have')} links inside, which --json lists`]
      : []),
    ...factsOf(product, true).map(([heading, text]) => `  ${heading}: ${text}`),
    ...remarks.map((remark) => `  ${remark}`),
    ...(problem && placement ? [`  ${problem}`] : []),
    '',
  ];
}

async function explainCommand(
  path: string,
  keys: string[],
  { json, markdown }: { json?: boolean; markdown?: boolean },
): Promise<void> {
  const file = await openWarning(path);
  const { model, schemaIdentifier } = file;
  const elements = keys.length > 0 ? elementsNamed(model, keys) : placedProductsOf(model);
  const overflow = keys.length > 0 ? null : mappingGraphOf(model).overflow;
  if (overflow) throw new UsageError(`${path}: ${overflow.message} Name the elements to explain.`);
  const georeference = georeferenceOf(model, await geodesyFor(model));
  const { length } = unitsOf(model);
  const schema = model.schema.name;
  const products = mapLazily(elements, (element) => explainProduct(model, element, georeference));
  const preamble = preambleOf(file, georeference, keys.length > 0 ? elements : undefined);
  const assumptions = preamble.assumptions.map(({ text }) => text);
  if (json)
    return printJson(
      { schema, schemaIdentifier, metresPerUnit: length.size, ...preamble },
      'products',
      products,
    );
  if (!markdown)
    await printLines([
      `${schemaIdentifier || schema}, length unit: ${length.name}. ${countOf(elements.length, 'element')}. ${preamble.mapNote ?? ''}`.trim(),
      ...assumptions,
      '',
    ]);
  for (const list of [products, preamble.unplaced])
    for (const product of list)
      await printLines(
        markdown
          ? chainMarkdown(product, wholeChainOf(product), schema, length.name, assumptions).split('\n')
          : describe(product),
      );
}

export function define(program: Command): void {
  command(
    program,
    'explain <file> [element...]',
    'show the chain of each element (GlobalId, #id or id), or of all',
  )
    .option('--markdown', 'print tables for a bug report')
    .action(explainCommand);
}
