import { ruleNamed } from '../core/checks/catalogue.ts';
import { UsageError } from './files.ts';

/** Parses an option that takes names separated by commas, and may be repeated. */
export const addNames = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((name) => name.trim()),
];

export function rulesNamed(option: string, names: readonly string[]): Set<string> {
  return new Set(
    names.map((name) => {
      const rule = ruleNamed(name);
      if (rule) return rule;
      throw new UsageError(`${option}: there is no rule named ${name}. docs/rules.md lists them.`);
    }),
  );
}
