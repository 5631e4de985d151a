import type { ReactNode } from 'react';
import { DEGREE, LENGTH_UNITS, RADIAN, type Unit } from '../../core/ifc/units.ts';
import { Select } from './controls.tsx';

export function UnitSelect({
  label,
  value,
  onChange,
}: {
  label: string;
  value: Unit;
  onChange: (unit: Unit) => void;
}): ReactNode {
  const usual = value.kind === 'PLANEANGLEUNIT' ? [DEGREE, RADIAN] : LENGTH_UNITS;
  const units = usual.some(({ name }) => name === value.name) ? usual : [value, ...usual];
  return (
    <Select
      label={label}
      value={value.name}
      options={units.map(({ name }) => [name, name])}
      onChange={(name) => onChange(units.find((unit) => unit.name === name) ?? value)}
    />
  );
}
