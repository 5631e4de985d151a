import { lazy } from 'react';
import type { ChainState, LabModule } from '../state.ts';
import { ChainControls, ChainFields, ChainForm } from './ChainForm.tsx';
import { ChainView } from './ChainView.tsx';
import { CodePanel, DerivationPanel, MatrixPanel } from './panels.tsx';
import { CHAIN_PRESETS } from './presets.ts';

export const CHAIN_LAB: LabModule<ChainState> = {
  presets: CHAIN_PRESETS,
  Form: ChainForm,
  Fields: ChainFields,
  View: ChainView,
  Controls: ChainControls,
  panels: [
    { id: 'derivation', title: 'Derivation', Panel: DerivationPanel },
    { id: 'matrix', title: 'Matrix', Panel: MatrixPanel },
    { id: 'from-matrix', title: 'From a matrix', Panel: lazy(() => import('./FromMatrixPanel.tsx')) },
    { id: 'code', title: 'three.js code', Panel: CodePanel },
  ],
};
