import { messageOf, toast } from '../ui/Toasts.tsx';
import { download } from '../ui/transfer.ts';
import { exportIfc } from './export-ifc.ts';
import type { LabState } from './state.ts';

/** Whether a file was made. If not, a toast says why. */
export function saveAsIfc(state: LabState): boolean {
  try {
    download('ifc-transform-lab.ifc', exportIfc(state));
    return true;
  } catch (error) {
    toast(`No file was made. ${messageOf(error)}`, true);
    return false;
  }
}
