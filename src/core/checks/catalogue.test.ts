import { format } from 'prettier';
import { expect, test } from 'vitest';
import { NAMED_RULES, WHERE_RULES } from './catalogue.ts';

const named = NAMED_RULES.map(
  ({ id, severity, firesWhen, schemas }) =>
    `| \`${id}\` | ${severity} | ${firesWhen}${schemas ? ` (${schemas.join(', ')} only)` : ''} |`,
);
const where = [...WHERE_RULES].map(
  ([id, { alias, requires }]) => `| \`${id}\` | ${alias ?? ''} | ${requires} |`,
);

const differences = NAMED_RULES.flatMap(({ id, differs }) => (differs ? `| \`${id}\` | ${differs} |` : []));

const PAGE = `# Rules

<!-- Generated from the rules: npx vitest run src/core/checks/catalogue -u -->

These are the names that \`ifc-lab check\` prints and \`--ignore\` takes. Names such as \`GRF005\` are those of
buildingSMART's Validation Service. The severity is the usual one: a finding whose evidence is weaker has a lower one.

| Rule | Severity | Fires when |
| --- | --- | --- |
${named.join('\n')}

## Where we differ from buildingSMART

The Validation Service fails a file for an implementer agreement or an informal proposition, and warns for an industry
practice. Here the severity follows the harm to positions. These differences are on purpose.

| Rule | Difference |
| --- | --- |
${differences.join('\n')}

## WHERE rules

Each is an error, named by the entity or the global rule that declares it.

| Rule | In IFC2X3 | Requires |
| --- | --- | --- |
${where.join('\n')}
`;

test('docs/rules.md lists the rules as they are', async () => {
  await expect(await format(PAGE, { parser: 'markdown' })).toMatchFileSnapshot('../../../docs/rules.md');
});
