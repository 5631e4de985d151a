import { Fragment, type ReactNode } from 'react';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import { Excerpt } from './excerpt.ts';

/** The figure's subject as a file has it. It follows the figure, and shares its colours. */
export function StepLines({ of }: { of: Entity | ((text: Excerpt) => unknown) }): ReactNode {
  const text = new Excerpt();
  if (typeof of === 'function') of(text);
  else text.entity(of);
  return (
    <figure className="step-lines">
      <figcaption>In the file</figcaption>
      {text.lines.map((line, index) => (
        <code key={index} data-term={text.terms.get(index + 1)}>
          {line.split(/(?<=[(,])(?!\()/).map((piece, at) => (
            <Fragment key={at}>
              <span data-term={at > 0 ? text.terms.get(Number(/^#(\d+)/.exec(piece)?.[1])) : undefined}>
                {piece}
              </span>
              <wbr />
            </Fragment>
          ))}
        </code>
      ))}
    </figure>
  );
}
