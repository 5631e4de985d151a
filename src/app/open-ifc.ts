import { navigate, useRoute } from '../ui/route.ts';
import { inBackground } from '../ui/Toasts.tsx';

/** Opens a file in the inspector, which is loaded for the purpose. While comparing, it becomes the second file. */
export function openIfc(file: File): void {
  const open = async (): Promise<void> => {
    const wasInspecting = useRoute.getState().path[0] === 'inspector';
    if (!wasInspecting) navigate('#/inspector');
    const { openDropped } = await import('../inspector/session.ts');
    await openDropped(file, wasInspecting);
  };
  inBackground(open());
}
