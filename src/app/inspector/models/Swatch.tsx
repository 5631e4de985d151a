import type { ReactNode } from 'react';
import type { Session } from '../workspace/model-state.ts';

export const Swatch = ({ session }: { session: Session }): ReactNode => (
  <span className="model-swatch" style={{ background: session.colour }} />
);
