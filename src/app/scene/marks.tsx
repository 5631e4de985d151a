import type { ReactNode } from 'react';
import { type Matrix4, Vector2, Vector3 } from 'three';
import { columnOf, IDENTITY, translationOf } from '../../core/geometry/matrices.ts';
import { formatNumber } from '../../core/text/wording.ts';
import { AXIS_TERMS } from '../ui/terms.ts';
import { pathOf } from './keep-clear.ts';
import { gridStepOf, useProjection } from './pane.ts';

// SVG over the picture. Each mark takes its colour from its term, and lights up with it. A label's
// place here is a wish: the stage moves it if something else is there.

interface Marked {
  term?: string;
  label?: string;
  className?: string;
}

/** Words at a place in the pane, in pixels, that name what is at `anchor`. They belong inside a `.mark`. */
export function Label({ at, anchor = at, text }: { at: Vector2; anchor?: Vector2; text: string }): ReactNode {
  return (
    <text x={at.x.toFixed(1)} y={at.y.toFixed(1)} data-anchor={pathOf([anchor])}>
      {text}
    </text>
  );
}

function headOf(tip: Vector2, along: Vector2): string {
  const back = tip.clone().addScaledVector(along, -9);
  const side = new Vector2(-along.y, along.x).multiplyScalar(3.8);
  return `${pathOf([tip, back.clone().add(side), back.sub(side)])}Z`;
}

/** A line through points, with an arrowhead at its end if asked. The label goes past the end, or `aside` of it. */
export function Path({
  points,
  arrow,
  aside,
  gap = 13,
  term,
  label,
  className = '',
}: Marked & { points: readonly Vector3[]; arrow?: boolean; aside?: boolean; gap?: number }): ReactNode {
  const { project } = useProjection();
  const seen = points.flatMap((point) => project(point) ?? []);
  const [before, tip] = [seen.at(-2), seen.at(-1)];
  if (!before || !tip || seen.length < points.length) return null;
  const along = tip.clone().sub(before).normalize();
  const isEndOn = tip.distanceTo(seen[0]!) < 4 && seen.length === 2;
  const away = aside ? new Vector2(-along.y, along.x).multiplyScalar(along.x - along.y < 0 ? -1 : 1) : along;
  const labelAt = tip.clone().add(new Vector2(away.x * (gap + (label?.length ?? 0) * 2.4), away.y * gap));
  return (
    <g className={`mark ${className}`} data-term={term}>
      <path className="stroke line" d={pathOf(seen)} />
      {arrow && !isEndOn && (
        <path className="fill" d={headOf(tip.clone().addScaledVector(along, aside ? -4 : 2), along)} />
      )}
      {label && !isEndOn && <Label at={labelAt} anchor={tip} text={label} />}
    </g>
  );
}

function besideOf(
  start: Vector2,
  end: Vector2,
  text: string,
  right: boolean,
): { at: Vector2; anchor: Vector2 } {
  const anchor = start.clone().lerp(end, 0.5);
  const { x, y } = end
    .clone()
    .sub(start)
    .normalize()
    .multiplyScalar(right ? -1 : 1);
  return { at: new Vector2(y * (10 + text.length * 3.4), -x * 14).add(anchor), anchor };
}

/** A straight arrow or line that is named at its middle. */
export function Leg({
  from,
  to,
  label,
  right = false,
  ...path
}: {
  from: Vector3;
  to: Vector3;
  label?: string;
  /** The label goes on its right, and not on its left. */
  right?: boolean;
  term?: string;
  className?: string;
  arrow?: boolean;
}): ReactNode {
  const { project } = useProjection();
  const [start, end] = [project(from), project(to)];
  return (
    <>
      <Path {...path} points={[from, to]} />
      {label && start && end && start.distanceTo(end) > 4 && (
        <g className="mark" data-term={path.term}>
          <Label text={label} {...besideOf(start, end, label, right)} />
        </g>
      )}
    </>
  );
}

/** Draws nothing, but keeps labels off a line that WebGL draws. */
export function KeepOff({ points }: { points: readonly Vector3[] }): ReactNode {
  const { project } = useProjection();
  const every = Math.ceil(points.length / 100);
  const seen = points.flatMap((point, index) => (index % every === 0 && project(point)) || []);
  return <path className="line" fill="none" d={pathOf(seen)} />;
}

/** A polygon, washed in its term's colour. */
export function Area({
  points,
  term,
  className = '',
}: Omit<Marked, 'label'> & { points: readonly Vector3[] }): ReactNode {
  const { project } = useProjection();
  const seen = points.flatMap((point) => project(point) ?? []);
  return (
    seen.length === points.length && (
      <g className={`mark ${className}`} data-term={term}>
        <path className="area" d={`${pathOf(seen)}Z`} />
      </g>
    )
  );
}

const GLYPHS = {
  dot: 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  ring: 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0',
  diamond: 'M0-6L6 0L0 6L-6 0Z',
  triangle: 'M0-7L6.5 5L-6.5 5Z',
  none: '',
};

export function Marker({
  at,
  glyph = 'dot',
  below,
  term,
  label,
  className = '',
}: Marked & { at: Vector3; glyph?: keyof typeof GLYPHS; below?: boolean }): ReactNode {
  const seen = useProjection().project(at);
  if (!seen) return null;
  const labelAt = new Vector2(0, glyph === 'none' ? 0 : below ? 19 : -17).add(seen);
  return (
    <g className={`mark ${className}`} data-term={term}>
      <path
        className={glyph === 'ring' ? 'glyph stroke' : 'glyph fill'}
        d={GLYPHS[glyph]}
        transform={`translate(${seen.x.toFixed(1)} ${seen.y.toFixed(1)})`}
      />
      {label && <Label at={labelAt} anchor={seen} text={label} />}
    </g>
  );
}

/** A learner's guess, and the way from it to the truth once that is known. */
export function GuessMark({
  at,
  truth,
  text,
}: {
  at: Vector3;
  truth: Vector3 | null;
  text: string;
}): ReactNode {
  return (
    <>
      {truth && <Path term="guess" className="given" points={[at, truth]} />}
      <Marker at={at} term="guess" glyph="ring" below label={`your guess ${text}`} />
    </>
  );
}

/** A frame's axes at its origin, a fixed number of pixels long. */
export function FrameMark({
  matrix = IDENTITY,
  pixels = 56,
  planar,
  label,
  className,
}: Omit<Marked, 'term'> & { matrix?: Matrix4; pixels?: number; planar?: boolean }): ReactNode {
  const { rig } = useProjection();
  const origin = translationOf(matrix);
  return (
    <>
      {AXIS_TERMS.slice(0, planar ? 2 : 3).map((term, axis) => (
        <Path
          key={term}
          arrow
          term={term}
          label={term}
          gap={9}
          className={className}
          points={[
            origin,
            columnOf(matrix, axis)
              .setLength(pixels * rig.unitsPerPixel)
              .add(origin),
          ]}
        />
      ))}
      {label && <Marker at={origin} term="origin" label={label} below />}
    </>
  );
}

export const worldAxisTip = (axis: number, size: number): Vector3 =>
  new Vector3().setComponent(axis, [1.8, 2.4, 1.4][axis]! * size);

/** The fixed X, Y and Z, as faint lines with their names. */
export function WorldAxes({ size = 1 }: { size?: number }): ReactNode {
  const { rig } = useProjection();
  return AXIS_TERMS.slice(0, rig.planar ? 2 : 3).map((term, axis) => (
    <Path
      key={term}
      term={term}
      label={term.toUpperCase()}
      gap={8}
      className="faint"
      points={[new Vector3(), worldAxisTip(axis, size)]}
    />
  ));
}

interface GridLabelsProps {
  /** The pane's length of one labelled unit, or of one along X and one along Y. */
  unitSize?: number | [number, number];
  /** As given to the Grid. */
  gridUnit?: number;
  suffixes?: [string, string];
  decimals?: number;
}

/** In plan, the coordinates of grid lines along two edges. In 3D, the size of a cell. */
export function GridLabels({
  unitSize = 1,
  gridUnit,
  suffixes = ['', ''],
  decimals = 4,
}: GridLabelsProps): ReactNode {
  const { rig, offset, project } = useProjection();
  const step = gridStepOf(rig, gridUnit);
  const sizes = typeof unitSize === 'number' ? ([unitSize, unitSize] as const) : unitSize;
  if (!rig.planar)
    return (
      <text
        className="grid-label"
        x={12}
        y={rig.size.y - 12}
      >{`grid ${formatNumber(step / sizes[0], decimals)}${suffixes[0]}`}</text>
    );
  const centre = rig.target.clone().add(offset);
  return ([0, 1] as const).map((axis) => {
    const textOf = (cell: number): string =>
      formatNumber((cell * step) / sizes[axis], decimals) + suffixes[axis];
    const middle = Math.round(centre.getComponent(axis) / step);
    const margin = axis === 0 ? Math.max(textOf(middle - 5).length, textOf(middle + 5).length) * 3.4 + 8 : 0;
    const every = [1, 2, 5].find((cells) => (cells * step) / rig.unitsPerPixel > 2 * margin) ?? 10;
    const reach = Math.ceil((rig.size.getComponent(axis) * rig.unitsPerPixel) / step / 2);
    return Array.from({ length: 2 * reach + 1 }, (_, index) => {
      const cell = middle - reach + index;
      const seen = project(centre.clone().setComponent(axis, cell * step));
      // The bottom row is the other axis's.
      if (!seen || cell % every !== 0 || (axis === 1 && seen.y > rig.size.y - 30)) return null;
      return (
        <text
          key={index}
          className={axis === 0 ? 'grid-label centred' : 'grid-label'}
          x={axis === 0 ? seen.x : 6}
          y={axis === 0 ? rig.size.y - 7 : seen.y + 4}
        >
          {textOf(cell)}
        </text>
      );
    });
  });
}
