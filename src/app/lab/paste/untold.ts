import { listOf } from '../../../core/text/wording.ts';
import {
  asConversion,
  type CoordinateOperation,
  type CrsEntity,
} from '../../../core/ifc/entities/coordinate-operations.ts';
import { isEntity, isList, type Entity, type Value } from '../../../core/ifc/entities/description.ts';
import type { Model } from '../../../core/ifc/model.ts';
import { orNull } from '../../../core/ifc/problem.ts';
import {
  DEGREE,
  LENGTH_UNITS,
  METRE,
  pluralOf,
  RADIAN,
  readUnit,
  unitsOf,
  type Unit,
} from '../../../core/ifc/units.ts';
import type { Geodesy } from '../../../core/map/crs/load.ts';
import { mapFrameOf, scaleFitsUnits } from '../../../core/map/map-frame.ts';
import { namesOf, type Missing } from './needs.ts';

// A few lines out of a file leave things unsaid. Each is assumed in the open, for the user to put right.

export interface Answers {
  projectUnit?: Unit;
  mapUnit?: Unit;
  angleUnit?: Unit;
  crs?: CrsEntity;
}

/** What the lines do tell of their units, and the register that tells a CRS's. */
export interface Told {
  length: Unit | null;
  angle: Unit | null;
  geodesy: Geodesy | null;
}

export type Untold = { text: string } & (
  { about: 'projectUnit' | 'mapUnit' | 'angleUnit'; unit: Unit } | { about: 'crs' }
);

/** The project's unit of a kind: the assigned one or, as grep leaves it, the only one that nothing else uses. */
export function toldUnit(
  model: Model,
  kind: 'LENGTHUNIT' | 'PLANEANGLEUNIT',
  usedElsewhere: (id: number) => boolean,
): Unit | null {
  const { assignmentId, lengthId, length, angle, problems } = unitsOf(model);
  if (kind === 'LENGTHUNIT' && lengthId !== null) return length;
  if (assignmentId !== null) {
    const isWhole = problems.length === 0 && needsNothing(model, assignmentId);
    return kind === 'PLANEANGLEUNIT' && (angle !== RADIAN || isWhole) ? angle : null;
  }
  const loose = [...model.all('IfcNamedUnit')]
    .filter((unit) => orNull(() => unit.text('UnitType')) === kind && !usedElsewhere(unit.id))
    .map((unit) => orNull(() => readUnit(unit)));
  // A file in degrees has a radian too, to define them, so a radian alone proves nothing.
  const [only] = loose;
  return loose.length === 1 && only && only.name !== RADIAN.name ? only : null;
}

const needsNothing = (model: Model, assignmentId: number): boolean =>
  orNull(() =>
    model
      .get(assignmentId)
      .references('Units')
      .every((id) => model.has(id)),
  ) ?? false;

/** The parameters that trim a circle or an ellipse, which are angles. */
function trimAnglesIn(value: Value | undefined): number[] {
  if (isList(value)) return value.flatMap(trimAnglesIn);
  if (!isEntity(value)) return [];
  const parent = value.BasisCurve ?? value.ParentCurve;
  const own =
    isEntity(parent) && /Circle|Ellipse/.test(parent.type)
      ? [value.Trim1, value.Trim2, value.SegmentStart, value.SegmentLength].flat()
      : [];
  return [
    ...own.flatMap((trim) =>
      isEntity(trim) && trim.type === 'IfcParameterValue' ? [Number(trim.value)] : [],
    ),
    ...Object.values(value as Entity).flatMap(trimAnglesIn),
  ];
}

export function angleUnitFor(
  curves: Value,
  told: Unit | null,
  answers: Answers,
): { unit: Unit | null; untold: Untold[] } {
  const angles = trimAnglesIn(curves);
  if (told || angles.length === 0) return { unit: told, untold: [] };
  const isLarge = angles.some((angle) => Math.abs(angle) > 2 * Math.PI + 0.01);
  const unit = answers.angleUnit ?? (isLarge ? DEGREE : RADIAN);
  const reason = answers.angleUnit
    ? ''
    : ` They are read as ${pluralOf(unit)}, because ${isLarge ? 'one is' : 'none is'} above 2π.`;
  return {
    unit,
    untold: [
      { about: 'angleUnit', unit, text: `The lines do not tell the unit of the arc’s angles.${reason}` },
    ],
  };
}

interface MapLines {
  model: Model;
  entity: CoordinateOperation;
  missing: readonly Missing[];
  told: Unit | null;
  /** The lab's, from before. */
  earlierCrs: CrsEntity | null;
  geodesy: Geodesy | null;
}

export function mapSettingsFor(
  { model, entity: read, missing, told, earlierCrs, geodesy }: MapLines,
  answers: Answers,
): { entity: CoordinateOperation; projectUnit: Unit; untold: Untold[] } {
  const untold: Untold[] = [];
  const lacking =
    missing.length > 0
      ? `The lines lack ${listOf(namesOf(model, missing))}`
      : 'The lines have no readable TargetCRS';
  let TargetCRS = read.TargetCRS ?? answers.crs ?? earlierCrs;
  if (!read.TargetCRS) {
    const kept =
      TargetCRS && !answers.crs
        ? ` ${TargetCRS.Name ?? 'The CRS'} is kept from before, so the place on Earth may be wrong.`
        : '';
    untold.push({
      about: 'crs',
      text: `${lacking}, so they do not tell the map.${kept}${answers.crs ? ` You chose ${answers.crs.Name}.` : ''}`,
    });
  }
  const lacksUnit = read.TargetCRS?.type === 'IfcProjectedCRS' && missing.length > 0;
  if (lacksUnit && TargetCRS?.type === 'IfcProjectedCRS')
    TargetCRS = { ...TargetCRS, MapUnit: answers.mapUnit ?? null };
  const entity = { ...read, TargetCRS };
  const { unit, angular } = mapFrameOf(entity, METRE, geodesy);
  const mapUnit = (!angular && unit) || METRE;
  if (lacksUnit)
    untold.push({
      about: 'mapUnit',
      unit: mapUnit,
      text: `${lacking}, so they do not tell the map’s unit.${answers.mapUnit ? '' : ` It is taken as ${pluralOf(mapUnit)}.`}`,
    });
  if (told) return { entity, projectUnit: told, untold };

  const scale = asConversion(entity).Scale ?? 1;
  const [fitting] = LENGTH_UNITS.filter(({ size }) => scaleFitsUnits(scale, size / mapUnit.size)).sort(
    (a, b) => Math.abs(a.size - scale * mapUnit.size) - Math.abs(b.size - scale * mapUnit.size),
  );
  const projectUnit = answers.projectUnit ?? fitting ?? METRE;
  const reason =
    fitting && entity.type !== 'IfcRigidOperation'
      ? ', because Scale fits that. Whether Scale is right shows only once you set the real unit'
      : '';
  untold.push({
    about: 'projectUnit',
    unit: projectUnit,
    text: `The lines do not tell the project’s unit.${answers.projectUnit ? '' : ` It is taken as ${pluralOf(projectUnit)}${reason}.`}`,
  });
  return { entity, projectUnit, untold };
}
