import { perModel } from '../../../ifc/incremental.ts';
import type { Model } from '../../../ifc/model.ts';
import type { IfcFile } from '../../../ifc/open.ts';
import type { EntityType } from '../../../ifc/schema.ts';
import { StepSyntaxError } from '../../../step/errors.ts';
import { isPlainlySpelt, nonNumberIn, respellingsOf, type Respelling } from '../../../step/numbers.ts';
import { parseAttributes } from '../../../step/parse.ts';
import { decodeText } from '../../../step/strings.ts';
import { Verbatim, type StepValue } from '../../../step/values.ts';
import type { Fix, Observation } from '../../rule.ts';

/** How many numbers make a point. */
const DIMENSIONS: Record<string, readonly number[]> = {
  IfcCartesianPoint: [2, 3],
  IfcDirection: [2, 3],
  IfcCartesianPointList2D: [2],
  IfcCartesianPointList3D: [3],
};
const MEASURED =
  /^Ifc(RepresentationItem|ProfileDef|CoordinateOperation|BuildingStorey|Site|GeometricRepresentationContext)$/;
const HOLDS_TYPED_NUMBERS = /^Ifc(MeasureWithUnit|TrimmedCurve|CurveSegment|VirtualGridIntersection)$/;
/** In their lists, a comma between digits proves nothing. */
const HOLDS_INTEGER_LISTS = /Site|BSpline|Indexed|FaceSet|IrregularNetwork|Texture/;
const BARE_INTEGER = /[(,]\s*[-+]?\d+\s*[,)]/;

/** Beside a true fraction with a point, a comma is hardly a locale's doing. */
const DECIMAL_POINT = /[(,]\s*-?\d+\.\d*[1-9]/;

const holdsMeasures = ({ name, lineage, kinds }: EntityType): boolean =>
  name in DIMENSIONS ||
  HOLDS_TYPED_NUMBERS.test(name) ||
  (kinds.some(([kind]) => kind === 'number') && [...lineage].some((parent) => MEASURED.test(parent)));

function hasRightShape({ name, attributes }: EntityType, text: string): boolean {
  let values: StepValue[];
  try {
    values = parseAttributes(new TextEncoder().encode(text), 0);
  } catch (error) {
    if (error instanceof StepSyntaxError) return false;
    throw error;
  }
  const [dimensions, [first]] = [DIMENSIONS[name], values];
  if (!dimensions) return values.length === attributes.length;
  const points = name.includes('List') && Array.isArray(first) ? first : [first];
  return points.every((point) => Array.isArray(point) && dimensions.includes(point.length));
}

type Decimal = 'point' | 'comma';
const decimalOf = ({ fault }: Respelling): Decimal => (fault === 'thousands separators' ? 'point' : 'comma');

/** `(1,500.,0.)` reads as it is, so only a reading that explains each of its whole numbers counts. */
function readingsOf(type: EntityType, text: string, readsAsItIs: boolean): Respelling[] {
  const all = respellingsOf(text, HOLDS_INTEGER_LISTS.test(type.name)).filter((reading) =>
    hasRightShape(type, reading.text),
  );
  const whole = all.filter((reading) => !BARE_INTEGER.test(reading.text));
  const isOutdone = (reading: Respelling): boolean =>
    whole.some((other) => decimalOf(other) === decimalOf(reading));
  return readsAsItIs ? whole : all.filter((reading) => whole.includes(reading) || !isOutdone(reading));
}

export interface Spelling {
  /** The entities of geometry that may hold a misspelt number. */
  suspects: ReadonlySet<number>;
  /** What the lines that leave no doubt agree on. One exporter wrote them all, so it settles the others. */
  decimal: Decimal | null;
  /** Some coordinates are truly written as whole numbers, so a split number that still reads cannot be told. */
  isSloppy: boolean;
  /** So many lines agree on `decimal` that it is no accident. */
  isHabit: boolean;
}

const findSpelling = perModel((model, { step }: IfcFile): Spelling => {
  const types = step.typeNames().map((name) => model.typeNamed(name));
  const isMeasured = types.map((type) => !!type && holdsMeasures(type));
  const coordinates = types.map((type) => {
    const most = DIMENSIONS[type?.name ?? '']?.at(-1);
    return most ? { most, needPoints: true } : null;
  });
  const { bytes, table } = step;
  const suspects = new Set<number>();
  const votes = { point: 0, comma: 0 };
  const doubtful: { id: number; decimals: Decimal[] }[] = [];
  let isSloppy = false;
  for (let row = 0; row < table.count; row++) {
    const code = table.types[row]!;
    if (!isMeasured[code] || isPlainlySpelt(bytes, table.starts[row]!, table.ends[row]!, coordinates[code]!))
      continue;
    const [id, type] = [table.ids[row]!, types[code]!];
    const text = decodeText(step.statement(id));
    if (!hasRightShape(type, text)) {
      suspects.add(id);
      const [reading, other] = readingsOf(type, text, false);
      if (reading && !other) votes[decimalOf(reading)]++;
    } else if (!isSloppy && coordinates[code] && BARE_INTEGER.test(text)) {
      const decimals = readingsOf(type, text, true).map(decimalOf);
      doubtful.push({ id, decimals });
      isSloppy = decimals.length === 0;
      for (const each of isSloppy ? coordinates : []) if (each) each.needPoints = false;
    }
  }
  const decimal = votes.point > 0 === votes.comma > 0 ? null : votes.point > 0 ? 'point' : 'comma';
  isSloppy ||= doubtful.some(({ decimals }) => !decimals.includes(decimal ?? 'point'));
  if (!isSloppy) for (const { id } of doubtful) suspects.add(id);
  return { suspects, decimal, isSloppy, isHabit: decimal !== null && votes[decimal] >= 5 };
});

export const spellingOf = (file: IfcFile): Spelling => findSpelling(file.model, file);

/** Null if the entity's numbers are not what is wrong with it. */
export function misspeltNumbersIn(file: IfcFile, model: Model, id: number): Observation | null {
  const type = model.typeOf(id);
  const text = decodeText(model.source.statement(id));
  const word = nonNumberIn(text);
  if (word)
    return {
      entity: id,
      title: 'A value is not a number',
      cause: 'not a number',
      message: `${model.label(id)} holds “${word}”, which is not a number. A calculation failed in the exporter, and the true value is lost. Viewers stop there, or draw what depends on it anywhere.`,
    };
  if (!type) return null;
  const readsAsItIs = hasRightShape(type, text);
  const { suspects, decimal, isSloppy, isHabit } = spellingOf(file);
  if (readsAsItIs && !(type.name in DIMENSIONS && suspects.has(id))) return null;
  const possible = readingsOf(type, text, readsAsItIs);
  const likely = possible.filter((reading) => decimalOf(reading) === decimal);
  const readings = likely.length > 0 ? likely : possible;
  const [first, second] = readings;
  if (!first) return null;
  const fixes = readings.map(({ fault, text: respelt }): Fix => ({
    label:
      fault === 'thousands separators'
        ? 'Take the separators out of the numbers'
        : 'Write the numbers with decimal points',
    recommended: !second && !isSloppy && (isHabit || fault !== 'decimal commas' || !DECIMAL_POINT.test(text)),
    apply: (editor) =>
      editor.replace(id, type.name, [
        new Verbatim(respelt.slice(respelt.indexOf('(') + 1, respelt.lastIndexOf(')'))),
      ]),
  }));
  const fault = second ? 'thousands separators or decimal commas' : first.fault;
  const [written, meant] = first.example;
  return {
    entity: id,
    title: 'Numbers are written in a local format',
    cause: second ? 'either' : decimalOf(first),
    unsettles: true,
    fixes,
    message: `${model.label(id)} has ${fault}, as in “${written}”. ${second ? 'The line does not say which.' : `It means ${Number(meant)}.`} In an IFC file the only decimal separator is the point, and a comma starts the next value, so viewers read other numbers or none.`,
  };
}
