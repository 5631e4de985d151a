import { gathered, ofType } from '../../../ifc/incremental.ts';
import { representationsWhere, representationIn, type Representation } from '../../../placement/mapping.ts';
import { orNull } from '../../../ifc/problem.ts';
import type { Rule } from '../../rule.ts';

const quoted = (text: string | null): string => (text === null ? 'omitted' : `“${text}”`);

const isSuspect = ({ identifier, items }: Representation): boolean =>
  items.some(({ mapped }) => mapped.identifier !== identifier || mapped.type !== items[0]!.mapped.type);

const inShapes = representationsWhere((_, representation) => isSuspect(representation));
const inTypes = gathered(ofType('IfcRepresentationMap'), (model, id) => {
  const mapped = orNull(() =>
    representationIn(model, model.get(id).reference('MappedRepresentation', 'IfcRepresentation')),
  );
  return mapped && isSuspect(mapped) && mapped;
});

export const mpd001: Rule = {
  id: 'MPD001',
  category: 'shape',
  severity: 'warning',
  title: 'Mapped representations disagree',
  firesWhen:
    'A mapped representation’s identifier is not its owner’s, or those mapped together differ in type.',
  differs: 'A warning, where theirs is an error, since no position depends on it.',
  lesson: 'chains',
  *check({ model }) {
    for (const { id, identifier, items } of new Set([...inShapes(model), ...inTypes(model)])) {
      const stranger = items.find(({ mapped }) => mapped.identifier !== identifier)?.mapped;
      if (stranger) {
        yield {
          entity: id,
          message: `RepresentationIdentifier is ${quoted(identifier)}, but that of the representation it maps is ${quoted(stranger.identifier)}. A viewer that picks geometry by identifier may hide it, or draw it where it does not belong.`,
        };
      }
      const types = new Set(items.map(({ mapped }) => mapped.type));
      if (types.size > 1)
        yield {
          entity: id,
          message: `The representations mapped here differ in RepresentationType: ${[...types].map(quoted).join(', ')}. An importer that expects one kind may drop the others.`,
        };
    }
  },
};
