import type { ReactNode } from 'react';
import { Outcome } from './Outcome.tsx';

export function BakeForm(): ReactNode {
  return (
    <>
      <p>
        Some programs ignore a file’s georeferencing, and show the model at its own origin. This moves and
        turns the model itself to its map coordinates, so that they show it in the right place too. Nothing
        moves on the map.
      </p>
      <p className="hint">
        Use it for a copy that goes to such a program. Many viewers draw a model badly that far from its
        origin.
      </p>
      <Outcome
        form="bake"
        action="Bake it in"
        idle="The model is at its map coordinates already."
        proposal={{ change: { kind: 'bake', options: {} } }}
      />
    </>
  );
}
