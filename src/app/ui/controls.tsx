import { useId, type ReactNode } from 'react';
import { memoControl } from './memo-control.tsx';

interface ControlProps<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
}

export type Options<T> = readonly (readonly [value: T, text: string])[];

export const Switch = memoControl(function Switch({
  label,
  value,
  onChange,
}: ControlProps<boolean>): ReactNode {
  return (
    <label className="switch">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      <span>{label}</span>
    </label>
  );
});

/** A few choices, all in view. */
export const Segmented = memoControl(function Segmented<T>({
  label,
  value,
  options,
  onChange,
}: ControlProps<T> & { options: Options<T> }): ReactNode {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
});

export const Select = memoControl(function Select<T extends string>({
  label,
  value,
  options,
  onChange,
}: ControlProps<T> & { options: Options<T> }): ReactNode {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value as T)}>
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
});

/** A caption beside a control that carries its own accessible name. */
export function Row({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="row">
      <span className="row-label">{label}</span>
      <div className="row-control">{children}</div>
    </div>
  );
}

export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="section">
      <div className="section-head">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}

export function Notice({
  tone = 'info',
  children,
}: {
  tone?: 'info' | 'warning' | 'error' | 'success';
  children: ReactNode;
}): ReactNode {
  return (
    <p className={`notice notice-${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      {children}
    </p>
  );
}

export function Facts({
  facts,
}: {
  facts: readonly (readonly [name: string, value: ReactNode, term?: string] | false | null | undefined)[];
}): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        (fact) =>
          fact && (
            <div key={fact[0]} data-term={fact[2]}>
              <dt>{fact[0]}</dt>
              <dd>{fact[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
