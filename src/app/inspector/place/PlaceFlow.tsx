import { useEffect, type ReactNode } from 'react';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import { Notice } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/hooks.ts';
import { LengthStep } from '../../ui/NumberField.tsx';
import { PanelHead } from '../panels/PanelHead.tsx';
import { workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import type { FormName } from '../workspace/forms-state.ts';
import { BakeForm } from './BakeForm.tsx';
import { GeoreferenceForm } from './GeoreferenceForm.tsx';
import { JOBS } from './jobs.ts';
import { MoveForm } from './MoveForm.tsx';
import { RebaseForm } from './RebaseForm.tsx';
import { ReprojectForm } from './ReprojectForm.tsx';
import { UnitForm } from './UnitForm.tsx';

const FORMS = {
  move: MoveForm,
  georeference: GeoreferenceForm,
  reproject: ReprojectForm,
  rebase: RebaseForm,
  bake: BakeForm,
  unit: UnitForm,
};

export default function PlaceFlow({ form }: { form: FormName }): ReactNode {
  const geodesy = useAnswer(loadGeodesy);
  const { value, error } = useDocument((document) =>
    Promise.all([document.placingStart(), document.whereabouts()]),
  );
  useEffect(() => workspace.picking.cancel, [form]);
  const Form = FORMS[form];
  const failure = error ?? geodesy.error;
  return (
    <section className="panel-page place-flow" aria-label="Place the model">
      <PanelHead title={JOBS[form].title} onBack={() => workspace.forms.close()} />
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
