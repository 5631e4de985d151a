import type { ReactNode } from 'react';
import { standardUrlOf } from '../lab/standard/url.ts';
import { formatExact, formatExactVector } from '../../core/text/working.ts';

/** A word in the colour of what it names, which lights up when the word is pointed at. */
export function Term({ of, children }: { of: string; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="term" data-term={of}>
      {children}
    </button>
  );
}

/** A number or a vector that follows the figure. */
export function Live({
  value,
  decimals = 3,
}: {
  value: number | Iterable<number> | string;
  decimals?: number;
}): ReactNode {
  return (
    <span className="live">
      {typeof value === 'string'
        ? value
        : typeof value === 'number'
          ? formatExact(value, decimals)
          : formatExactVector(value, decimals)}
    </span>
  );
}

export function Ifc({ name }: { name: string }): ReactNode {
  return (
    <a href={standardUrlOf(name)} target="_blank" rel="noreferrer">
      {name}
    </a>
  );
}

/** An embedded figure leaves this out. */
export const Prose = ({ children }: { children: ReactNode }): ReactNode => (
  <div className="prose">{children}</div>
);
