import type { Instance } from '../ifc/instance.ts';
import { orNull } from '../ifc/problem.ts';
import { distanceBetween, type LonLat } from './crs/crs.ts';

export interface SiteClaim {
  id: number;
  lonLat: LonLat | null;
  elevation: number | null;
}

const PARTS_PER_DEGREE = [1, 60, 3600, 3.6e9];

/** What a reader gets who adds degrees, minutes, seconds and millionths, each with its own sign. */
export const sumOfParts = (parts: readonly number[]): number =>
  parts.reduce((sum, part, index) => sum + part / (PARTS_PER_DEGREE[index] ?? Infinity), 0);

/** Some exporters sign only the first part that is not zero, so one minus counts for all. */
export const degreesOf = (parts: readonly number[]): number =>
  sumOfParts(parts.map(Math.abs)) * (parts.some((part) => part < 0) ? -1 : 1);

/** As an IfcCompoundPlaneAngleMeasure. */
export function partsOf(degrees: number): number[] {
  const millionths = Math.round(Math.abs(degrees) * 3.6e9);
  const parts = [millionths / 3.6e9, (millionths / 6e7) % 60, (millionths / 1e6) % 60, millionths % 1e6];
  return parts.map((part) => Math.floor(part) * Math.sign(degrees) + 0);
}

export const SITE_ANGLES = ['RefLongitude', 'RefLatitude'] as const;

export const anglePartsOf = (site: Instance): number[][] =>
  SITE_ANGLES.map((name) => orNull(() => site.numbers(name)) ?? []);

export function readSite(site: Instance): SiteClaim {
  const parts = anglePartsOf(site);
  return {
    id: site.id,
    lonLat: parts.every(({ length }) => length > 0) ? (parts.map(degreesOf) as LonLat) : null,
    elevation: orNull(() => site.number('RefElevation')),
  };
}

/** Where templates put a site until someone says otherwise. */
const DEFAULTS: [whose: string, LonLat][] = [
  ['Revit’s default, in Boston', [-71.05674, 42.358662]],
  ['Revit’s default, in Boston', [-71.059776, 42.358429]],
  ['Revit’s default, near Boston', [-71.032997, 42.213001]],
  ['Revit’s default, near Boston', [-71.258072, 42.414864]],
  ['the default of Revit’s British templates, in London', [-0.126236, 51.500153]],
  ['the default of Revit’s British templates, in London', [-0.12721, 51.50642]],
  ['Revit’s default, in Boston', [-71.0603, 42.3583]],
  ['Revit’s default, near Boston', [-71.0335, 42.213]],
  ['the default of Revit’s Chinese templates, in Beijing', [116.433, 39.916]],
  ['an authoring tool’s default, in Abu Dhabi', [54 + 25 / 60, 24 + 28 / 60]],
  ['Archicad’s default, in Budapest', [19.054779, 47.559708]],
  ['the default of AutoCAD and BricsCAD, in San Francisco', [-122.394, 37.795]],
  ['SketchUp’s default, in Boulder', [-105.242139, 40.018309]],
];

/** Wide enough for a position that is cut to whole seconds, or to three decimals of a degree. */
const DEFAULT_WITHIN_METRES = 120;

/** "Revit’s default, in Boston"; null for any other place. */
export const defaultAt = (lonLat: LonLat): string | null =>
  DEFAULTS.find(([, known]) => distanceBetween(known, lonLat) < DEFAULT_WITHIN_METRES)?.[0] ?? null;

/** Exporters write 0°, 0° when they mean nothing. */
export const statesAPlace = (lonLat: LonLat | null | undefined): lonLat is LonLat =>
  !!lonLat && lonLat.some((angle) => angle !== 0) && Math.abs(lonLat[1]) <= 90;

/** The site's position, if someone seems to have chosen it. */
export const chosenPosition = (site: SiteClaim | null): LonLat | null =>
  statesAPlace(site?.lonLat) && !defaultAt(site.lonLat) ? site.lonLat : null;
