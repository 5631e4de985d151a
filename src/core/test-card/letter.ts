import type { CurveEntity, OffsetCurve } from '../geometry/curves/entities.ts';
import type { Coordinates } from '../geometry/vectors.ts';
import { compositeSegment, offset2D, polyline } from '../ifc/entities/curve-examples.ts';

// In metres. A flat letter is its own mirror image when turned over; the stud on its face makes it chiral.

export const THICKNESS = 0.25;
export const STUD_TOP = 0.55;

/** Outlines run anticlockwise. */
export const STUD: Coordinates[] = [
  [0.08, 1.2],
  [0.22, 1.2],
  [0.22, 1.4],
  [0.08, 1.4],
];

export const LETTER_F: Coordinates[] = [
  [0, 0],
  [0.3, 0],
  [0.3, 0.6],
  [0.8, 0.6],
  [0.8, 0.9],
  [0.3, 0.9],
  [0.3, 1.2],
  [1, 1.2],
  [1, 1.5],
  [0, 1.5],
];

const BOWL = { centre: [0.5, 1], radius: 0.5, chords: 24 } as const;
/** From the top of the bowl, round the stem, to the bottom of the bowl. */
const STEM: Coordinates[] = [
  [0.5, 1.5],
  [0, 1.5],
  [0, 0],
  [0.3, 0],
  [0.3, 0.5],
  [0.5, 0.5],
];

/** The bowl of the P. A circle runs anticlockwise, so a negative Distance is outwards. */
export const BOWL_CURVE: OffsetCurve = offset2D(
  {
    type: 'IfcCircle',
    Position: { type: 'IfcAxis2Placement2D', Location: BOWL.centre, RefDirection: [0, -1] },
    Radius: 0.2,
  },
  0.2 - BOWL.radius,
);

/** A profile's outline may not itself be an offset curve, but it may hold a trimmed one. */
export const LETTER_P_CURVE: CurveEntity = {
  type: 'IfcCompositeCurve',
  SelfIntersect: false,
  Segments: [
    compositeSegment(polyline(...STEM), 'CONTINUOUS'),
    compositeSegment(
      {
        type: 'IfcTrimmedCurve',
        BasisCurve: BOWL_CURVE,
        Trim1: [{ type: 'IfcParameterValue', value: 0 }],
        Trim2: [{ type: 'IfcParameterValue', value: Math.PI }],
        SenseAgreement: true,
        MasterRepresentation: 'PARAMETER',
      },
      'CONTINUOUS',
    ),
  ],
};

/** The same outline, worked out without the offset. */
export const LETTER_P: Coordinates[] = [
  ...STEM,
  ...Array.from({ length: BOWL.chords - 1 }, (_, step) => {
    const angle = ((step + 1) * Math.PI) / BOWL.chords;
    return [BOWL.centre[0] + BOWL.radius * Math.sin(angle), BOWL.centre[1] - BOWL.radius * Math.cos(angle)];
  }),
];
