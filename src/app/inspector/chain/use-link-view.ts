import { useMemo } from 'react';
import { useModel, useWorkspace } from '../store.ts';
import { linkViewOf, type LinkView } from './link-view.ts';

export function useLinkView(): LinkView | null {
  const detail = useWorkspace((state) => state.detail);
  const index = useWorkspace((state) => state.linkIndex);
  const draft = useWorkspace((state) => state.draft);
  const readings = useModel((model) => model.revision.readings);
  return useMemo(() => linkViewOf(detail, index, draft, readings), [detail, index, draft, readings]);
}
