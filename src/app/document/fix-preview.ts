import { MathUtils } from 'three';
import type { Finding } from '../../core/checks/check.ts';
import { offsetCurvesOf } from '../../core/checks/evaluation.ts';
import type { Context } from '../../core/checks/rule.ts';
import { webIfcMatrix } from '../../core/geometry/engines.ts';
import { translationOf } from '../../core/geometry/matrices.ts';
import { evaluateTransform } from '../../core/geometry/transform.ts';
import { toTriple, type Triple } from '../../core/geometry/vectors.ts';
import { describeMotion } from '../../core/geometry/describe-motion.ts';
import { formatLonLat, formatMetres, formatNumber, sentence } from '../../core/text/wording.ts';
import { cartesianPositionOf, computedLinearFrame } from '../../core/placement/linear.ts';
import { transformEntityIn } from '../../core/placement/transforms.ts';
import { orNull } from '../../core/ifc/problem.ts';
import { metresPerUnit } from '../../core/ifc/units.ts';
import { claimsOf } from '../../core/map/claims.ts';
import type { Area } from '../../core/map/crs/catalogue.ts';
import type { LonLat } from '../../core/map/crs/crs.ts';
import { convergenceAt, trueNorthOnMap } from '../../core/map/diagnosis/evidence.ts';
import { landingOf } from '../../core/map/landing.ts';
import { whereaboutsOf } from './whereabouts.ts';

/** One half of a before and after. */
export type Picture = { caption: string } & (
  | { kind: 'axes'; matrix: number[] }
  | { kind: 'curve'; points: Triple[]; crossings: Triple[] }
  | { kind: 'position'; metresApart: number | null }
  | { kind: 'house'; size: number; angle: number; trueNorth: number | null }
  | { kind: 'earth'; footprint: LonLat[]; area: Area | null }
);

function axesPicture({ model }: Context, id: number, rule: string): Picture {
  const entity = transformEntityIn(model, id);
  const byWebIfc = rule === 'viewer-divergence' && 'Axis3' in entity;
  const matrix = (byWebIfc ? webIfcMatrix(entity) : evaluateTransform(entity).matrix).setPosition(0, 0, 0);
  const omitted = Object.keys(entity).filter(
    (name) => /Axis|RefDirection/.test(name) && entity[name as keyof typeof entity] === null,
  );
  const text = `${byWebIfc ? 'in web-ifc it' : 'it'} ${describeMotion(matrix)}${omitted.length > 0 ? `, with ${omitted.join(' and ')} left to a default` : ', and says so in full'}`;
  return { kind: 'axes', matrix: matrix.toArray(), caption: sentence(text) };
}

/** Where the model is in the wrong place, its size and its heading are beside the point. */
function mapPicture(context: Context, rule: string, movesFar: boolean): Picture | null {
  const { map } = whereaboutsOf(context);
  if (!map) return null;
  if (!movesFar && /GRF005|map-scale-units|unit-misnamed|north-mismatch/.test(rule)) {
    const landing = landingOf(context, context.georeference!.operation.entity);
    const north = rule === 'north-mismatch' ? trueNorthOnMap(context.model, landing) : null;
    const convergence = convergenceAt(landing);
    const side = (angle: number): string =>
      `${formatNumber(Math.abs(MathUtils.radToDeg(angle)), 1)}° ${angle > 0 ? 'west' : 'east'}`;
    const caption =
      north === null
        ? `10 m in the model is ${formatMetres(10 * map.size)} on the map.`
        : `TrueNorth is ${side(north)} of grid north.${convergence && Math.abs(convergence) > 1e-3 ? ` The meridian runs ${side(convergence)}.` : ''}`;
    const angle = map.angle + (landing.frame.signs[1] < 0 ? Math.PI : 0);
    return {
      kind: 'house',
      size: map.size,
      angle,
      trueNorth: north === null ? null : north + Math.PI / 2,
      caption,
    };
  }
  const site = /^site-(?!elevation)/.test(rule) && !movesFar ? claimsOf(context.model).site?.lonLat : null;
  if (site)
    return { kind: 'earth', footprint: [site], area: null, caption: `The site says ${formatLonLat(site)}.` };
  const { lonLat } = landingOf(context, context.georeference!.operation.entity);
  const caption = lonLat
    ? `At ${formatLonLat(lonLat)}.`
    : map.crs
      ? 'Nowhere on Earth.'
      : 'On a map that is not known.';
  return { kind: 'earth', footprint: lonLat ? map.footprint : [], area: map.area, caption };
}

/** What a finding is about, as it stands in one state of the model. */
export function pictureOf(
  context: Context,
  { entity: id, rule }: Finding,
  movesFar: boolean,
): Picture | null {
  const { model } = context;
  if (id === null) return null;
  if (model.isA(id, 'IfcCartesianTransformationOperator') || model.isA(id, 'IfcPlacement'))
    return orNull(() => axesPicture(context, id, rule));
  if (model.isA(id, 'IfcLinearPlacement')) {
    const stated = cartesianPositionOf(model.get(id));
    const metresApart =
      stated &&
      translationOf(stated.matrix).distanceTo(translationOf(computedLinearFrame(model.get(id)))) *
        metresPerUnit(model);
    const caption =
      metresApart === null
        ? 'There is no fallback position.'
        : metresApart > 1e-6
          ? `The fallback is ${formatMetres(metresApart)} from the station.`
          : 'The fallback is at the station.';
    return { kind: 'position', metresApart, caption };
  }
  const curve = offsetCurvesOf(model).curves.find((other) => other.id === id);
  if (!curve) return mapPicture(context, rule, movesFar);
  const { points, crossings, selfIntersects } = curve.result;
  const caption = `SelfIntersect says ${curve.entity.SelfIntersect}, which is ${curve.entity.SelfIntersect === selfIntersects ? 'right' : 'wrong'}.`;
  return {
    kind: 'curve',
    points: points.map(toTriple),
    crossings: crossings.slice(0, 50).map(toTriple),
    caption,
  };
}
