// Projection methods and their parameters, under the names of EPSG, GDAL and ESRI.
import { squashed } from '../spelling.ts';

export type Quantity = 'angle' | 'length' | 'ratio';

/** By proj4's name for each, where it has one. */
const PARAMETERS = {
  lat_0: ['angle', /^(latitudeof((natural|false)?origin|(projection)?cent(re|er))|centralparallel)$/],
  lon_0: ['angle', /^(longitudeof((natural|false)?origin|(projection)?cent(re|er))|centralmeridian)$/],
  lat_1: ['angle', /^(latitudeof(1st)?standardparallel|standardparallel1)$/],
  lat_2: ['angle', /^(latitudeof2ndstandardparallel|standardparallel2)$/],
  k_0: [
    'ratio',
    /^(ellipsoidscalingfactor|scalefactor(atnaturalorigin|oninitialline|atprojectioncentre|onpseudostandardparallel)?)$/,
  ],
  x_0: ['length', /^(falseeasting|eastingat(falseorigin|projectioncentre))$/],
  y_0: ['length', /^(falsenorthing|northingat(falseorigin|projectioncentre))$/],
  h_0: ['length', /^(projectionplaneoriginheight|height)$/],
  alpha: ['angle', /^(azimuth(ofinitialline|atprojectioncentre)?|colatitudeofconeaxis)$/],
  gamma: ['angle', /^(anglefromrectifiedtoskewgrid|rectifiedgridangle|xyplanerotation)$/],
  pseudoParallel: ['angle', /^(latitudeofpseudostandardparallel|pseudostandardparallel1)$/],
  xScale: ['ratio', /^xscale$/],
  yScale: ['ratio', /^yscale$/],
  sphereType: ['ratio', /^auxiliaryspheretype$/],
} as const satisfies Record<string, readonly [Quantity, RegExp]>;

type Key = keyof typeof PARAMETERS;
/** In degrees and metres. */
type Values = Partial<Record<Key, number>>;

export interface Parameter {
  name: string;
  /** In degrees or metres. */
  valueAs(quantity: Quantity): number;
}

/** What turns the official coordinates into eastings and northings: −1 for an axis that counts west or south. */
export type AxisSigns = readonly [1 | -1, 1 | -1];

export interface Projection {
  /** For proj4, without the ellipsoid. It gives eastings and northings in metres. */
  formula: string;
  /** Where PROJ, whose reading most software shares and `formula` follows, departs from the register's own. */
  registerFormula?: string;
  /** If the method itself counts west or south. */
  signs?: AxisSigns;
}

interface Method {
  names: RegExp;
  /** Those with a question mark may be left out. All methods take x_0 and y_0. */
  takes: `${Key}${'' | '?'}`[];
  /** Null if the values make a variant that is not known. */
  build(values: Values): Projection | null;
}

function formulaOf(name: string, values: Record<string, number | undefined>): Projection {
  const terms = Object.entries(values)
    .filter(([key, value]) => value !== undefined && !(value === 0 && /^(lat|lon|x|y)_0$/.test(key)))
    .map(([key, value]) => ` +${key}=${Number(value!.toPrecision(13))}`);
  return { formula: `+proj=${name}${terms.join('')}` };
}

const plain = (names: RegExp, name: string, ...takes: Method['takes']): Method => ({
  names,
  takes,
  build: (values) => formulaOf(name, values),
});

const reversed = (name: string, { x_0 = 0, y_0 = 0, ...rest }: Values, signs: AxisSigns): Projection => ({
  ...formulaOf(name, { ...rest, x_0: x_0 * signs[0], y_0: y_0 * signs[1] }),
  signs,
});

function obliqueMercator(names: RegExp, fromCentre: boolean): Method {
  return {
    names,
    takes: ['lat_0', 'lon_0', 'alpha', 'gamma?', 'k_0'],
    build({ lon_0, alpha = 0, gamma = alpha, ...rest }) {
      // The general formula is singular at 90°, which is the Swiss and Hungarian case.
      if (fromCentre && Math.abs(alpha - 90) + Math.abs(gamma - 90) < 1e-4)
        return formulaOf('somerc', { lon_0, ...rest });
      return formulaOf(fromCentre ? 'omerc' : 'omerc +no_uoff', { lonc: lon_0, alpha, gamma, ...rest });
    },
  };
}

function krovak(names: RegExp, name: string): Method {
  return {
    names,
    takes: ['lat_0', 'lon_0', 'k_0', 'alpha', 'pseudoParallel', 'xScale?', 'yScale?', 'gamma?'],
    build({ alpha = 0, pseudoParallel, xScale, yScale = 1, gamma = 0, ...rest }) {
      const turn = `${xScale ?? 1} ${yScale} ${gamma}`;
      // proj4 has the cone's two angles built in.
      const isUsual = Math.abs(alpha - 30.28814) < 1e-5 && Math.abs(pseudoParallel! - 78.5) < 1e-7;
      if (!isUsual || (turn !== '1 1 0' && turn !== '-1 1 90')) return null;
      return { ...formulaOf(name, rest), ...(xScale === 1 && { signs: [-1, -1] }) };
    },
  };
}

const disputed = (byProj: Projection, byRegister: Projection): Projection => ({
  ...byProj,
  registerFormula: byRegister.formula,
});

/** The formulas' names as PROJ reads it, and as the register does if that differs. */
const cylindrical = (names: RegExp, name: string, registerName?: string): Method => ({
  names,
  takes: ['lon_0', 'lat_1?'],
  build({ lat_1 = 0, ...rest }) {
    const values = { ...rest, lat_ts: lat_1 };
    return registerName
      ? disputed(formulaOf(name, values), formulaOf(registerName, values))
      : formulaOf(name, values);
  },
});

/** Belgium's grid of 1972 is turned by 29.2985″ about the cone's apex, which is this many degrees of longitude. */
const BELGIAN_TURN = 29.2985 / 3600 / 0.77164219;

const ORIGIN = ['lat_0', 'lon_0'] as const;

const METHODS: Method[] = [
  {
    names: /^(transversemercator(3d|complex)?|gausskru(e)?ger)$/,
    takes: [...ORIGIN, 'k_0'],
    // ESRI writes a grid that counts west and south with a negative scale.
    build: ({ k_0 = 1, ...rest }) =>
      k_0 < 0 ? reversed('tmerc', { ...rest, k_0: -k_0 }, [-1, -1]) : formulaOf('tmerc', { ...rest, k_0 }),
  },
  {
    names: /^transversemercatorsouthorient(at)?ed$/,
    takes: [...ORIGIN, 'k_0'],
    build: (values) => reversed('tmerc', values, [-1, -1]),
  },
  {
    names: /^lambert(conicconformal|conformalconic)(1sp|2sp(michigan)?)?$/,
    takes: [...ORIGIN, 'lat_1?', 'lat_2?', 'k_0?'],
    build: (values) =>
      values.lat_1 === undefined && values.k_0 === undefined
        ? null
        : formulaOf('lcc', { lat_1: values.lat_0, ...values }),
  },
  {
    names: /^lambert(conicconformal|conformalconic)2spbelgium$/,
    takes: [...ORIGIN, 'lat_1', 'lat_2'],
    build: (values) =>
      disputed(
        formulaOf('lcc', values),
        formulaOf('lcc', { ...values, lon_0: values.lon_0! + BELGIAN_TURN }),
      ),
  },
  plain(/^lambertconicnearconformal$/, 'lcca', ...ORIGIN, 'k_0'),
  plain(/^tunisiamininggrid$/, 'tunisia', ...ORIGIN),
  {
    names: /^lambert(conicconformal|conformalconic)westorientated$/,
    takes: [...ORIGIN, 'k_0'],
    build: (values) => reversed('lcc', { lat_1: values.lat_0, ...values }, [-1, 1]),
  },
  {
    names: /^mercator([12]sp|variant[ab])?$/,
    takes: ['lon_0', 'k_0?', 'lat_1?'],
    build: ({ lat_1, ...rest }) => formulaOf('merc', { ...rest, lat_ts: lat_1 }),
  },
  plain(
    /^(popularvisualisationpseudomercator|mercatorauxiliarysphere|mercator1spspherical)$/,
    'merc +spherical',
    'lon_0',
  ),
  {
    names: /^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/,
    takes: ['lon_0', 'lat_0?', 'lat_1?', 'k_0?'],
    build({ lat_0, lat_1 = lat_0, ...rest }) {
      if (!lat_1) return null;
      const lat_ts = Math.abs(lat_1) === 90 ? undefined : lat_1;
      return formulaOf('stere', { ...rest, lat_0: 90 * Math.sign(lat_1), lat_ts });
    },
  },
  obliqueMercator(
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    false,
  ),
  obliqueMercator(
    /^(hotineobliquemercator(variantb|azimuthcenter)|obliquemercator|rectifiedskeworthomorphiccenter)$/,
    true,
  ),
  {
    names: /^labordeobliquemercator$/,
    takes: [...ORIGIN, 'alpha', 'k_0'],
    build: ({ alpha, ...rest }) => formulaOf('labrd', { ...rest, azi: alpha }),
  },
  krovak(/^krovak(northorientated)?$/, 'krovak'),
  krovak(/^krovakmodified(northorientated)?$/, 'mod_krovak'),
  cylindrical(/^equidistantcylindrical(ellipsoidal)?$/, 'eqc +spherical', 'eqc'),
  cylindrical(/^(equidistantcylindricalspherical|equirectangular|platecarree)$/, 'eqc +spherical'),
  cylindrical(/^(lambert)?cylindricalequalarea$/, 'cea'),
  {
    names: /^behrmann$/,
    takes: ['lon_0', 'lat_1?'],
    build: ({ lat_1 = 30, ...rest }) => formulaOf('cea', { ...rest, lat_ts: lat_1 }),
  },
  cylindrical(/^(lambert)?cylindricalequalareaspherical$/, 'cea', 'cea +authalic'),
  plain(/^(swissobliquecylindrical|swissobliquemercator)$/, 'somerc', ...ORIGIN),
  plain(/^(oblique|double)stereographic$/, 'sterea', ...ORIGIN, 'k_0'),
  plain(/^stereographic$/, 'stere', ...ORIGIN, 'k_0'),
  plain(/^cassini(soldner)?$/, 'cass', ...ORIGIN),
  plain(/^hyperboliccassinisoldner$/, 'cass +hyperbolic', ...ORIGIN),
  plain(/^(american)?polyconic$/, 'poly', ...ORIGIN),
  plain(/^newzealandmapgrid$/, 'nzmg', ...ORIGIN),
  plain(/^lambertazimuthalequalarea$/, 'laea', ...ORIGIN),
  {
    names: /^lambertazimuthalequalareaspherical$/,
    takes: [...ORIGIN],
    build: (values) => disputed(formulaOf('laea', values), formulaOf('laea +authalic', values)),
  },
  plain(/^albers((conic)?equalarea)?$/, 'aea', ...ORIGIN, 'lat_1', 'lat_2'),
  plain(/^equidistantconic$/, 'eqdc', ...ORIGIN, 'lat_1', 'lat_2'),
  plain(/^((modified)?azimuthalequidistant|guamprojection)$/, 'aeqd', ...ORIGIN),
  plain(/^(colombiaurban|igacplanocartesiano)$/, 'col_urban', ...ORIGIN, 'h_0'),
  plain(/^orthographic$/, 'ortho', ...ORIGIN),
  plain(/^gnomonic$/, 'gnom', ...ORIGIN),
  plain(/^bonne$/, 'bonne', 'lon_0', 'lat_1'),
  plain(/^equalearth$/, 'eqearth', 'lon_0'),
  plain(/^sinusoidal$/, 'sinu', 'lon_0'),
  plain(/^mollweide$/, 'moll', 'lon_0'),
  plain(/^eckertvi$/, 'eck6', 'lon_0'),
  plain(/^vandergrinteni?$/, 'vandg +authalic', 'lon_0'),
  plain(/^robinson$/, 'robin', 'lon_0'),
  plain(/^millercylindrical$/, 'mill +authalic', 'lon_0'),
];

const WORDS: Partial<Record<Key, string>> = {
  lat_0: 'latitude of origin',
  lon_0: 'central meridian',
  lat_1: 'first standard parallel',
  lat_2: 'second standard parallel',
  k_0: 'scale factor',
  x_0: 'false easting',
  y_0: 'false northing',
  h_0: 'plane height',
  alpha: 'azimuth',
  pseudoParallel: 'pseudo standard parallel',
};

/** The projection, or a clause on what is not understood. No parameter is skipped, and none is supplied. */
export function projectionOf(methodName: string, parameters: readonly Parameter[]): Projection | string {
  const method = METHODS.find(({ names }) => names.test(squashed(methodName)));
  if (!method) return `its projection, “${methodName}”, is not one that can be computed here`;
  const takes = [...method.takes, 'x_0', 'y_0'];
  const values: Values = {};
  for (const parameter of parameters) {
    const { name } = parameter;
    const key = (Object.keys(PARAMETERS) as Key[]).find((key) => PARAMETERS[key][1].test(squashed(name)));
    if (!key) return `its parameter “${name}” is not understood`;
    const value = parameter.valueAs(PARAMETERS[key][0]);
    if (!Number.isFinite(value)) return `its parameter “${name}” is not a number`;
    if ((values[key] ?? value) !== value) return `its parameter “${name}” is given twice`;
    if (takes.includes(key) || takes.includes(`${key}?`)) values[key] = value;
    else if (value !== (key === 'k_0' ? 1 : 0)) return `its parameter “${name}” is not one of ${methodName}`;
  }
  const missing = takes.find((key) => !key.endsWith('?') && !(key in values));
  if (missing) return `it gives no ${WORDS[missing as Key]}`;
  if (values.k_0 === 0) return 'its scale factor is zero';
  if ([values.lat_0, values.lat_1, values.lat_2].some((latitude = 0) => Math.abs(latitude) > 90 + 1e-9))
    return 'one of its latitudes is beyond 90°';
  return method.build(values) ?? `its parameters make no ${methodName} that can be computed here`;
}
