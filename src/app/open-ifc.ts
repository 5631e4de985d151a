import { navigate, useRoute } from '../ui/route.ts';
import { inBackground } from '../ui/Toasts.tsx';

/** Opens files in the inspector, which is loaded for the purpose. With `add`, the models on screen stay open. */
export function openIfc(files: File | readonly File[], add = false): void {
  const open = async (): Promise<void> => {
    const wasInspecting = useRoute.getState().path[0] === 'inspector';
    if (!wasInspecting) navigate('#/inspector');
    const { addFiles, openFiles } = await import('../inspector/session.ts');
    await (add && wasInspecting ? addFiles : openFiles)([files].flat());
  };
  inBackground(open());
}
