import { polyline } from '../ifc/entities/curve-examples.ts';
import { gridAxis } from '../ifc/entities/positioning.ts';

// What the grid case and the alignment case are measured from.

export const GRID_AXES = [gridAxis('A', [-0.5, 0], [2, 0]), gridAxis('1', [0, -0.5], [0, 2.5])] as const;

/** Offsets count to the left, which for an axis along Y is towards −X. */
export const gridOffsetsTo = (x: number, y: number): number[] => [y, -x];

export const ALIGNMENT = polyline([0, 0, 0], [2, 0, 0]);
