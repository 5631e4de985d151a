import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Notice, Segmented } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/hooks.ts';
import { LengthStep } from '../../ui/NumberField.tsx';
import { useDocument } from '../use-document.ts';
import { workspace } from '../store.ts';
import type { FormName } from '../workspace/forms-state.ts';
import { GeoreferenceForm } from './GeoreferenceForm.tsx';
import { MoveForm } from './MoveForm.tsx';
import { RebaseForm } from './RebaseForm.tsx';

const TASKS = [
  ['georeference', 'On the map'],
  ['move', 'Move and turn'],
  ['rebase', 'To the origin'],
] as const;
const FORMS = { georeference: GeoreferenceForm, move: MoveForm, rebase: RebaseForm };

export default function PlaceFlow({ task }: { task: FormName }): ReactNode {
  const geodesy = useAnswer(loadGeodesy);
  const { value, error } = useDocument((document) =>
    Promise.all([document.placingStart(), document.whereabouts()]),
  );
  useEffect(() => workspace.picking.cancel, [task]);
  const Form = FORMS[task];
  const failure = error ?? geodesy.error;
  return (
    <section className="place-flow" aria-label="Place the model">
      <div className="place-head">
        <h2>Place the model</h2>
        <IconButton icon={X} label="Stop placing" onClick={() => workspace.forms.close()} />
      </div>
      <Segmented label="Task" value={task} options={TASKS} onChange={(next) => workspace.forms.open(next)} />
      {failure && <Notice tone="error">{failure}</Notice>}
      {value && geodesy.value ? (
        <LengthStep value={0.1}>
          <Form geodesy={geodesy.value} start={value[0]} whereabouts={value[1]} />
        </LengthStep>
      ) : (
        !failure && <p className="hint">Measuring the model…</p>
      )}
    </section>
  );
}
