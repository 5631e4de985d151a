import { countOf, listOf } from '../../../text/wording.ts';
import type { Model } from '../../../ifc/model.ts';
import type { IfcProblem } from '../../../ifc/problem.ts';
import { productsOf } from '../../../ifc/products.ts';
import { isDraftSchema } from '../../../ifc/schema.ts';
import { DRAFT_TYPES } from '../../../placement/curve-drafts.ts';
import { placementOfProduct } from '../../../placement/resolve.ts';
import { productsUsing } from '../../../placement/usage.ts';
import { forEachReference } from '../../../step/references.ts';
import { problemsWithCode } from '../../evaluation.ts';
import type { Context, Rule } from '../../rule.ts';
import { oddTypesOf } from './misshapen.ts';

const MAX_NAMED = 6;

/** Whether a problem comes of what the file's schema has and ours lacks, and so is no fault of the file. */
export function comesOfDraft({ file, model }: Context, { entity }: IfcProblem): boolean {
  const { differing } = oddTypesOf(file);
  if (differing.size === 0 || !model.has(entity)) return false;
  let differs = differing.has(model.source.typeOf(entity)!);
  forEachReference(
    model.source.statement(entity),
    (id) => (differs ||= !model.typeOf(id) && differing.has(model.source.typeOf(id) ?? '')),
  );
  return differs;
}

function namesOf(model: Model, types: string[]): string {
  const names = types.slice(0, MAX_NAMED).map((type) => model.typeNamed(type)?.name ?? type);
  return listOf(types.length > MAX_NAMED ? [...names, countOf(types.length - MAX_NAMED, 'other')] : names);
}

export const draftSchema: Rule = {
  id: 'draft-schema',
  category: 'file',
  severity: 'info',
  title: 'The file is read with another schema than its own',
  firesWhen:
    'The schema is a draft or withdrawn (IFC2X2, IFC4X1, IFC4X2, a release candidate), or is an early release of IFC4 or IFC4X3 and the file shows the difference.',
  *check(context) {
    const { file, model } = context;
    const { differing } = oddTypesOf(file);
    const isDraft = isDraftSchema(file.schemaIdentifier);
    if (!isDraft && differing.size === 0) return;
    const types = [...differing.keys()];
    const [unknown, changed] = [
      types.filter((type) => !model.typeNamed(type) && !DRAFT_TYPES.has(type)),
      types.filter((type) => model.typeNamed(type)),
    ];
    const unread = [
      ...unknown.flatMap((type) => model.source.idsOfType(type)),
      ...problemsWithCode(model, 'syntax').flatMap((problem) =>
        comesOfDraft(context, problem) ? problem.entity : [],
      ),
    ];
    const elements = unread.length > 0 ? productsUsing(model, unread) : [];
    const unplaced = elements.filter((id) => !placementOfProduct(model, productsOf(model).get(id)!)?.world);
    const schema = file.schemaIdentifier.slice(0, 40) || 'unnamed';
    const sentences = [
      `The file's schema is ${schema}${isDraft ? ', a draft or withdrawn one' : ''}, and it is read as ${model.schema.name}.`,
      unknown.length > 0 && `${namesOf(model, unknown)} cannot be evaluated here.`,
      types.some((type) => DRAFT_TYPES.has(type)) &&
        'Its alignments are evaluated as that schema defines them.',
      unplaced.length > 0 && `That leaves ${countOf(unplaced.length, 'element')} without a position.`,
      changed.length > 0 &&
        `${namesOf(model, changed)} ${changed.length > 1 ? 'differ' : 'differs'} in ${model.schema.name}, which is no fault of the file.`,
      unread.length === 0 && 'No position is lost by that.',
      isDraft && 'Some viewers refuse this schema.',
    ];
    yield { entity: null, elements, message: sentences.filter(Boolean).join(' ') };
  },
};
