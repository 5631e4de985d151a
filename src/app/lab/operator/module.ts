import type { LabModule, OperatorState } from '../state.ts';
import { OperatorControls, OperatorFields, OperatorForm } from './OperatorForm.tsx';
import { OperatorView } from './OperatorView.tsx';
import { CodePanel, DerivationPanel, MatrixPanel } from './panels.tsx';
import { OPERATOR_PRESETS } from './presets.ts';

export const OPERATOR_LAB: LabModule<OperatorState> = {
  presets: OPERATOR_PRESETS,
  Form: OperatorForm,
  Fields: OperatorFields,
  View: OperatorView,
  Controls: OperatorControls,
  panels: [
    { id: 'derivation', title: 'Derivation', Panel: DerivationPanel },
    { id: 'matrix', title: 'Matrix', Panel: MatrixPanel },
    { id: 'code', title: 'three.js code', Panel: CodePanel },
  ],
};
