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
/** In these, a comma between digits proves nothing. */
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

/**
 * The entities of geometry that may hold a misspelt number. `(1,500.,0.)` reads as three numbers, so it counts only
 * in a file that otherwise gives each coordinate its decimal point.
 */
export function numberSuspectsOf({ step, model }: IfcFile): ReadonlySet<number> {
  return model.once(numberSuspectsOf, () => {
    const types = step.typeNames().map((name) => model.typeNamed(name));
    const isMeasured = types.map((type) => !!type && holdsMeasures(type));
    const coordinates = types.map((type) => {
      const most = DIMENSIONS[type?.name ?? '']?.at(-1);
      return most ? { most, needPoints: true } : null;
    });
    const { bytes, table } = step;
    const certain: number[] = [];
    let doubtful: number[] | null = [];
    for (let row = 0; row < table.count; row++) {
      const code = table.types[row]!;
      if (
        !isMeasured[code] ||
        isPlainlySpelt(bytes, table.starts[row]!, table.ends[row]!, coordinates[code]!)
      )
        continue;
      const [id, type] = [table.ids[row]!, types[code]!];
      const text = decodeText(step.statement(id));
      if (!hasRightShape(type, text)) certain.push(id);
      else if (doubtful && coordinates[code] && BARE_INTEGER.test(text)) {
        if (readingsOf(type, text, true).length > 0) doubtful.push(id);
        else {
          doubtful = null;
          for (const each of coordinates) if (each) each.needPoints = false;
        }
      }
    }
    return new Set([...certain, ...(doubtful ?? [])]);
  });
}

function readingsOf(type: EntityType, text: string, readsAsItIs: boolean): Respelling[] {
  return respellingsOf(text, !HOLDS_INTEGER_LISTS.test(type.name)).filter(
    (reading) =>
      hasRightShape(type, reading.text) &&
      (!readsAsItIs || (reading.fault === 'thousands separators' && !BARE_INTEGER.test(reading.text))),
  );
}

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
  if (readsAsItIs && !(type.name in DIMENSIONS && numberSuspectsOf(file).has(id))) return null;
  const readings = readingsOf(type, text, readsAsItIs);
  const [first, second] = readings;
  if (!first) return null;
  const fixes = readings.map(({ fault, text: respelt }): Fix => ({
    label:
      fault === 'thousands separators'
        ? 'Take the separators out of the numbers'
        : 'Write the numbers with decimal points',
    recommended: !second && !(fault === 'decimal commas' && DECIMAL_POINT.test(text)),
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
    cause: fault,
    fixes,
    message: `${model.label(id)} has ${fault}, as in “${written}”. ${second ? 'The line does not say which.' : `It means ${Number(meant)}.`} In an IFC file the only decimal separator is the point, and a comma starts the next value, so viewers read other numbers or none.`,
  };
}
