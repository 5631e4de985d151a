import { RUN_FIELDS, type Plan } from '../core/exchange/plans/plan.ts';

/** Groups from a shorthand in which a bar parts the lines: `0|LINE|10|1.5`. */
const lines = (text: string) => text.split('|').join('\n');

export const dxf = (
  entities: string[],
  { blocks = [] as string[], header = '', layers = [] as string[] } = {},
) =>
  lines(
    [
      `0|SECTION|2|HEADER${header && `|${header}`}|0|ENDSEC`,
      '0|SECTION|2|TABLES',
      ...layers,
      '0|ENDSEC|0|SECTION|2|BLOCKS',
      ...blocks,
      '0|ENDSEC|0|SECTION|2|ENTITIES',
      ...entities,
      '0|ENDSEC|0|EOF|',
    ].join('|'),
  );

export const dxfBlock = (name: string, base: string, ...entities: string[]) =>
  [`0|BLOCK|2|${name}|${base}`, ...entities, '0|ENDBLK'].join('|');

export const dxfPolyline = (layer: string, corners: number[][]) =>
  `0|LWPOLYLINE|8|${layer}|70|1|${corners.map(([x, y]) => `10|${x}|20|${y}`).join('|')}`;

/** Each line or point, with its runs joined again. */
export function strokesIn({ runs, vertices, layers, labels }: Plan) {
  const strokes: { layer: string; label: string | undefined; points: number[][] }[] = [];
  for (let at = 0; at < runs.length; at += RUN_FIELDS) {
    const [first = 0, last = 0, layer = 0] = runs.subarray(at);
    if (first !== runs[at - 2])
      strokes.push({ layer: layers[layer]!.name, label: labels.get(first), points: [] });
    else strokes.at(-1)!.points.pop();
    for (let vertex = first; vertex <= last; vertex++)
      strokes
        .at(-1)!
        .points.push(
          [...vertices.subarray(3 * vertex, 3 * vertex + 3)].map((value) => Number(value.toFixed(9)) + 0),
        );
  }
  return strokes;
}
