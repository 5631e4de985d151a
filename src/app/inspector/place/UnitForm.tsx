import { useId, type ReactNode } from 'react';
import { UNIT_CODES } from '../../../core/changes/kinds/declare-unit.ts';
import { pluralOf, sameSize, unitNamed } from '../../../core/ifc/units.ts';
import { formatMetres } from '../../../core/text/wording.ts';
import { useModel, useSession, workspace } from '../store.ts';
import type { FormProps } from './form.ts';
import { Outcome } from './Outcome.tsx';

export function UnitForm({ start: { outline } }: FormProps): ReactNode {
  const { length } = useSession().overview;
  const chosen = useModel(({ forms }) => forms.unit);
  const group = useId();
  const [xs, ys] = [outline.map(([x]) => x), outline.map(([, y]) => y)];
  const longest = Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys));
  return (
    <>
      <p>
        The file says that its lengths are in {pluralOf(length)}. If that is wrong, choose the unit that makes
        it the right size. Its numbers stay as they are.
      </p>
      <fieldset className="choices">
        <legend>It was drawn in:</legend>
        {UNIT_CODES.map((code) => {
          const unit = unitNamed(code)!;
          const isNow = sameSize(unit.size, length.size);
          return (
            <label key={code}>
              <input
                type="radio"
                name={group}
                checked={chosen ? chosen === code : isNow}
                onChange={() => workspace.forms.set({ unit: code })}
              />
              {pluralOf(unit)}
              <span className="hint">
                {longest > 0 &&
                  `${formatMetres(Number(((longest * unit.size) / length.size).toPrecision(3)))} long`}
                {isNow && ', as now'}
              </span>
            </label>
          );
        })}
      </fieldset>
      <Outcome
        form="unit"
        action="Correct the unit"
        proposal={
          chosen ? { change: { kind: 'declare-unit', options: { unit: chosen } } } : 'Choose another unit.'
        }
      />
    </>
  );
}
