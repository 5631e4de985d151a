import type { Triple } from '../../geometry/vectors.ts';
import type { Entity } from '../../ifc/entities/description.ts';
import { readEntity } from '../../ifc/entities/read.ts';
import { attempt, IfcProblem, orNull } from '../../ifc/problem.ts';
import type { LonLat } from '../../map/crs/crs.ts';
import { editLink as changeLink, movedBy, type Scope } from '../../operations/link.ts';
import { offsetCurveIds } from '../../placement/curves.ts';
import { detailOf, targetOf, type Address, type Detail, type Query } from '../detail.ts';
import type { Document, Revision } from '../document.ts';

const MAX_LISTED = 300;

export const detail = ({ context }: Document, query: Query): Detail => detailOf(context, query);

/** The products that an edit of a link would move, for each scope. */
export function reach({ context }: Document, address: Address, linkIndex: number): Record<Scope, number[]> {
  const target = targetOf(context, address, linkIndex);
  return { one: movedBy(context.model, target, 'one'), all: movedBy(context.model, target, 'all') };
}

export function editLink(
  document: Document,
  address: Address,
  linkIndex: number,
  next: Entity,
  scope: Scope,
  gesture: number,
): Promise<Revision> {
  const target = targetOf(document.context, address, linkIndex);
  return document.perform(
    { label: `Edit ${target.link.role}`, apply: (editor) => changeLink(editor, target, next, scope) },
    gesture,
  );
}

export function locate(
  { context: { georeference } }: Document,
  point: Triple,
): { map: Triple; lonLat: LonLat | null; angular: boolean } | null {
  return georeference && { ...georeference.locate(point), angular: georeference.frame.angular };
}

/** The offset curves and the operators of derived profiles. */
export function labEntities({
  context: { model },
}: Document): { id: number; label: string; entity: Entity | null; problem: string | null }[] {
  const operators = [...model.all('IfcDerivedProfileDef')].flatMap(
    (profile) =>
      orNull(() => ({ id: profile.reference('Operator'), label: `Operator of ${profile.label}` })) ?? [],
  );
  return [...offsetCurveIds(model).map((id) => ({ id, label: model.label(id) })), ...operators]
    .slice(0, MAX_LISTED)
    .map(({ id, label }) => {
      const entity = attempt(id, () => readEntity(model, id));
      return entity instanceof IfcProblem
        ? { id, label, entity: null, problem: entity.message }
        : { id, label, entity, problem: null };
    });
}
