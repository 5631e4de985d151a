import { useThree } from '@react-three/fiber';
import { memo, useEffect, useLayoutEffect, useMemo, type ReactNode } from 'react';
import type { Chunk } from '../meshing/chunks.ts';
import { usePalette } from '../ui/theme.ts';
import type { Drawing } from './drawing.ts';
import { ChunkView, type Style } from './model/chunk-view.ts';
import { LOOK, type Look, type LookOf } from './model/looks.ts';

export { LOOK, type Look, type LookOf };

function ChunkMeshes({
  chunk,
  lookOf,
  tint,
  cut,
  depth,
  pale,
}: { chunk: Chunk; lookOf: LookOf } & Style): ReactNode {
  const palette = usePalette();
  const invalidate = useThree((state) => state.invalidate);
  const view = useMemo(() => new ChunkView(chunk), [chunk]);
  useLayoutEffect(() => {
    view.setLooks(lookOf);
    invalidate();
  }, [view, lookOf, invalidate]);
  useLayoutEffect(() => {
    view.setStyle(palette, { tint, cut, depth, pale });
    invalidate();
  }, [view, palette, tint, cut, depth, pale, invalidate]);
  useEffect(() => () => view.release(), [view]);
  return <primitive key={view.id} object={view} />;
}

/** Faces with their edges. `lookOf` must be memoised. */
export const DrawingLayer = memo(function DrawingLayer({
  drawing,
  ...rest
}: { drawing: Drawing; lookOf: LookOf } & Style): ReactNode {
  return drawing.chunks.map((chunk, index) => <ChunkMeshes key={index} chunk={chunk} {...rest} />);
});

export const ALL_SELECTED: LookOf = () => LOOK.selected;
export const ALL_PLAIN: LookOf = () => LOOK.plain;
