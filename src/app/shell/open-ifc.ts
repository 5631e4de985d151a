import { navigate, useRoute } from '../ui/route.ts';
import { inBackground } from '../ui/Toasts.tsx';

/** Opens files in the inspector, which is loaded for the purpose. Dropped on it, they may join its models. */
export function openIfc(files: readonly File[], isDropped = false): void {
  const open = async (): Promise<void> => {
    const wasInspecting = useRoute.getState().path[0] === 'inspector';
    if (!wasInspecting) navigate('#/inspector');
    const { workspace } = await import('../inspector/store.ts');
    await (isDropped && wasInspecting ? workspace.files.drop(files) : workspace.files.open(files));
  };
  inBackground(open());
}
