import type { LabModule, OffsetState } from '../state.ts';
import { OffsetControls, OffsetFields, OffsetForm } from './OffsetForm.tsx';
import { OffsetView } from './OffsetView.tsx';
import { CodePanel, DerivationPanel } from './panels.tsx';
import { OFFSET_PRESETS } from './presets.ts';

export const OFFSET_LAB: LabModule<OffsetState> = {
  presets: OFFSET_PRESETS,
  Form: OffsetForm,
  Fields: OffsetFields,
  View: OffsetView,
  Controls: OffsetControls,
  panels: [
    { id: 'derivation', title: 'Derivation', Panel: DerivationPanel },
    { id: 'code', title: 'three.js code', Panel: CodePanel },
  ],
};
