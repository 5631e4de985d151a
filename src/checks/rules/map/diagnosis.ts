export { diagnoseMap } from '../../../map/diagnosis/diagnose.ts';
