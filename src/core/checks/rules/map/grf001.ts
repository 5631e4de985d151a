import { listOf } from '../../../text/wording.ts';
import { sameValue, type Entity } from '../../../ifc/entities/description.ts';
import { claimsOf, contextsOf } from '../../../map/claims.ts';
import type { Rule } from '../../rule.ts';

export const grf001: Rule = {
  id: 'GRF001',
  category: 'map',
  severity: 'error',
  title: 'Contexts are georeferenced differently',
  firesWhen: 'The file’s contexts do not all have the same coordinate operation.',
  differs: 'We compare values, so two CRS entities that say the same count as one.',
  schemas: ['IFC4X3'],
  lesson: 'map',
  *check({ model }) {
    const { operation: main, operations } = claimsOf(model);
    if (!main || main.contextId === null || model.isA(main.id, 'IfcPropertySet')) return;
    const consequence =
      'Its geometry may land elsewhere on the map than the rest, depending on which context a tool reads.';
    for (const { id } of contextsOf(model)) {
      const own = operations.filter(({ contextId }) => contextId === id);
      if (own.length === 0)
        yield {
          entity: id,
          elements: [],
          cause: 'none',
          message: `Context #${id} has no coordinate operation, while context #${main.contextId} has #${main.id}. ${consequence}`,
        };
      for (const other of own) {
        const [a, b]: Entity[] = [main.entity, other.entity];
        const differing =
          a!.type === b!.type ? Object.keys(a!).filter((name) => !sameValue(a![name], b![name])) : ['type'];
        if (differing.length > 0)
          yield {
            entity: other.id,
            elements: [],
            message: `The coordinate operation of context #${id} differs from #${main.id} in ${listOf(differing)}. ${consequence}`,
          };
      }
    }
  },
};
