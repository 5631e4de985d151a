// The usual mistakes in a conversion's offsets, and how each is undone.
import { originOf, withOrigin, type CoordinateOperation } from '../../ifc/entities/coordinate-operations.ts';
import {
  FOOT,
  lengthUnitOfSize,
  METRE,
  MILLIMETRE,
  pluralOf,
  sameSize,
  unitsOf,
  type Unit,
} from '../../ifc/units.ts';
import { nearlySameSize } from '../../ifc/unit-names.ts';
import { formatNumber, tidy } from '../../text/wording.ts';
import { claimsOf } from '../claims.ts';
import { centreOf, distanceBetween, type Crs } from '../crs/crs.ts';
import { isPlausibleHeight } from '../heights.ts';
import { landingOf, SITE_TOLERANCE_METRES, type Locatable } from '../landing.ts';
import { chosenPosition } from '../site.ts';
import type { UnitVerdict } from './units.ts';

export interface Slip {
  /** `as-labelled` is no mistake: the offsets are in MapUnit, which is not the CRS's unit. */
  kind: 'as-labelled' | 'units' | 'height' | 'degrees' | 'swapped' | 'negated' | 'prefix' | 'crs';
  /** How much evidence it takes to believe in it, on the scale of evidence.ts. */
  cost: number;
  /** "Eastings and Northings are swapped" */
  fault: string;
  /** "swap Eastings and Northings" */
  action: string;
}

/** A guess at what went wrong, and the operation that was meant if so. */
export interface Hypothesis {
  slips: Slip[];
  operation: CoordinateOperation;
}

type Undoing = [Slip, CoordinateOperation];
type Mistake = (subject: Locatable, operation: CoordinateOperation, units: UnitVerdict) => Undoing[];

/** Shrinking any numbers enough brings them to the grid's origin, which may well be in its area. */
const NEAR_ORIGIN_METRES = 20_000;

const wrongUnits: Mistake = (subject, operation, { unit, wrongUnit, misnaming }) => {
  const origin = originOf(operation);
  if (unit?.kind !== 'LENGTHUNIT' || origin.every((value) => value === 0)) return [];
  // A unit is likelier if the file has it somewhere, and a factor that contradicts its own name is poor evidence.
  const costs: [Unit | null | undefined, number][] = [
    [misnaming ? null : wrongUnit, 0],
    [unitsOf(subject.model).length, 1.5],
    [METRE, 2.5],
    [MILLIMETRE, 2.5],
    [misnaming?.actual, 3],
    [misnaming?.named, 3],
    [FOOT, 4],
    [lengthUnitOfSize(0.01), 5.5],
  ];
  return costs.flatMap(([written, cost], at): Undoing[] => {
    // A foot and a survey foot land too close together for a guess to choose between them.
    const isTried = (other?: Unit | null): boolean =>
      !!other && (cost === 0 ? sameSize : nearlySameSize)(other.size, written!.size);
    if (!written || isTried(unit) || costs.slice(0, at).some(([other]) => isTried(other))) return [];
    const scaled = origin.map((value) => tidy((value * written.size) / unit.size));
    const vanishes = cost > 0 && Math.hypot(scaled[0]!, scaled[1]!) * unit.size < NEAR_ORIGIN_METRES;
    const slip: Slip = {
      kind: cost === 0 ? 'as-labelled' : 'units',
      cost: cost + (vanishes ? 4 : 0),
      fault: `Eastings and Northings make sense only as ${pluralOf(written)}`,
      action: `convert the offset from ${pluralOf(written)} to ${pluralOf(unit)}`,
    };
    return [[slip, withOrigin(operation, scaled)]];
  });
};

const swapped: Mistake = (_, operation) => {
  const [east, north] = originOf(operation);
  const slip: Slip = {
    kind: 'swapped',
    cost: 1,
    fault: 'Eastings and Northings are swapped',
    action: 'swap Eastings and Northings',
  };
  return east === north ? [] : [[slip, withOrigin(operation, [north, east])]];
};

const SIGN_SLIPS: [east: number, north: number, fault: string, action: string][] = [
  [-1, -1, 'Eastings and Northings have the wrong signs', 'change the signs of Eastings and Northings'],
  [-1, 1, 'Eastings has the wrong sign', 'change the sign of Eastings'],
  [1, -1, 'Northings has the wrong sign', 'change the sign of Northings'],
];

/** What southern grids add to their northings, so that they are positive. */
const FALSE_NORTHING = 10_000_000;

const negated: Mistake = (subject, operation) => {
  const [east, north] = originOf(operation);
  const { crs, unit } = landingOf(subject, operation).frame;
  // A grid that counts west or south is read with either sign already.
  if (crs?.signs.includes(-1)) return [];
  const undoings = SIGN_SLIPS.filter(([x, y]) => (x === y ? east || north : east && north)).map(
    ([x, y, fault, action]): Undoing => [
      { kind: 'negated', cost: 2.5, fault, action },
      withOrigin(operation, [east * x + 0, north * y + 0]),
    ],
  );
  const equator =
    north < 0 && unit?.size === 1 && crs?.area && crs.fromLonLat([centreOf(crs.area)[0], 0])?.[1];
  if (!equator || Math.abs(equator - FALSE_NORTHING) > 1000) return undoings;
  const slip: Slip = {
    kind: 'negated',
    cost: 1,
    fault: 'Northings lacks the 10,000 km that this CRS adds south of the equator',
    action: 'add 10,000 km to Northings',
  };
  return [...undoings, [slip, withOrigin(operation, [east, tidy(north + FALSE_NORTHING)])]];
};

const inDegrees: Mistake = (subject, operation) => {
  const [east, north] = originOf(operation);
  const { frame } = landingOf(subject, operation);
  const areAngles = Math.abs(east) <= 180 && Math.abs(north) <= 90 && east % 1 !== 0 && north % 1 !== 0;
  const onMap = areAngles && !frame.angular && frame.mapOf([east, north]);
  const slip: Slip = {
    kind: 'degrees',
    cost: 1,
    fault: 'Eastings and Northings are degrees of longitude and latitude',
    action: 'turn the longitude and latitude into map coordinates',
  };
  return onMap
    ? [
        [
          slip,
          withOrigin(
            operation,
            onMap.map((value) => Number(value.toFixed(3))),
          ),
        ],
      ]
    : [];
};

const onCrs = (operation: CoordinateOperation, code: number): CoordinateOperation => ({
  ...operation,
  TargetCRS: { ...operation.TargetCRS!, Name: `EPSG:${code}` },
});

const ZONE = /(?<=zone |GK|TM)\d+/;
const millionsIn = (easting: number): number => Math.floor(easting / 1e6);

/** The zone's number if the CRS's own eastings start with it, else 0. */
function ownPrefixOf({ area, label, fromLonLat }: Crs): number {
  const prefix = millionsIn((area && fromLonLat(centreOf(area))?.[0]) ?? 0);
  return prefix === Number(ZONE.exec(label)?.[0]) ? prefix : 0;
}

/** Some grids write the zone's number in front of the easting, and their twins do not. */
const zonePrefix: Mistake = (subject, operation) => {
  const { frame, map } = landingOf(subject, operation);
  const { crs } = frame;
  const zone = Number(ZONE.exec(crs?.label ?? '')?.[0]);
  if (!crs?.code || !zone || frame.unit?.size !== 1 || map[0] < 100_000) return [];
  const [east, north] = originOf(operation);
  const written = millionsIn(map[0]);
  const prefixed = (prefix: number): CoordinateOperation =>
    withOrigin(operation, [tidy(east + (prefix - written) * 1e6), north]);
  const own = ownPrefixOf(crs);
  if (written === own) return [];
  // Brandenburg writes zone 33 as a 3.
  if (written === 0 || written === zone || (zone === 33 && written === 3)) {
    const [fault, action] =
      written === 0
        ? [
            `Eastings lacks the zone’s number, ${zone}, that this CRS puts in front`,
            'put the zone’s number in front of Eastings',
          ]
        : [`Eastings has the zone’s number, ${written}, in front`, 'take the zone’s number off Eastings'];
    return [[{ kind: 'prefix', cost: 1, fault, action }, prefixed(own)]];
  }
  const Name = subject.geodesy?.lookUpEpsg(crs.code)?.name.replace(ZONE, String(written)) ?? null;
  const sibling = subject.geodesy?.resolveCrs({ Name, WellKnownText: null });
  if (typeof sibling !== 'object' || !sibling.code || operation.TargetCRS?.WellKnownText) return [];
  const slip: Slip = {
    kind: 'crs',
    cost: 3,
    fault: `Eastings starts with the number of zone ${written}, but the CRS is zone ${zone}`,
    action: `change the CRS to ${sibling.label}`,
  };
  return [[slip, onCrs(prefixed(ownPrefixOf(sibling)), sibling.code)]];
};

const MAX_OTHER_CRSS = 3;

/** The CRSs in which the numbers land on the site's own position. One on the same datum is likeliest. */
const otherCrs: Mistake = (subject, operation) => {
  const { geodesy, model } = subject;
  const site = chosenPosition(claimsOf(model).site);
  const { frame, map, lonLat } = landingOf(subject, operation);
  const { crs, unit } = frame;
  const isAtSite = (place = lonLat): boolean =>
    !!place && distanceBetween(place, site!) < SITE_TOLERANCE_METRES;
  if (
    !geodesy ||
    !site ||
    !crs?.code ||
    !unit ||
    frame.angular ||
    // Any small numbers land on a site that is at some grid's origin.
    Math.hypot(map[0], map[1]) * unit.size < SITE_TOLERANCE_METRES ||
    operation.TargetCRS?.WellKnownText ||
    isAtSite()
  )
    return [];
  const own = geodesy.definitionOf(crs.code);
  const fitting = geodesy
    .crssHolding(map[0] * unit.size, map[1] * unit.size, site)
    .filter((other) => isAtSite(other.lonLat) && geodesy.definitionOf(other.code)?.unitSize === own?.unitSize)
    .sort((a, b) => a.name.length - b.name.length);
  const kin = fitting.filter(({ code }) => geodesy.definitionOf(code)?.datum.code === own?.datum.code);
  return (kin.length > 0 ? kin : fitting).slice(0, MAX_OTHER_CRSS).map(({ code, name }) => [
    {
      kind: 'crs',
      cost: 3,
      fault: `The coordinates are those of another CRS`,
      action: `change the CRS to EPSG:${code} ${name}`,
    },
    onCrs(operation, code),
  ]);
};

/** The height is in another unit than the offsets, if only that puts the model near the ground. */
export function withPlausibleHeight(
  subject: Locatable,
  hypothesis: Hypothesis,
  units: UnitVerdict,
): Hypothesis {
  const { unit } = units;
  const { operation, slips } = hypothesis;
  const fits = (other: CoordinateOperation): boolean =>
    isPlausibleHeight(landingOf(subject, other).map[2] * unit!.size);
  if (unit?.kind !== 'LENGTHUNIT' || fits(operation)) return hypothesis;
  const [east, north] = originOf(operation);
  const written = originOf(units.operation)[2];
  for (const meant of [unit, unitsOf(subject.model).length]) {
    const next = withOrigin(operation, [east, north, tidy((written * meant.size) / unit.size)]);
    const slip: Slip = {
      kind: 'height',
      cost: 0,
      fault: `The height of ${formatNumber(written)} makes sense only as ${pluralOf(meant)}`,
      action:
        meant === unit
          ? 'keep the height'
          : `convert the height from ${pluralOf(meant)} to ${pluralOf(unit)}`,
    };
    if (fits(next)) return { slips: [...slips, slip], operation: next };
  }
  return hypothesis;
}

/** Every combination of the mistakes. The first hypothesis is that there is none. */
export function hypothesesFor(subject: Locatable, units: UnitVerdict): Hypothesis[] {
  const after = (mistake: Mistake, { slips, operation }: Hypothesis): Hypothesis[] =>
    mistake(subject, operation, units).map(([slip, next]) => ({ slips: [...slips, slip], operation: next }));
  const combine = (start: Hypothesis, ...mistakes: Mistake[]): Hypothesis[] =>
    mistakes.reduce((all, mistake) => [...all, ...all.flatMap((one) => after(mistake, one))], [start]);
  const asWritten: Hypothesis = { slips: [], operation: units.operation };
  return [
    ...combine(asWritten, wrongUnits, swapped, negated, zonePrefix),
    ...combine(asWritten, swapped).flatMap((one) => after(inDegrees, one)),
    ...after(otherCrs, asWritten),
  ];
}
