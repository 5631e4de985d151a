import * as curves from '../../../core/ifc/entities/curve-examples.ts';
import type { CurveEntity } from '../../../core/geometry/curves/entities.ts';
import { describe } from '../../../core/ifc/entities/registry.ts';
import { operator2D } from '../../../core/ifc/writing/operators.ts';
import { SPIRAL_RANGE } from './curve-edits.ts';
import { offsetState, type OffsetState, type Preset } from '../state.ts';

const { offset2D } = curves;
const degrees = (value: number): { type: string; value: number }[] => [{ type: 'IfcParameterValue', value }];

export const OFFSET_PRESETS: Preset<OffsetState>[] = [
  {
    name: 'Swallowtail',
    about:
      'Where the curve bends more tightly than the distance, the offset stops, backs up and crosses itself.',
    state: offsetState(offset2D(curves.spline(3, [-4, 2], [-2, 1], [0, -3.5], [2, 1], [4, 2]), 2, true), {
      probe: 0.2,
    }),
  },
  {
    name: 'Circle',
    about: 'Positive is to the left, and a circle runs anticlockwise, so it shrinks.',
    state: offsetState(offset2D(curves.circle(2), 0.5)),
  },
  {
    name: 'Ellipse family',
    about: 'The offset of an ellipse is no ellipse. Far enough in, it grows four cusps.',
    state: offsetState(offset2D(curves.ELLIPSE, 1.2, true), { family: true, probe: 0.12 }),
  },
  {
    name: 'Corners',
    about:
      'The standard asks for a tangent everywhere, and a corner has none. Both joins are ours, and neither is IFC’s.',
    state: offsetState(offset2D(curves.POLYLINE, 0.5), { probe: 0.2 }),
  },
  {
    name: 'Line',
    about: 'An IfcLine has no ends, so it is drawn over a stated range.',
    state: offsetState(offset2D(curves.LINE, 1)),
  },
  {
    name: 'Trimmed arc',
    about: 'Trim parameters are angles in the project’s unit. Switch SenseAgreement, or the unit.',
    state: offsetState(
      offset2D(
        { ...curves.TRIMMED, Trim1: degrees(30), Trim2: degrees(270), MasterRepresentation: 'PARAMETER' },
        -0.6,
      ),
    ),
  },
  {
    name: 'Lines and arcs',
    about: 'Lines and arcs offset exactly, to lines and arcs.',
    state: offsetState(offset2D(curves.INDEXED, -0.6), { probe: 0.5 }),
  },
  {
    name: 'Composite',
    about: 'The last segment is drawn backwards, and SameSense turns it round.',
    state: offsetState(offset2D(curves.COMPOSITE, 0.6), { probe: 0.6 }),
  },
  {
    name: 'Spiral',
    about:
      'A railway’s transition bends ever more tightly. Where its radius falls to Distance, the offset has a cusp.',
    state: offsetState(offset2D(describe('IfcCosineSpiral').example as CurveEntity, 3), {
      range: SPIRAL_RANGE,
    }),
  },
  {
    name: 'Mirrored',
    about: 'A mirror swaps left and right, so the order of offsetting and mirroring matters.',
    state: offsetState(offset2D(curves.RATIONAL_SPLINE, 0.7), {
      operator: operator2D({ Axis1: [1, 0], Axis2: [0, -1] }),
    }),
  },
  {
    name: 'Stretched',
    about: 'Stretching an offset gives an uneven distance. Offsetting the stretched curve does not.',
    state: offsetState(offset2D(curves.circle(1.2), -0.6), { operator: operator2D({ Scale: 2, Scale2: 1 }) }),
  },
  {
    name: '3D',
    about: 'IfcOffsetCurve3D goes along RefDirection × tangent.',
    state: offsetState(curves.OFFSET_3D),
  },
];
