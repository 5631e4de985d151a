import { useMemo, type ReactNode } from 'react';
import { Vector2, Vector3 } from 'three';
import type { Tag } from '../../meshing/sketch.ts';
import { useProjection } from '../../scene/pane.ts';
import { useWorkspace } from '../store.ts';
import type { ModelLayer } from './layers.ts';

const MAX_TAGS = 120;
const MAX_LETTERS = 32;
/** Clear of the pane's edge, and of the tools along its top. */
const [MARGIN, TOP] = [22, 62];
const SLIDES = 24;

/** The tags of grid axes, the names of alignments, texts and lone points. Those that have no room are left out. */
export function Tags({ layers }: { layers: readonly ModelLayer[] }): ReactNode {
  const { rig, project } = useProjection();
  const sketches = useWorkspace((state) => state.sketches);
  // Texts would show through the walls, so beside solids they are for the plan.
  const hasTexts =
    rig.planar || !layers.some(({ role, drawing }) => role === 'solid' && drawing.chunks.length > 0);
  const tags = useMemo(
    () =>
      layers.flatMap(({ session, kind, shows, matrix, cut }) =>
        (kind && (hasTexts || kind === 'grid' || kind === 'alignment')
          ? (sketches.get(session)?.tags ?? [])
          : []
        )
          .filter((tag) => tag.kind === kind && shows(tag.element))
          .map((tag): [Tag, Vector3, Vector3 | null] => [
            tag,
            new Vector3(...tag.at).applyMatrix4(matrix),
            tag.to && new Vector3(...tag.to).applyMatrix4(matrix),
          ])
          .filter(([, at]) => !cut || cut.distanceToPoint(at) <= 0),
      ),
    [layers, sketches, hasTexts],
  );
  const inPane = (point: Vector3): Vector2 | null => {
    const seen = project(point);
    return seen &&
      seen.x > MARGIN &&
      seen.y > TOP &&
      seen.x < rig.size.x - MARGIN &&
      seen.y < rig.size.y - MARGIN
      ? seen
      : null;
  };
  const placed: { tag: Tag; text: string; seen: Vector2; half: number }[] = [];
  let dots = '';
  for (const [tag, at, to] of tags) {
    let seen = inPane(at);
    if (seen && tag.isPoint && !tag.text) dots += `M${seen.x.toFixed(1)} ${seen.y.toFixed(1)}h0`;
    if (!tag.text || placed.length === MAX_TAGS) continue;
    for (let step = 1; to && !seen && step <= SLIDES; step++)
      seen = inPane(at.clone().lerp(to, step / SLIDES));
    if (!seen) continue;
    const text = tag.text.length > MAX_LETTERS ? `${tag.text.slice(0, MAX_LETTERS - 1)}…` : tag.text;
    const half = Math.max(text.length * 3.3 + 4, 9);
    const spot = new Vector2(
      Math.min(Math.max(seen.x, half + 4), rig.size.x - half - 4),
      seen.y - (tag.kind === 'alignment' ? 13 : 0),
    );
    // A grid that repeats on every storey needs each tag once.
    const isCrowded = placed.some(
      (other) =>
        (Math.abs(other.seen.x - spot.x) < other.half + half && Math.abs(other.seen.y - spot.y) < 18) ||
        (tag.kind === 'grid' &&
          other.text === text &&
          other.tag.at[0] === tag.at[0] &&
          other.tag.at[1] === tag.at[1]),
    );
    if (!isCrowded) placed.push({ tag, text, seen: spot, half });
  }
  return (
    <g className="tags">
      <path d={dots} />
      {placed.map(({ tag, text, seen, half }, index) => (
        <g
          key={index}
          className={`tag tag-${tag.kind}`}
          transform={`translate(${seen.x.toFixed(1)} ${seen.y.toFixed(1)})`}
        >
          {tag.kind === 'grid' && <rect x={-half} y={-9} width={2 * half} height={18} rx={9} />}
          <text>{text}</text>
        </g>
      ))}
    </g>
  );
}
