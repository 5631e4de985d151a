import { memo, type ReactNode } from 'react';
import type { Matrix4, Vector3 } from 'three';
import type { EvaluatedChain } from '../../../core/chain/evaluate.ts';
import type { ChainLink } from '../../../core/chain/links.ts';
import { IDENTITY, product, translationOf, uniformScale } from '../../../core/geometry/matrices.ts';
import { mirrorNormalOf } from '../../../core/geometry/stages.ts';
import type { Transform } from '../../../core/geometry/transform.ts';
import { CarriedGrid, UnitCube } from '../../scene/Carried.tsx';
import { GridLabels, Marker, Path, WorldAxes } from '../../scene/marks.tsx';
import { mirrorFrame } from '../../scene/MirrorPlane.tsx';
import { Shape } from '../../scene/Shape.tsx';
import type { ShapeSource } from '../../scene/shapes.ts';
import type { ChainState } from '../state.ts';
import type { Stop } from './framing.ts';
import type { Guide } from './Guides.tsx';

export const Backdrop = memo(function Backdrop({ size, axes }: { size: number; axes: boolean }): ReactNode {
  return (
    <>
      <GridLabels />
      {axes && <WorldAxes size={size} />}
    </>
  );
});

interface Body {
  shape: ShapeSource;
  size: number;
  matrix: Matrix4;
  carried: boolean;
  cube: boolean;
}

/** A pasted profile has its own size. */
export const sizingOf = (shape: ShapeSource, size: number): Matrix4 =>
  typeof shape === 'string' ? uniformScale(size) : IDENTITY;

/** The shape, with the space around it. */
export const Carried = memo(function Carried({ shape, size, matrix, carried, cube }: Body): ReactNode {
  const units = product(matrix, uniformScale(size));
  return (
    <>
      <Shape name={shape} matrix={typeof shape === 'string' ? units : matrix} />
      {carried && <CarriedGrid matrix={units} />}
      {cube && <UnitCube matrix={units} />}
    </>
  );
});

export function Trail({ stops }: { stops: readonly Stop[] }): ReactNode {
  return stops.map(({ at, name, isChosen }, index) => (
    <g key={index}>
      {index > 0 && <Path arrow term={isChosen ? 'offset' : 'trail'} points={[stops[index - 1]!.at, at]} />}
      <Marker term={isChosen ? 'offset' : 'trail'} at={at} label={name} below />
    </g>
  ));
}

/** The plane that a lone operator mirrors in, once the playback has got that far. */
export function mirrorOf(
  transform: Transform,
  matrix: Matrix4,
  middle: Vector3,
  { stage, size }: ChainState,
): Matrix4 | null {
  // With a negative scale, the shape is not the mirror image until it has been turned as well.
  const isDue = transform.scales.some((scale) => scale < 0) ? stage >= 2 : stage > 1;
  const normal = isDue ? mirrorNormalOf(transform) : null;
  const origin = translationOf(matrix);
  const reach = (Math.max(...transform.scales.map(Math.abs), 1) + 1.1) * size;
  return (
    normal &&
    mirrorFrame(
      normal,
      origin,
      middle.applyMatrix4(matrix).setZ(origin.z / 2),
      Math.max(3.6 * size, reach * 1.3),
    )
  );
}

const isGuided = (link: ChainLink): link is Guide['link'] =>
  link.kind === 'grid-placement' || link.kind === 'linear-placement';

export const guidesOf = ({ links }: EvaluatedChain, frames: readonly Matrix4[], chain: ChainState): Guide[] =>
  links.flatMap(({ link, matrix, problem }, index) =>
    link.isOn && isGuided(link)
      ? { link, chain, matrix: problem ? null : matrix, frame: frames[index]! }
      : [],
  );
