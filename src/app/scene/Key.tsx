import type { CSSProperties, ReactNode } from 'react';

/** One entry of a pane's legend, for its `badge`. `colour` names one of the theme's. */
export function Key({ colour, children }: { colour: string; children: ReactNode }): ReactNode {
  return (
    <span className="badge key" style={{ '--key': `var(--${colour})` } as CSSProperties}>
      {children}
    </span>
  );
}
