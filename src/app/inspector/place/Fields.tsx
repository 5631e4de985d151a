import type { ComponentProps, ReactNode } from 'react';
import { NumberField } from '../../ui/NumberField.tsx';

/** Numbers side by side, three to a line. */
export function Fields({
  legend,
  action,
  children,
}: {
  legend: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <fieldset className="place-fields">
      <legend>{legend}</legend>
      {action}
      <div>{children}</div>
    </fieldset>
  );
}

export function Field({ unit, ...field }: ComponentProps<typeof NumberField> & { unit: string }): ReactNode {
  return (
    <div>
      <span className="hint" aria-hidden>
        {field.label}, {unit}
      </span>
      <NumberField {...field} />
    </div>
  );
}
