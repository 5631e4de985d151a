import * as v from 'valibot';
import type { Context } from '../../checks/rule.ts';
import type { Entity } from '../../ifc/entities/description.ts';
import { DESCRIPTIONS } from '../../ifc/entities/registry.ts';
import { productsOf } from '../../ifc/products.ts';
import { lengthUnitOfSize, metresPerUnit, pluralOf, sameSize } from '../../ifc/units.ts';
import type { Editor } from '../../operations/editor.ts';
import { elementWithKey, keyOf } from '../../operations/element-keys.ts';
import { linkTargetOf } from '../../operations/link-target.ts';
import { editLink as edit, linkEntity, type LinkTarget, type Scope } from '../../operations/link.ts';
import { perform, Refusal } from '../../operations/operation.ts';
import type { Kind } from '../kind.ts';
import { entity, index, positive, text } from '../schemas.ts';
import { nameParts } from '../words.ts';

export interface LinkChange {
  element: string;
  /** Which of its mapped instances (−1 for none), which solid in that, and which link of their chain, from 0. */
  instance: number;
  solid?: number;
  link: number;
  /** The link's new attributes, in the file's unit. */
  values: Entity;
  scope: Scope;
  /** The attributes that it had before earlier edits, to bring along what those left behind. */
  from?: Entity;
  /** What the link was when the edit was made. In another export, its place in the chain may hold another. */
  was?: { kind: string; owner: string | null; metresPerUnit: number };
}

function targetOf(context: Context, options: LinkChange): LinkTarget {
  const target = linkTargetOf(context, elementWithKey(context.model, options.element), options);
  if (!target) throw new Refusal('That link is no longer in the element’s chain.');
  return target;
}

function identityOf({ model }: Context, { link }: LinkTarget): NonNullable<LinkChange['was']> {
  const owner = link.owner && productsOf(model).get(link.owner.id);
  return { kind: link.kind, owner: owner?.globalId ?? null, metresPerUnit: metresPerUnit(model) };
}

function sentenceOf({ model }: Context, { element, link }: LinkTarget, { from, scope }: LinkChange): string {
  const what = nameParts(model, [(link.owner && productsOf(model).get(link.owner.id)) ?? element]);
  if (from) return `Brought along what ${what} had left behind`;
  if (link.kind === 'map') return 'Edited the map conversion';
  if (link.kind === 'wcs') return 'Edited the WorldCoordinateSystem';
  const role = link.kind.endsWith('-placement') ? 'placement' : link.role;
  return `Edited the ${role} of ${what}${scope === 'all' ? ', and of all that share it' : ''}`;
}

const attributes = entity([...DESCRIPTIONS.keys()]);

export const editLink: Kind<LinkChange, { notes: string[] }> = {
  options: v.strictObject({
    element: text,
    instance: v.union([index, v.literal(-1)]),
    solid: v.optional(v.union([index, v.literal(-1)])),
    link: index,
    values: attributes,
    scope: v.picklist(['one', 'all', 'along']),
    from: v.optional(attributes),
    was: v.optional(v.strictObject({ kind: text, owner: v.nullable(v.string()), metresPerUnit: positive })),
  }),
  make(start, options) {
    const target = targetOf(start, options);
    const now = identityOf(start, target);
    const { values, scope, from, was = now } = options;
    if (was.kind !== now.kind || was.owner !== now.owner)
      throw new Refusal('The element’s chain has other links than it had then.');
    if (!sameSize(was.metresPerUnit, now.metresPerUnit))
      throw new Refusal(
        `Its numbers are in ${pluralOf(lengthUnitOfSize(was.metresPerUnit))}, and this file’s are not.`,
      );
    if (!linkEntity(start.model, target.link))
      throw new Refusal(target.link.problem ?? 'That link cannot be read.');
    const apply = (editor: Editor): void => {
      if (!from) return edit(editor, target, values, scope, start.geodesy);
      edit(editor, target, from, 'one');
      editor.next((later) =>
        edit(later, targetOf({ ...start, model: later.model }, options), values, 'along'),
      );
    };
    const sentence = sentenceOf(start, target, options);
    return {
      patches: perform(start.model, { label: sentence, apply }).patches,
      report: { notes: [] },
      sentence,
      options: { ...options, element: keyOf(start.model, target.element), was: now },
    };
  },
};
