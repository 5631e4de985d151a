import { Check, X } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { sameValue, type Entity } from '../../core/ifc/entities/description.ts';
import { describe } from '../../core/ifc/entities/registry.ts';
import { verdictsWithin, type Verdict } from '../../core/ifc/entities/where-rules.ts';
import { countOf } from '../../core/text/wording.ts';
import { resized, shortType } from './AttributeEditor.tsx';
import { Section } from './controls.tsx';
import { useSteady } from './memo-control.tsx';

interface RuleListProps {
  verdicts: readonly Verdict[];
  /** The rules that can be broken at a click, by name. */
  breakable?: readonly string[];
  onBreak?: (name: string) => void;
}

function List({ verdicts, breakable = [], onBreak }: RuleListProps): ReactNode {
  return (
    <ul className="rules" aria-label="WHERE rules">
      {verdicts.map(({ declaredBy, name, alias, requires, fault }) => (
        <li
          key={declaredBy + name}
          className={fault ? 'rule-broken' : undefined}
          title={`${declaredBy}.${name}: ${requires}`}
        >
          {fault ? <X size={14} aria-hidden /> : <Check size={14} aria-hidden />}
          <span className="rule-name">
            {name}
            <span className="visually-hidden">{fault ? ' is broken' : ' holds'}</span>
          </span>
          <span className="rule-alias">
            {shortType(declaredBy)}
            {alias && `.${alias}`}
          </span>
          {!fault && breakable.includes(name) && (
            <button
              type="button"
              className="text-button"
              aria-label={`Break ${name}`}
              onClick={() => onBreak?.(name)}
            >
              Break it
            </button>
          )}
          {fault && <span className="rule-fault">{fault}</span>}
        </li>
      ))}
    </ul>
  );
}

export const RuleList = memo(List, sameValue);

/** Broken rules are in sight, and those that hold are folded away. With `onChange`, a Dim rule can be broken at a click. */
export function WhereRules<T extends Entity>({
  entity,
  onChange,
}: {
  entity: T;
  onChange?: (entity: T) => void;
}): ReactNode {
  const verdicts = verdictsWithin(entity);
  const { rules, attributes } = describe(entity.type);
  const breakRule = useSteady((name: string) => {
    const { attribute, count } = rules.find((rule) => rule.name === name)!.dim!;
    const value = entity[attribute] ?? attributes.find((each) => each.name === attribute)!.byDefault!(entity);
    onChange?.({ ...entity, [attribute]: resized(value as number[], count === 3 ? 2 : 3) });
  });
  const [broken, holding] = [verdicts.filter(({ fault }) => fault), verdicts.filter(({ fault }) => !fault)];
  if (verdicts.length === 0) return null;
  return (
    <Section title="WHERE rules">
      {broken.length > 0 && <RuleList verdicts={broken} />}
      {holding.length > 0 && (
        <details className="rules-holding">
          <summary>
            {countOf(holding.length, broken.length > 0 ? 'other rule' : 'rule')} of the schema{' '}
            {holding.length === 1 ? 'holds' : 'hold'}
          </summary>
          <RuleList
            verdicts={holding}
            breakable={rules.flatMap(({ name, dim }) => (dim && onChange ? name : []))}
            onBreak={breakRule}
          />
        </details>
      )}
    </Section>
  );
}
