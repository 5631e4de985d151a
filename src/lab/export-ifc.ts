import { buildCurve } from '../geometry/curves/build.ts';
import { isOperator } from '../geometry/transform.ts';
import { projectedCrs } from '../ifc/entities/coordinate-operations.ts';
import { FileBuilder } from '../ifc/file-builder.ts';
import { lengthUnitOfSize, METRE } from '../ifc/units.ts';
import { F_OUTLINE } from '../scene/shapes.ts';
import { Enumeration, type Reference } from '../step/values.ts';
import type { LabState, MapState, OffsetState, OperatorState } from './state.ts';

const NAME = 'IFC Transform Lab export';
const PROXY = 'IfcBuildingElementProxy';

const letter = (file: FileBuilder, size: number, colour: number[]): Reference =>
  file.solids(
    file.coloured(
      file.extrusion(
        F_OUTLINE.map((point) => point.map((value) => Number((value * size).toPrecision(12)))),
        0,
        0.35 * size,
      ),
      colour,
    ),
  );
const GREY = [0.7, 0.7, 0.7];
const AMBER = [0.95, 0.65, 0.2];

function operatorFile({ entity, size }: OperatorState): FileBuilder {
  const file = new FileBuilder(NAME, lengthUnitOfSize(1 / size));
  const site = file.product('IfcSite', 'Site', null, [0, 0, 0]);
  file.product(PROXY, 'Original', site, [0, 0, 0], letter(file, size, GREY));
  const shape = letter(file, size, AMBER);
  if (isOperator(entity))
    file.product(PROXY, 'Transformed', site, [0, 0, 0], file.instances([file.map(shape), entity]));
  else
    file.placedProduct(
      PROXY,
      'Transformed',
      site,
      file.add('IfcLocalPlacement', [site.placement, file.entity(entity)]),
      shape,
    );
  return file;
}

/** A closed 2D offset becomes a slab and an open one a thin wall. A 3D one becomes a tube. */
function offsetFile({ entity, angleUnit, range, join, operator, tolerance }: OffsetState): FileBuilder {
  const file = new FileBuilder(NAME, METRE, angleUnit);
  const site = file.product('IfcSite', 'Site', null, [0, 0, 0]);
  const thickness = Math.max(Math.abs(entity.Distance) / 10, tolerance * 4);
  const basis = buildCurve(entity.BasisCurve, { radiansPerUnit: angleUnit.size, range, join });
  const [Trim1, Trim2] = range.map((value) => [{ type: 'IfcParameterValue', value }]);
  const BasisCurve = basis.window
    ? {
        type: 'IfcTrimmedCurve',
        BasisCurve: entity.BasisCurve,
        Trim1,
        Trim2,
        SenseAgreement: true,
        MasterRepresentation: 'PARAMETER',
      }
    : entity.BasisCurve;

  const solid = (curve: Reference, height: number, colour: number[], transformed: boolean): Reference => {
    if (basis.dim === 3)
      return file.representation('AdvancedSweptSolid', [
        file.coloured(file.add('IfcSweptDiskSolid', [curve, thickness, null, null, null]), colour),
      ]);
    const area = new Enumeration('AREA');
    const own = basis.closed
      ? file.add('IfcArbitraryClosedProfileDef', [area, null, curve])
      : file.add('IfcCenterLineProfileDef', [area, null, curve, thickness]);
    const profile =
      transformed && operator
        ? file.add('IfcDerivedProfileDef', [area, null, own, file.entity(operator), null])
        : own;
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
  file.product(PROXY, 'Basis', site, [0, 0, 0], solid(file.entity(BasisCurve), thickness * 2, GREY, false));
  file.product(
    PROXY,
    'Offset',
    site,
    [0, 0, 0],
    solid(file.entity({ ...entity, BasisCurve }), thickness * 5, AMBER, true),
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
    letter(file, 10 / projectUnit.size, AMBER),
  );
  return file;
}

/** The lab's entity exactly as it is, in a small whole file, to try in other viewers. */
export function exportIfc(state: LabState): string {
  return (
    state.kind === 'operator'
      ? operatorFile(state)
      : state.kind === 'offset'
        ? offsetFile(state)
        : mapFile(state)
  ).finish();
}
