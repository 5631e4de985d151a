import { Eye, EyeOff, Spline, X } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { useWorkspace, workspace } from '../store.ts';
import type { OpenPlan } from '../workspace/plan-state.ts';
import './plans.css';

// It brings the EPSG data with it.
const PlanDetails = lazy(() => import('./PlanDetails.tsx'));

function PlanRow({ open }: { open: OpenPlan }): ReactNode {
  const { serial, file, visible } = open;
  const [isOpen, setOpen] = useState(true);
  return (
    <li>
      <div className={visible ? 'model-row' : 'model-row is-hidden'}>
        <button
          type="button"
          className="model-choice"
          title={file.name}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <Spline size={14} className="plan-icon" aria-hidden />
          <span className="model-name">{file.name}</span>
        </button>
        <IconButton
          icon={visible ? Eye : EyeOff}
          label={`${visible ? 'Hide' : 'Show'} ${file.name}`}
          onClick={() => workspace.plans.set(serial, { visible: !visible })}
        />
        <IconButton icon={X} label={`Close ${file.name}`} onClick={() => workspace.plans.close(serial)} />
      </div>
      {isOpen && (
        <Suspense>
          <PlanDetails open={open} />
        </Suspense>
      )}
    </li>
  );
}

export function PlanList(): ReactNode {
  const plans = useWorkspace((state) => state.plans);
  return (
    plans.length > 0 && (
      <>
        <h2>Plans</h2>
        <ul className="models plans" aria-label="Plans">
          {plans.map((open) => (
            <PlanRow key={open.serial} open={open} />
          ))}
        </ul>
      </>
    )
  );
}
