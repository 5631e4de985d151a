import type { ReactNode } from 'react';

export function Colophon(): ReactNode {
  return (
    <p className="hint">
      Free software under the MIT licence, built on{' '}
      <a href="THIRD-PARTY-LICENSES.md" download>
        other people’s code and data
      </a>
      .
    </p>
  );
}
