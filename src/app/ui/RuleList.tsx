import { Check, X } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { sameValue } from '../../core/ifc/entities/description.ts';
import type { Verdict } from '../../core/ifc/entities/where-rules.ts';
import { shortType } from './AttributeEditor.tsx';

function List({ verdicts }: { verdicts: readonly Verdict[] }): ReactNode {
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
          {fault && <span className="rule-fault">{fault}</span>}
        </li>
      ))}
    </ul>
  );
}

export const RuleList = memo(List, sameValue);
