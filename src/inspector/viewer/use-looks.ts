import { useDeferredValue, useMemo } from 'react';
import { LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { useInspector, useModel, useSession } from '../store.ts';
import { voidsOf } from '../tree-rows.ts';

export interface Looks {
  /** For an element that no edit has touched. */
  lookOf: LookOf;
  isShown: (element: number) => boolean;
}

export function useLooks(): Looks {
  const { tree } = useSession().overview;
  const selected = useDeferredValue(useInspector((state) => state.detail?.elementId));
  const hidden = useModel((model) => model.hidden);
  const isolated = useModel((model) => model.isolated);
  const flagged = useInspector((state) => state.flagged);
  const xray = useInspector((state) => state.xray);
  const showMirrored = useInspector((state) => state.showMirrored);
  const voids = useMemo(() => voidsOf(tree), [tree]);
  return useMemo(() => {
    const isShown = (id: number): boolean =>
      !hidden.has(id) && (id === selected || ((isolated?.has(id) ?? true) && !voids.has(id)));
    const lookOf: LookOf = (id, mirrored) => {
      if (!isShown(id)) return LOOK.hidden;
      if (showMirrored && mirrored) return LOOK.mirrored;
      if (id === selected) return LOOK.selected;
      if (flagged?.has(id)) return LOOK.flagged;
      return xray || showMirrored || flagged ? LOOK.ghost : LOOK.plain;
    };
    return { lookOf, isShown };
  }, [selected, hidden, isolated, flagged, xray, showMirrored, voids]);
}
