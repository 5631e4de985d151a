import type { LabModule, MapState } from '../state.ts';
import { FactorsPanel } from './FactorsPanel.tsx';
import { MapControls, MapFields, MapForm } from './MapForm.tsx';
import { MapView } from './MapView.tsx';
import { CodePanel, EquationPanel, MatrixPanel, WherePanel } from './panels.tsx';
import { MAP_PRESETS } from './presets.ts';

export const MAP_LAB: LabModule<MapState> = {
  presets: MAP_PRESETS,
  Form: MapForm,
  Fields: MapFields,
  View: MapView,
  Controls: MapControls,
  panels: [
    { id: 'derivation', title: 'Equations', Panel: EquationPanel },
    { id: 'matrix', title: 'Matrix', Panel: MatrixPanel },
    { id: 'factors', title: 'Scale factor', Panel: FactorsPanel },
    { id: 'where', title: 'Where on Earth', Panel: WherePanel },
    { id: 'code', title: 'three.js code', Panel: CodePanel },
  ],
};
