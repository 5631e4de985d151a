import { perModel } from '../../ifc/incremental.ts';
import { orNull } from '../../ifc/problem.ts';

/** A structural analysis model, whose items and loads must all have its SharedPlacement. */
export interface AnalysisModel {
  id: number;
  placementId: number | null;
  members: number[];
}

/** None in IFC2X3, which has no SharedPlacement and gives each product a placement of its own. */
export const analysisModelsOf = perModel((model): AnalysisModel[] => {
  const found = [...model.all('IfcStructuralAnalysisModel')].filter(({ type }) =>
    type.indexOf.has('SharedPlacement'),
  );
  if (found.length === 0) return [];
  const listed = (type: string, holder: string, held: string, id: number): number[] =>
    [...model.all(type)].flatMap(
      (relation) => orNull(() => (relation.reference(holder) === id ? relation.references(held) : [])) ?? [],
    );
  const loose =
    found.length === 1 ? [...model.idsOf('IfcStructuralItem'), ...model.idsOf('IfcStructuralActivity')] : [];
  return found.map((analysis) => {
    const groups = ['LoadedBy', 'HasResults'].flatMap(
      (name) => orNull(() => analysis.references(name)) ?? [],
    );
    const members = new Set([analysis.id, ...groups]);
    for (const id of members)
      if (model.isA(id, 'IfcGroup'))
        for (const member of listed('IfcRelAssignsToGroup', 'RelatingGroup', 'RelatedObjects', id))
          members.add(member);
    return {
      id: analysis.id,
      placementId: orNull(() => analysis.optionalReference('SharedPlacement', 'IfcObjectPlacement')),
      members: [...members, ...loose],
    };
  });
});
