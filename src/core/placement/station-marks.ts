import { stationAt } from '../geometry/curves/stations.ts';
import { groupBy } from '../ifc/group-by.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { containersOf } from '../ifc/spatial.ts';
import { alignmentsByCurve } from './curve-alignments.ts';
import { startStationOf } from './curve-layouts.ts';
import { curveIn } from './curves.ts';
import { stationOf } from './linear.ts';

/** An IfcReferent that says what its place on the alignment is called. */
interface Mark {
  alignmentId: number | undefined;
  distance: number;
  station: number;
  rising: boolean;
}

function markOf(model: Model, referentId: number, set: Instance<Model>): Mark | null {
  const properties = set.references('HasProperties').map((id) => model.get(id));
  const named = (name: string): Instance | undefined =>
    properties.find((other) => other.text('Name') === name);
  const station = named('Station')?.number('NominalValue');
  if (station === undefined) return null;
  const { curveId, placement } = stationOf(
    model.get(referentId).get('ObjectPlacement', 'IfcLinearPlacement'),
  );
  return {
    alignmentId: alignmentsByCurve(model).get(curveId) ?? containersOf(model).get(referentId),
    distance: stationAt(curveIn(model, curveId), placement.Location.DistanceAlong),
    station,
    rising: !named('HasIncreasingStation')?.text('NominalValue')?.startsWith('F'),
  };
}

const marksOf = perModel((model) => {
  const marks: Mark[] = [];
  for (const relation of model.idsOf('IfcReferent').length > 0
    ? model.all('IfcRelDefinesByProperties')
    : []) {
    for (const id of orNull(() => relation.references('RelatedObjects')) ?? []) {
      if (!model.isA(id, 'IfcReferent')) continue;
      const mark = orNull(() => {
        const set = relation.get('RelatingPropertyDefinition');
        return set.text('Name') === 'Pset_Stationing' ? markOf(model, id, set) : null;
      });
      if (mark) marks.push(mark);
    }
  }
  return groupBy(
    marks.sort((a, b) => a.distance - b.distance),
    ({ alignmentId }) => alignmentId,
  );
});

/** The station that goes with a distance along an alignment, counted on from the last referent before it. */
export function chainageAt(model: Model, alignmentId: number, distance: number): number {
  const marks = marksOf(model).get(alignmentId) ?? [];
  const mark = marks.findLast((other) => other.distance <= distance) ?? marks[0];
  if (!mark) return distance + startStationOf(model, alignmentId);
  return mark.station + (distance - mark.distance) * (mark.rising ? 1 : -1);
}
