import { LINKS } from './links.ts';
import { SLIPS } from './slips.ts';
import type { Outcome } from './trial.ts';

const countOf = (outcomes: Outcome[], mark: 'named' | 'warned' | 'restored' | 'harmed'): number =>
  outcomes.filter((outcome) => outcome[mark]).length;

const cellOf = (outcomes: Outcome[]): string =>
  outcomes.length === 0
    ? ''
    : `${countOf(outcomes, 'named')} · ${countOf(outcomes, 'restored')} / ${outcomes.length}`;

export function summaryOf(outcomes: Outcome[]): string {
  const share = (mark: 'named' | 'warned' | 'restored'): string =>
    `${countOf(outcomes, mark)} ${mark} (${Math.round((100 * countOf(outcomes, mark)) / (outcomes.length || 1))}%)`;
  return `${outcomes.length} faults, ${share('named')}, ${share('warned')}, ${share('restored')}`;
}

/** In Markdown. A cell is named · restored / noticeable. */
export function tableOf(all: Outcome[]): string {
  const noticeable = all.filter((outcome) => outcome.noticeable);
  const rowOf = (name: string, outcomes: Outcome[]): string[] => [
    name,
    ...SLIPS.map((slip) => cellOf(outcomes.filter((outcome) => outcome.slip === slip))),
    cellOf(outcomes),
  ];
  const rows = [
    ['Link', ...SLIPS, 'all'],
    Array<string>(SLIPS.length + 2).fill('---'),
    ...Object.keys(LINKS).map((link) =>
      rowOf(
        link,
        noticeable.filter((outcome) => outcome.link === link),
      ),
    ),
    rowOf('all', noticeable),
  ];
  return [
    ...rows.map((cells) => `| ${cells.join(' | ')} |`),
    '',
    `Noticeable: ${summaryOf(noticeable)}.`,
    `Hidden or slight: ${summaryOf(all.filter((outcome) => !outcome.noticeable))}.`,
    `A recommended fix moved a sound element in ${countOf(all, 'harmed')}.`,
  ].join('\n');
}
