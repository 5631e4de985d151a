import { useMemo } from 'react';
import { Matrix4 } from 'three';
import type { FindingView } from '../../document/questions/findings.ts';
import { useOverlay } from '../viewer/overlays.ts';

/** The fix that is chosen in advance: the only one, or the recommended one. */
export const firstChoiceOf = ({ fixes, recommended }: FindingView): number | null =>
  fixes.length === 1 ? 0 : recommended === null ? null : fixes.indexOf(recommended);

/** Marks a finding's elements in the view, and draws them as ghosts where one of its fixes takes them. */
export function useGhosts(finding: FindingView | undefined, fix: number | null, keepsCamera = false): void {
  const ghosts = finding?.ghosts[fix ?? -1];
  const destinations = useMemo(
    () =>
      ghosts?.map(({ elements, motion }) => ({
        ids: elements,
        motion: new Matrix4().fromArray(motion),
        keepsCamera,
      })),
    [ghosts, keepsCamera],
  );
  const marked = useMemo(() => finding && new Set(finding.elements), [finding]);
  useOverlay(finding ? { destinations, marked } : null);
}
