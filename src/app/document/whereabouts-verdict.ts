// What a file's claims about its place add up to, by the field's levels of georeferencing (LoGeoRef).
import { Vector3 } from 'three';
import type { Finding } from '../../core/checks/check.ts';
import type { Context } from '../../core/checks/rule.ts';
import { boxAround, diagonalOf } from '../../core/geometry/boxes.ts';
import { describeMotion } from '../../core/geometry/describe-motion.ts';
import { isIdentity, translationOf } from '../../core/geometry/matrices.ts';
import { toTriple } from '../../core/geometry/vectors.ts';
import { orNull } from '../../core/ifc/problem.ts';
import { placementOwnersOf } from '../../core/ifc/products.ts';
import { lengthWording, metresPerUnit, unitsOf } from '../../core/ifc/units.ts';
import { claimsOf } from '../../core/map/claims.ts';
import { distanceBetween } from '../../core/map/crs/crs.ts';
import { sitePointOf } from '../../core/map/landing.ts';
import { chosenPosition, defaultAt } from '../../core/map/site.ts';
import { trueNorthOf } from '../../core/operations/georeference/agreement.ts';
import { placementsInUse } from '../../core/operations/move/placements.ts';
import { middleOfModel, mapSizeIn, middleInMetres } from '../../core/placement/anchors.ts';
import { hullOfModel, middleInPlan } from '../../core/placement/middle-in-plan.ts';
import { formatDegrees, formatLonLat, formatMetres } from '../../core/text/wording.ts';

export interface Level {
  level: 10 | 20 | 30 | 40 | 50;
  title: string;
  /** Whether the file says where it is in this way. */
  present: boolean;
  says: string;
  id: number | null;
  /** How far this is from the other claims. */
  gaps: { text: string; agrees: boolean }[];
}

export interface Verdict {
  tone: 'success' | 'info' | 'warning' | 'error';
  headline: string;
  text: string;
  next: 'georeference' | 'rebase' | 'findings' | null;
  levels: Level[];
}

/** A site's latitude and longitude name some point of it, and are often given to whole seconds. */
const SAME_PLACE_METRES = 100;
const SAME_ANGLE = (0.5 * Math.PI) / 180;

const gapOf = (metres: number, slack = 0): Level['gaps'][number] => ({
  text:
    metres < 0.05
      ? 'Agrees with the conversion'
      : `${formatMetres(Number(metres.toPrecision(3)))} from the conversion`,
  agrees: metres < SAME_PLACE_METRES + slack,
});

function addressOf({ model }: Context): Level {
  const level = { level: 10, title: 'Postal address', gaps: [] } satisfies Partial<Level>;
  for (const owner of [...model.all('IfcBuilding'), ...model.all('IfcSite')]) {
    const address = orNull(() => owner.get(owner.isA('IfcSite') ? 'SiteAddress' : 'BuildingAddress'));
    if (!address) continue;
    const parts = [
      ...(orNull(() => address.list('AddressLines')) ?? []),
      ...['PostalCode', 'Town', 'Country'].map((name) => address.text(name)),
    ];
    const says = parts
      .filter((part) => typeof part === 'string')
      .filter((part) => part.trim())
      .join(', ');
    if (says) return { ...level, present: true, says: says.slice(0, 200), id: address.id };
  }
  return { ...level, present: false, says: 'None', id: null };
}

function sitePositionOf({ model, georeference }: Context): Level {
  const { site } = claimsOf(model);
  const stated = chosenPosition(site);
  const whose = site?.lonLat && defaultAt(site.lonLat);
  const mapped = site && georeference?.locate(sitePointOf(model, site.id)).lonLat;
  const height =
    typeof site?.elevation === 'number' ? `, at ${lengthWording(unitsOf(model).length)(site.elevation)}` : '';
  return {
    level: 20,
    title: 'Site’s latitude and longitude',
    present: stated !== null,
    says: stated
      ? formatLonLat(stated) + height
      : whose
        ? `Never set: it is ${whose}`
        : site?.lonLat
          ? `${formatLonLat(site.lonLat)}, which is no real place`
          : site
            ? 'None'
            : 'There is no site',
    id: site?.id ?? null,
    gaps:
      stated && mapped
        ? [
            gapOf(
              distanceBetween(stated, mapped),
              diagonalOf(boxAround(hullOfModel(model))) * metresPerUnit(model),
            ),
          ]
        : [],
  };
}

/** How far an offset, read as map coordinates, is from where the conversion puts that point of the model. */
function gapsOfOffset({ model, georeference }: Context, offset: Vector3, point: Vector3): Level['gaps'] {
  const { unit, angular } = georeference?.frame ?? {};
  if (!georeference || !unit || angular) return [];
  const mapped = point.clone().applyMatrix4(georeference.matrix).multiplyScalar(unit.size);
  return [gapOf(mapped.addScaledVector(offset, -metresPerUnit(model)).setZ(0).length())];
}

function placementLevelOf(context: Context): Level {
  const { model } = context;
  const outer = placementsInUse(model).filter(({ depth }) => depth <= 2);
  const far = outer.find(({ world }) => translationOf(world!).length() >= mapSizeIn(model));
  const spatial = outer.filter(({ id }) =>
    placementOwnersOf(model)
      .get(id)
      ?.some((owner) => model.isA(owner.id, 'IfcSpatialStructureElement')),
  );
  const shown = far ?? spatial.find(({ world }) => !isIdentity(world!)) ?? spatial[0];
  const motion = shown && describeMotion(shown.world!, { length: lengthWording(unitsOf(model).length) });
  return {
    level: 30,
    title: 'Map coordinates in a placement',
    present: far !== undefined,
    says: far
      ? `It ${motion}`
      : shown && !isIdentity(shown.world!)
        ? `None: the outer placement ${motion}`
        : 'None',
    id: shown?.id ?? null,
    gaps: far ? gapsOfOffset(context, translationOf(far.world!), translationOf(far.world!)) : [],
  };
}

function contextLevelOf(context: Context): Level {
  const { model, georeference } = context;
  const { wcs, trueNorth, contextId } = claimsOf(model);
  const offset = wcs ? translationOf(wcs.matrix) : new Vector3();
  const isFar = offset.length() >= mapSizeIn(model);
  const [x = 0, y = 1] = trueNorth?.direction ?? [];
  const angle = Math.atan2(-x, y);
  const gaps = isFar ? gapsOfOffset(context, offset, offset) : [];
  if (trueNorth && georeference?.locate(toTriple(middleOfModel(model))).lonLat) {
    const apart = new Vector3(x, y).angleTo(new Vector3(...trueNorthOf(model, georeference)));
    gaps.push({
      text:
        apart < 1e-4
          ? 'North agrees with the conversion'
          : `North is ${formatDegrees(apart)} from the conversion’s`,
      agrees: apart < SAME_ANGLE,
    });
  }
  const says = [
    trueNorth &&
      (Math.abs(angle) < 1e-9
        ? 'TrueNorth is along Y'
        : `TrueNorth is ${formatDegrees(Math.abs(angle))} ${angle > 0 ? 'anticlockwise' : 'clockwise'} from Y`),
    wcs &&
      !isIdentity(wcs.matrix) &&
      `The WorldCoordinateSystem ${describeMotion(wcs.matrix, { length: lengthWording(unitsOf(model).length) })}`,
  ];
  return {
    level: 40,
    title: 'North and offset in the context',
    present: isFar || Math.abs(angle) > 1e-9,
    says: says.filter(Boolean).join('. ') || 'None',
    id: contextId,
    gaps,
  };
}

function conversionLevelOf({ model, georeference }: Context): Level {
  const crs =
    georeference && (georeference.frame.crs?.label ?? georeference.operation.entity.TargetCRS?.Name);
  const says = georeference
    ? (crs ?? 'To a CRS with no name')
    : model.idsOf('IfcCoordinateOperation').length > 0
      ? 'It cannot be read'
      : 'None';
  return {
    level: 50,
    title: 'Map conversion',
    present: georeference !== null,
    says,
    id: georeference?.operation.id ?? null,
    gaps: [],
  };
}

function judge(context: Context, findings: readonly Finding[], site: Level): Omit<Verdict, 'levels'> {
  const { model, georeference } = context;
  const isAboutDistance = ({ rule }: Finding): boolean =>
    rule === 'far-from-origin' || rule === 'cancelling-offsets';
  const far = findings.find(({ rule }) => rule === 'far-from-origin');
  if (!georeference) {
    if (far) {
      const text = `It is ${formatMetres(Math.hypot(...middleInMetres(model)))} from its origin, so it was probably drawn at map coordinates, but the file does not say of which map.`;
      return { tone: 'warning', headline: 'Far out, on no map', text, next: 'rebase' };
    }
    const unset = findings.find(({ rule }) => rule === 'site-default-position');
    return site.present && !unset
      ? {
          tone: 'info',
          headline: 'Only roughly located',
          text: 'The site has a latitude and longitude, but nothing ties the model’s coordinates to a map, so it cannot be laid over a survey.',
          next: 'georeference',
        }
      : {
          tone: 'info',
          headline: 'Not georeferenced',
          text: unset?.summary ?? 'Nothing in the file says where on Earth it is.',
          next: 'georeference',
        };
  }
  const fault = findings.find(
    (finding) => finding.severity !== 'info' && finding.category === 'map' && !isAboutDistance(finding),
  );
  if (fault) {
    const headline =
      fault.severity === 'error' ? 'Georeferenced, but wrongly' : 'Georeferenced, with a doubt';
    return {
      tone: fault.severity,
      headline,
      text: fault.summary,
      next: fault.fixes.length > 0 ? 'findings' : 'georeference',
    };
  }
  const { lonLat } = georeference.locate(middleInPlan(model));
  if (!lonLat)
    return {
      tone: 'warning',
      headline: 'On a map that is not known',
      text: georeference.frame.crsProblem ?? 'Its coordinates are nowhere on Earth.',
      next: 'georeference',
    };
  const distant = findings.find(isAboutDistance);
  if (distant)
    return {
      tone: 'warning',
      headline: 'Georeferenced, but with map-sized numbers',
      text: distant.summary,
      next: 'rebase',
    };
  const [gap] = site.gaps;
  const evidence = !gap
    ? 'The site gives no position to check that against.'
    : gap.agrees
      ? 'The site’s own position agrees.'
      : `The site’s own position is ${gap.text}.`;
  return {
    tone: gap?.agrees ? 'success' : 'info',
    headline: 'Georeferenced',
    text: `Its middle is at ${formatLonLat(lonLat)}. ${evidence}`,
    next: null,
  };
}

export function verdictOf(context: Context, findings: readonly Finding[]): Verdict {
  const site = sitePositionOf(context);
  const levels = [
    conversionLevelOf(context),
    contextLevelOf(context),
    placementLevelOf(context),
    site,
    addressOf(context),
  ];
  return { ...judge(context, findings, site), levels };
}
