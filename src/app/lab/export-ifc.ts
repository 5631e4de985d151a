import { addChain } from '../../core/chain/file.ts';
import type { Prism } from '../../core/chain/links.ts';
import { writeSolid } from '../../core/chain/write.ts';
import { buildCurve } from '../../core/geometry/curves/build.ts';
import type { CurveEntity, OffsetCurve } from '../../core/geometry/curves/entities.ts';
import { polylineOf } from '../../core/geometry/curves/sample.ts';
import type { Operator2D } from '../../core/geometry/transform.ts';
import { projectedCrs } from '../../core/ifc/entities/coordinate-operations.ts';
import { arcBetween, compositeSegment, polyline } from '../../core/ifc/entities/curve-examples.ts';
import { FileBuilder } from '../../core/ifc/writing/file-builder.ts';
import { inTwoArcs } from '../../core/ifc/writing/outlines.ts';
import { METRE } from '../../core/ifc/units.ts';
import { Enumeration, type Reference } from '../../core/step/values.ts';
import { analyse } from './offset/analysis.ts';
import type { LabState, MapState, OffsetState, ChainState } from './state.ts';
import { prismOf } from './step-text.ts';

const NAME = 'IFC Transform Lab export';
const PROXY = 'IfcBuildingElementProxy';

const solidOf = (file: FileBuilder, prism: Prism, colour: number[]): Reference => {
  const setting = { text: file, representation: () => null, blankOrigin: () => file.placement(0, 0, 0) };
  return file.solids(file.coloured(writeSolid(setting, [], prism), colour));
};
const GREY = [0.7, 0.7, 0.7];
const AMBER = [0.95, 0.65, 0.2];

function chainFile(state: ChainState): FileBuilder {
  const file = new FileBuilder(NAME, state.lengthUnit, state.angleUnit);
  const site = addChain(file, state, prismOf(state), 'Transformed', AMBER);
  if (state.links.length === 1)
    file.product(PROXY, 'Original', site, [0, 0, 0], solidOf(file, prismOf(state), GREY));
  return file;
}

/** A closed 2D offset becomes a slab, an open one a thin wall, and a 3D one a tube. The basis is plain polylines. */
function offsetFile(state: OffsetState): FileBuilder {
  const { entity, angleUnit, range, join, operator } = state;
  const analysis = analyse(state);
  const { tolerance } = typeof analysis === 'string' ? state : analysis;
  const file = new FileBuilder(NAME, METRE, angleUnit);
  const site = file.product('IfcSite', 'Site', null, [0, 0, 0]);
  const thickness = Math.max(Math.abs(entity.Distance) / 10, tolerance * 4);
  const options = { radiansPerUnit: angleUnit.size, range, join };
  const { window, dim, closed } = buildCurve(entity.BasisCurve, options);
  const [Trim1 = [], Trim2 = []] = range.map((value) => [{ type: 'IfcParameterValue', value }]);
  const BasisCurve: CurveEntity = window
    ? {
        type: 'IfcTrimmedCurve',
        BasisCurve: entity.BasisCurve,
        Trim1,
        Trim2,
        SenseAgreement: true,
        MasterRepresentation: 'PARAMETER',
      }
    : entity.BasisCurve;
  const offsetBy = (Distance: number): OffsetCurve => ({ ...entity, BasisCurve, Distance });
  const pointsOf = (curve: CurveEntity): number[][] =>
    polylineOf(buildCurve(curve, options), tolerance).map((point) => point.toArray().slice(0, dim));

  // A composite may only hold curves with ends, so the offsets are trimmed.
  const composite = (sides: CurveEntity[], reversed = -1): CurveEntity => ({
    type: 'IfcCompositeCurve',
    Segments: sides.map((side, index) => compositeSegment(side, 'CONTINUOUS', index !== reversed)),
    SelfIntersect: 'unknown',
  });
  const bounded = (curve: CurveEntity, points = pointsOf(curve)): CurveEntity =>
    curve.type === 'IfcPolyline' ? curve : arcBetween(curve, points[0]!, points.at(-1)!);
  const strip = (edge: CurveEntity, other: CurveEntity): CurveEntity => {
    const [near, far] = [pointsOf(edge), pointsOf(other)];
    return composite(
      [
        bounded(edge, near),
        polyline(near.at(-1)!, far.at(-1)!),
        bounded(other, far),
        polyline(far[0]!, near[0]!),
      ],
      2,
    );
  };
  // Rules of IfcArbitraryClosedProfileDef and IfcSweptDiskSolid refuse a bare offset curve.
  const ring = (edge: CurveEntity): CurveEntity => {
    if (edge.type === 'IfcPolyline') return edge;
    const points = pointsOf(edge);
    const [start, half] = [points[0]!, points[points.length >> 1]!];
    return inTwoArcs(edge, start, half);
  };
  const solid = (
    edge: CurveEntity,
    other: CurveEntity,
    height: number,
    colour: number[],
    by: Operator2D | null,
  ): Reference => {
    if (dim === 3)
      return file.representation('AdvancedSweptSolid', [
        file.coloured(
          file.add('IfcSweptDiskSolid', [
            file.entity(closed ? ring(edge) : bounded(edge)),
            thickness,
            null,
            null,
            null,
          ]),
          colour,
        ),
      ]);
    const area = new Enumeration('AREA');
    const own = file.add('IfcArbitraryClosedProfileDef', [
      area,
      null,
      file.entity(closed ? ring(edge) : strip(edge, other)),
    ]);
    const profile = by ? file.add('IfcDerivedProfileDef', [area, null, own, file.entity(by), null]) : own;
    return file.solids(
      file.coloured(
        file.add('IfcExtrudedAreaSolid', [
          profile,
          file.placement(0, 0, 0),
          file.add('IfcDirection', [[0, 0, 1]]),
          height,
        ]),
        colour,
      ),
    );
  };
  const [basis, besideBasis] = [BasisCurve, offsetBy(thickness / 2)].map((curve) =>
    polyline(...pointsOf(curve)),
  );
  file.product(PROXY, 'Basis', site, [0, 0, 0], solid(basis!, besideBasis!, thickness * 2, GREY, null));
  file.product(
    PROXY,
    'Offset',
    site,
    [0, 0, 0],
    solid(
      offsetBy(entity.Distance),
      { ...offsetBy(entity.Distance + thickness), SelfIntersect: 'unknown' },
      thickness * 5,
      AMBER,
      operator,
    ),
  );
  return file;
}

function mapFile({ entity, projectUnit }: MapState): FileBuilder {
  const file = new FileBuilder(NAME, projectUnit);
  file.entity({ ...entity, TargetCRS: entity.TargetCRS ?? projectedCrs('Unknown') });
  file.product(
    PROXY,
    'Building',
    file.product('IfcSite', 'Site', null, [0, 0, 0]),
    [0, 0, 0],
    solidOf(file, prismOf({ shape: 'f', size: 10 / projectUnit.size }), AMBER),
  );
  return file;
}

/** The lab's entity exactly as it is, in a small whole file, to try in other viewers. */
export function exportIfc(state: LabState): string {
  return (
    state.kind === 'chain' ? chainFile(state) : state.kind === 'offset' ? offsetFile(state) : mapFile(state)
  ).finish();
}
