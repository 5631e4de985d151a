import type { ReactNode } from 'react';
import { isIdentity } from '../../../core/geometry/matrices.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import { Row, Segmented, Select, type Options } from '../../ui/controls.tsx';
import { useModel, workspace } from '../store.ts';
import { matrixOf, type DetailLink } from './link-view.ts';

const CHOICES: { [Key in keyof Readings]: { subject: string; options: Options<Readings[Key]> } } = {
  mappingOrigin: {
    subject: 'MappingOrigin',
    options: [
      ['applied', 'Applied'],
      ['inverted', 'Inverted'],
    ],
  },
  wcs: {
    subject: 'the WorldCoordinateSystem',
    options: [
      ['inverted', 'Inverted'],
      ['ignored', 'Ignored'],
      ['applied', 'Applied'],
    ],
  },
  linearAxes: {
    subject: 'the axes',
    options: [
      ['stated', 'As CartesianPosition shows'],
      ['curve', 'Along the curve'],
      ['parent', 'In the parent’s frame'],
    ],
  },
};

const QUESTIONS = {
  'mapping-origin': 'mappingOrigin',
  wcs: 'wcs',
  'linear-placement': 'linearAxes',
} as const;
type Unclear = keyof typeof QUESTIONS;

/** The link's kind, if another reading makes a difference to it. */
export function unclearKindOf({ kind, matrix, note, axes }: DetailLink): Unclear | null {
  if (axes && axes.apart > 0) return 'linear-placement';
  if (!matrix || (note === null && isIdentity(matrixOf(matrix)))) return null;
  return kind === 'wcs' || kind === 'mapping-origin' ? kind : null;
}

/** Shows the model as other engines read it. It changes nothing in the file. */
export function ReadingSwitch({ of }: { of: Unclear }): ReactNode {
  const readings = useModel((model) => model.revision.readings);
  const question = QUESTIONS[of];
  const { subject, options }: { subject: string; options: Options<string> } = CHOICES[question];
  // Its choices are too long to stand side by side.
  const Control = question === 'linearAxes' ? Select : Segmented;
  return (
    <>
      <p className="hint">
        The standard is unclear about {subject}. The first reading is ours; try what other engines do.
      </p>
      <Row label="Reading">
        <Control
          label={`Reading of ${subject}`}
          value={readings[question]}
          options={options}
          onChange={(value: string) => workspace.edits.chooseReadings({ ...readings, [question]: value })}
        />
      </Row>
    </>
  );
}
