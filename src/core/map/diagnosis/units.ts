// What the units call for, whatever the offsets turn out to be.
import { Vector3 } from 'three';
import { medianOf } from '../../geometry/median.ts';
import type { CoordinateOperation, MapConversion } from '../../ifc/entities/coordinate-operations.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { misnamingOf, type Misnaming } from '../../ifc/unit-names.ts';
import { lengthUnitOfSize, metresPerUnit, type Unit } from '../../ifc/units.ts';
import { anchorsOf } from '../../placement/anchors.ts';
import { extentOf } from '../../placement/extent/extent.ts';
import { tidy } from '../../text/wording.ts';
import { mapUnitIdOf, type StatedOperation } from '../claims.ts';
import { frameIn } from '../georeference.ts';
import type { Locatable } from '../landing.ts';
import { scaleFitsUnits } from '../map-frame.ts';

export interface UnitVerdict {
  /** MapUnit's name and factor disagree. */
  misnaming: (Misnaming & { id: number }) | null;
  /** MapUnit, if it is not the CRS's unit. */
  wrongUnit: Unit | null;
  /** What the map is really in; null if nothing says. */
  unit: Unit | null;
  /** The Scale that `unit` calls for, if Scale is not it. */
  neededScale: number | null;
  /** The geometry has a plausible size only with the Scale as it is, so the project's unit may be what is wrong. */
  sizeObjects: boolean;
  /** With `unit` and `neededScale`. Its offsets are the numbers that were written. */
  operation: CoordinateOperation;
}

const FACTORS = ['FactorX', 'FactorY', 'FactorZ'] as const;

/** No projection in use for building distorts by more. */
const PLAUSIBLE_DISTORTION = 0.05;

export const implausibleFactorsOf = (conversion: MapConversion): (typeof FACTORS)[number][] =>
  FACTORS.filter(
    (name) => (conversion[name] ?? 1) > 0 && Math.abs((conversion[name] ?? 1) - 1) > PLAUSIBLE_DISTORTION,
  );

const standsInForScale = ({ Scale }: MapConversion, factor: number, needed: number): boolean =>
  !scaleFitsUnits(factor, 1) && scaleFitsUnits((Scale ?? 1) * factor, needed);

/** Whether the factors do the change of units that is Scale's job. */
export const unitsAreInFactors = (conversion: MapConversion, needed: number): boolean =>
  [conversion.FactorX, conversion.FactorY].every((factor = 1) =>
    standsInForScale(conversion, factor, needed),
  );

/** With the right Scale. A factor that stood in for it gives that part up. */
export function withScale(conversion: MapConversion, Scale: number): MapConversion {
  const next = { ...conversion, Scale };
  for (const name of FACTORS) {
    const factor = conversion[name];
    if (factor !== undefined && standsInForScale(conversion, factor, Scale))
      next[name] = tidy((factor * (conversion.Scale ?? 1)) / Scale);
  }
  return next;
}

/** The ratio of the units, times the surveyor's factor if the wrong Scale has one in it, as 0.9996 does. */
export function scaleFor(written: number, needed: number, unitRatio: number): number {
  const usual = [needed / unitRatio, 1];
  const factor = usual.map((whole) => written / whole).find((rest) => scaleFitsUnits(rest, 1)) ?? 1;
  // Less than this is the rounding of a foot.
  return tidy(needed * (Math.abs(factor - 1) < 1e-5 ? 1 : factor));
}

const SAMPLES = 9;

/** Whether a typical element's size is implausible in the project's unit, and plausible at `times` that. */
function isSizedFor(model: Model, times: number): boolean {
  const anchors = anchorsOf(model);
  const step = Math.ceil(anchors.length / SAMPLES);
  const sizes = anchors
    .filter((_, index) => index % step === 0)
    .flatMap(({ element }) => extentOf(model, element)?.getSize(new Vector3()).length() ?? []);
  const metres = medianOf(sizes) * metresPerUnit(model);
  // One small part is no evidence, but a model made only of specks is.
  const isOdd = metres > 1000 || (metres < 0.02 && sizes.length >= 5);
  return isOdd && metres * times > 0.1 && metres * times < 200;
}

/** `assumed` is the map's unit, for when the CRS does not settle it. */
export function weighUnits(
  { model, geodesy }: Locatable,
  stated: StatedOperation,
  assumed?: Unit,
): UnitVerdict {
  const { entity } = stated;
  const { crs, unit: written } = frameIn(model, geodesy, entity);
  const id = mapUnitIdOf(model, stated);
  const misnamed = id === null ? null : orNull(() => misnamingOf(model.get(id)));
  const misnaming = misnamed && { ...misnamed, id: id! };
  const target = entity.TargetCRS;
  const mayRelabel = target?.type === 'IfcProjectedCRS' && (misnaming || entity.type !== 'IfcRigidOperation');
  const unit = (mayRelabel && (assumed ?? (crs && lengthUnitOfSize(crs.unitSize)))) || written;
  const unitRatio = written && unit ? written.size / unit.size : 1;
  const wrongUnit = Math.abs(unitRatio - 1) > 1e-6 ? written : null;
  const operation =
    mayRelabel && (wrongUnit || misnaming) ? { ...entity, TargetCRS: { ...target, MapUnit: unit } } : entity;

  const verdict = {
    misnaming,
    wrongUnit,
    unit: wrongUnit ? unit : written,
    neededScale: null,
    sizeObjects: false,
    operation,
  };
  const needed = frameIn(model, geodesy, operation).neededScale;
  if (operation.type === 'IfcRigidOperation' || needed === null) return verdict;
  const scale = operation.Scale ?? 1;
  if (scaleFitsUnits(scale, needed)) return verdict;
  const neededScale = scaleFor(scale, needed, unitRatio);
  const sizeObjects =
    !unitsAreInFactors(operation, needed) && isSizedFor(model, (scale * unitRatio) / needed);
  return { ...verdict, neededScale, sizeObjects, operation: withScale(operation, neededScale) };
}
