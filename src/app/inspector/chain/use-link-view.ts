import { useMemo } from 'react';
import { linkViewOf, type LinkView } from './link-view.ts';
import { useInspector, useModel } from '../store.ts';

export function useLinkView(): LinkView | null {
  const detail = useInspector((state) => state.detail);
  const index = useInspector((state) => state.linkIndex);
  const draft = useInspector((state) => state.draft);
  const readings = useModel((model) => model.revision.readings);
  return useMemo(() => linkViewOf(detail, index, draft, readings), [detail, index, draft, readings]);
}
