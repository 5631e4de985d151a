import { planarPlacement, POLYNOMIAL_TERMS, type Spiral } from '../../geometry/curves/entities.ts';
import { entityType, REAL, type Attribute, type Description } from './description.ts';

export const CURVE_PLACEMENT = entityType('IfcPlacement', 'IfcAxis2Placement2D', 'IfcAxis2Placement3D');
export const CURVE_POSITION: Attribute = {
  name: 'Position',
  type: CURVE_PLACEMENT,
  about: 'The frame that the curve is drawn in.',
  optional: false,
};

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸';

function aboutTerm(name: string): string {
  if (name === 'CosineTerm') return 'Adds cos(πs/L) / CosineTerm to the curvature, L being the length used.';
  if (name === 'SineTerm') return 'Adds sin(2πs/L) / SineTerm to the curvature, L being the length used.';
  const order = POLYNOMIAL_TERMS.findIndex((term) => term === name);
  if (order === 0) return 'A radius: it adds 1 / ConstantTerm to the curvature. Positive bends left.';
  return `Adds s${order > 1 ? RAISED[order] : ''} / |${name}|${RAISED[order + 1]} to the curvature at length s. Positive bends left.`;
}

/** The example lists the terms in the schema's order, and only the first is required. */
function spiral(type: Spiral['type'], terms: Record<string, number | null>): Description {
  const attributes = Object.keys(terms).map((name, index): Attribute => ({
    name,
    type: REAL,
    about: aboutTerm(name),
    optional: index > 0,
  }));
  return {
    name: type,
    attributes: [CURVE_POSITION, ...attributes],
    rules: [],
    example: { type, Position: planarPlacement(), ...terms },
  };
}

/** Over a length of 6, each example eases from straight into a radius of about 2. */
export const SPIRAL_DESCRIPTIONS: Description[] = [
  spiral('IfcSecondOrderPolynomialSpiral', { QuadraticTerm: 4.16, LinearTerm: null, ConstantTerm: null }),
  spiral('IfcThirdOrderPolynomialSpiral', {
    CubicTerm: -3.834,
    QuadraticTerm: 2.884,
    LinearTerm: null,
    ConstantTerm: null,
  }),
  spiral('IfcSeventhOrderPolynomialSpiral', {
    SepticTerm: -3.5965,
    SexticTerm: 2.7952,
    QuinticTerm: -2.3874,
    QuarticTerm: 2.3654,
    CubicTerm: null,
    QuadraticTerm: null,
    LinearTerm: null,
    ConstantTerm: null,
  }),
  spiral('IfcCosineSpiral', { CosineTerm: -4, ConstantTerm: 4 }),
  spiral('IfcSineSpiral', { SineTerm: -12.566, LinearTerm: 3.464, ConstantTerm: null }),
];
