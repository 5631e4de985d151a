import { describeStationing } from '../placement/station-wording.ts';
import { formatLonLat, formatVector } from '../text/wording.ts';
import type { Standing } from './explain.ts';
import { kindAndName } from './naming.ts';

export type Fact = [heading: string, text: string];

export function describeOnMap(map: readonly number[], lonLat: readonly number[] | null): string {
  const onEarth = lonLat ? `, at ${formatLonLat(lonLat as [number, number])}` : '';
  return formatVector(map, lonLat?.[0] === map[0] ? 7 : 3) + onEarth;
}

/** Rows for text and for Markdown. Without `names`, nothing that the file's authors wrote is in them. */
export function factsOf({ answer, extent, stationing }: Standing, names: boolean): Fact[] {
  const { within, turn, mirrored, handing } = answer;
  const rows: [string, string | null | false | undefined][] = [
    ['In', within.map((each) => kindAndName(names ? each : { ...each, name: null })).join(', in ')],
    ['Overall', turn],
    ['Mirrored', mirrored],
    ['Handing', handing],
    ...(stationing
      ? describeStationing(names ? stationing : { ...stationing, along: { ...stationing.along, name: null } })
      : []),
    ['Extent', extent && `${formatVector(extent.min)} to ${formatVector(extent.max)}`],
    ['Its middle on the map', extent?.map && describeOnMap(extent.map, extent.lonLat)],
  ];
  return rows.filter((row): row is Fact => Boolean(row[1]));
}
