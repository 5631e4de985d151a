import type { Command } from 'commander';

/** Each file in `commands` is one command. */
export const COMMANDS = Object.values(
  import.meta.glob<{ define(program: Command): void }>(['./commands/*.ts', '!**/*.test.ts'], { eager: true }),
);
