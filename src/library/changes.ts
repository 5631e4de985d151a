// The library's functions that change a file. Each rejects with UnreadableFileError or Refusal.
import type { Change, ReportOf } from '../core/changes/change.ts';
import { parseChange, readChanges, type ChangesFile } from '../core/changes/changes-file.ts';
import type { FixReport } from '../core/changes/fix-all.ts';
import type { MoveChange } from '../core/changes/kinds/move.ts';
import type { Normalized } from '../core/changes/kinds/normalize.ts';
import { reportOf, reportOfAll, type Applied, type Judged } from '../core/changes/report.ts';
import { runChange, runChanges } from '../core/changes/run.ts';
import { contextOf } from '../core/checks/check.ts';
import { openIfc, saveIfc } from '../core/ifc/open.ts';
import { loadGeodesy } from '../core/map/crs/load.ts';
import type { Georeferenced } from '../core/operations/georeference/georeference.ts';
import { crsNamed, mapPositionOf, mapUnitOf } from '../core/operations/georeference/map-position.ts';
import type { MapPositionRequest, Position } from '../core/operations/georeference/request.ts';
import type { Moved } from '../core/operations/move/move.ts';
import { Refusal } from '../core/operations/operation.ts';
import type { Rebased, RebaseOptions } from '../core/operations/rebase/rebase.ts';
import type { ReportedFit, SurveyPoint } from '../core/operations/survey/fit.ts';

export type { Change };

/** The changed file, packed as it came, beside what the command's `--json` prints. */
export type Edited<Report> = Judged<Report> & { bytes: Uint8Array };

async function edited<C extends Change>(bytes: Uint8Array, change: C): Promise<Edited<ReportOf<C>>> {
  const file = openIfc(bytes);
  const run = await runChange(await contextOf(file), change);
  return Object.assign(reportOf(run), { bytes: saveIfc(file, run.patches) });
}

/**
 * Makes changes in turn, as `ifc-lab apply` does. It takes a changes file (as bytes, as text or parsed) or a list of
 * changes, so it also reaches the kinds that have no function of their own.
 *
 * If one change does not apply, such as a move of an element that is gone, the Refusal names it and none is made.
 * `newFindings` holds the result against the file as it came.
 *
 * @example
 * const { bytes, newFindings } = await apply(input, [
 *   { kind: 'declare-unit', options: { unit: 'mm' } },
 *   { kind: 'reproject', options: { crs: 'EPSG:25831' } },
 * ]);
 */
export async function apply(
  bytes: Uint8Array,
  changes: readonly Change[] | ChangesFile | Uint8Array | string,
): Promise<Applied & { bytes: Uint8Array }> {
  const [list, file] = [readChanges(changes), openIfc(bytes)];
  const result = await runChanges(await contextOf(file), list);
  return { ...reportOfAll(result), bytes: saveIfc(file, result.patches) };
}

/**
 * Applies the fixes that the file leaves no doubt about, as `ifc-lab fix` does, and lists the others in `left`.
 *
 * `rules` limits it to those rules. `choose` applies a rule's Nth fix, from 1, whether it is recommended or not, and is
 * refused if the file has no such fix.
 *
 * @example
 * const { bytes, applied, left } = await fix(input, { choose: { 'double-offset': 1 } });
 */
export async function fix(
  bytes: Uint8Array,
  { rules, choose }: { rules?: readonly string[]; choose?: Readonly<Record<string, number>> } = {},
): Promise<Edited<FixReport>> {
  const { options } = parseChange({ kind: 'fix', options: { rules, choose } }) as Change<'fix'>;
  return edited(bytes, { kind: 'fix', options });
}

type Part = string | number;

/**
 * Turns and then moves a model or some of its parts, in metres and degrees, as `ifc-lab move` does.
 *
 * `part` is a GlobalId, an id or a class such as `IfcSpace`, or a list of those. The map conversion stays, so what
 * moves in the project moves on the map too. `byMap` needs a conversion or a TrueNorth.
 *
 * @example
 * const { bytes, moved } = await move(input, { byMap: [-3, 0, 0], part: 'IfcBuilding' });
 */
export async function move(
  bytes: Uint8Array,
  {
    part,
    parts,
    by,
    byMap,
    turn,
    about,
  }: Omit<MoveChange, 'parts'> & { part?: Part | readonly Part[]; parts?: readonly Part[] },
): Promise<Edited<Moved>> {
  const named = part === undefined && !parts ? undefined : [part ?? [], parts ?? []].flat().map(String);
  if (named?.length === 0)
    throw new Refusal('The list of parts is empty. Leave it out to move the whole model.');
  return edited(bytes, { kind: 'move', options: { by, byMap, turn, about, parts: named } });
}

/** `points` may also be a survey table, as bytes or text. */
export type GeoreferenceOptions =
  | { like: Uint8Array }
  | (Pick<MapPositionRequest, 'crs' | 'scaleFactor'> &
      (Position | { points: readonly SurveyPoint[] | Uint8Array | string; fitScale?: boolean }));

/**
 * Says where a model is on the map, in place of what it said, as `ifc-lab georeference` does.
 *
 * Project coordinates stay as they are. The CRS must be projected, and have a code in the EPSG register.
 *
 * @example
 * const { bytes, lonLat } = await georeference(input, { crs: 'EPSG:25832', at: [420000, 5600000, 100], turn: 30 });
 */
export async function georeference(
  bytes: Uint8Array,
  options: GeoreferenceOptions,
): Promise<Edited<Georeferenced & Partial<ReportedFit>>> {
  const geodesy = await loadGeodesy();
  if ('like' in options)
    return edited(bytes, {
      kind: 'georeference',
      options: { mapPosition: mapPositionOf(openIfc(options.like).model, geodesy) },
    });
  if ('points' in options && (typeof options.points === 'string' || options.points instanceof Uint8Array)) {
    const { readSurveyTable } = await import('../core/exchange/table/table.ts');
    const points = readSurveyTable(options.points, mapUnitOf(crsNamed(geodesy, options.crs)));
    return edited(bytes, { kind: 'georeference', options: { ...options, points } });
  }
  return edited(bytes, { kind: 'georeference', options: options as MapPositionRequest });
}

/**
 * Brings a far model to the origin and keeps the offset in its map conversion, as `ifc-lab rebase` does.
 *
 * A far model that names no CRS is refused without `crs`. Give several models one `origin` to keep them together.
 *
 * @example
 * const { bytes, origin } = await rebase(input, { crs: 'EPSG:28992' });
 */
export const rebase = (bytes: Uint8Array, options: RebaseOptions = {}): Promise<Edited<Rebased>> =>
  edited(bytes, { kind: 'rebase', options: { crs: options.crs, origin: options.origin } });

/**
 * Rewrites only what viewers misread, as `ifc-lab normalize` does. Nothing moves.
 *
 * Elements lose their ties to grids and alignments, so keep the original. What cannot be evaluated stays, and is in `notes`.
 *
 * @example
 * const { bytes, changes } = await normalize(input);
 */
export const normalize = (bytes: Uint8Array): Promise<Edited<Normalized>> =>
  edited(bytes, { kind: 'normalize', options: {} });
