import type { ReactNode } from 'react';
import { Vector3 } from 'three';
import { product } from '../../../core/geometry/matrices.ts';
import { withSlidingValues } from '../../../core/ifc/entities/slide.ts';
import { Handle, LEVEL, snapped } from '../../scene/Handle.tsx';
import type { LinkView } from '../chain/link-view.ts';
import { workspace } from '../store.ts';

/** Drags an element over its grid, or along and beside its alignment. */
export function SlideHandle({ view: { slide, outer, entity, link } }: { view: LinkView }): ReactNode {
  return (
    slide &&
    outer &&
    entity && (
      <Handle
        label={link.kind === 'grid-placement' ? 'OffsetDistances' : 'Station'}
        at={new Vector3(...slide.values)}
        frame={product(outer, slide.frame)}
        track={LEVEL}
        snap
        term="origin"
        onMove={(move) =>
          workspace.edits.editSelectedLink(withSlidingValues(entity, snapped(slide.values, move)))
        }
      />
    )
  );
}
