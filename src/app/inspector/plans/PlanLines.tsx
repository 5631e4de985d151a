import { memo, useEffect, useMemo, type ReactNode } from 'react';
import { Box2, BufferAttribute, BufferGeometry, Matrix4, Vector2, Vector3 } from 'three';
import type { LaidPlan } from '../../../core/exchange/plans/laid.ts';
import { useProjection } from '../../scene/pane.ts';
import { Placed } from '../../scene/Placed.tsx';
import { usePalette } from '../../ui/theme.ts';
import { useWorkspace, workspace } from '../store.ts';
import { showsLayerOf, type OpenPlan } from '../workspace/plan-state.ts';
import { shownPlans, usePlanMatrix } from './shown.ts';

/** Each piece has its own origin, so that nothing large reaches a Float32Array. */
const [PIECE_METRES, MAX_PIECES] = [2000, 200];

function piecesOf(
  laid: LaidPlan,
  open: Pick<OpenPlan, 'hiddenLayers'>,
  metresPerUnit: number,
): { origin: Vector2; geometry: BufferGeometry }[] {
  const { points } = laid;
  const side = PIECE_METRES / metresPerUnit;
  const pieces = new Map<string, { origin: Vector2; values: number[] }>();
  laid.forEachRun(null, showsLayerOf(open), (first, last) => {
    const key = `${Math.round(points[2 * first]! / side)} ${Math.round(points[2 * first + 1]! / side)}`;
    const piece =
      pieces.get(key) ??
      (pieces.size < MAX_PIECES
        ? { origin: laid.pointAt(first), values: [] }
        : pieces.values().next().value!);
    if (pieces.size < MAX_PIECES) pieces.set(key, piece);
    const { x, y } = piece.origin;
    for (let at = 2 * first; at < 2 * last; at += 2)
      piece.values.push(points[at]! - x, points[at + 1]! - y, 0, points[at + 2]! - x, points[at + 3]! - y, 0);
  });
  return Array.from(pieces.values(), ({ origin, values }) => ({
    origin,
    geometry: new BufferGeometry().setAttribute(
      'position',
      new BufferAttribute(Float32Array.from(values), 3),
    ),
  }));
}

function Lines({
  laid,
  height,
  hiddenLayers,
}: {
  laid: LaidPlan;
  height: number;
  hiddenLayers: readonly number[];
}): ReactNode {
  const palette = usePalette();
  const unit = workspace.modelOf(workspace.state.reference)?.overview.length.size ?? 1;
  const pieces = useMemo(() => piecesOf(laid, { hiddenLayers }, unit), [laid, hiddenLayers, unit]);
  useEffect(() => () => pieces.forEach(({ geometry }) => geometry.dispose()), [pieces]);
  return pieces.map(({ origin, geometry }) => (
    <lineSegments
      key={geometry.uuid}
      geometry={geometry}
      position={[origin.x, origin.y, height]}
      renderOrder={9}
    >
      <lineBasicMaterial color={palette.second} depthTest={false} transparent />
    </lineSegments>
  ));
}

/** The plans' lines, which show through the models. */
export const PlanLines = memo(function PlanLines(): ReactNode {
  const plans = useWorkspace((state) => state.plans);
  return (
    <Placed matrix={usePlanMatrix()}>
      {shownPlans(plans).map(({ open, laid, height }) => (
        <Lines key={open.serial} laid={laid} height={height} hiddenLayers={open.hiddenLayers} />
      ))}
    </Placed>
  );
});

const [MAX_POINTS, MAX_LABELS] = [1500, 100];

/** The points and texts of a plan: the vertices that are alone, or have a label. */
function markedIn(laid: LaidPlan, open: OpenPlan): number[] {
  const marked: number[] = [];
  laid.forEachRun(null, showsLayerOf(open), (first, last) => {
    if (first === last || laid.plan.labels.has(first)) marked.push(first);
  });
  return marked;
}

/** The plans' points and labels. Those that have no room are left out until the view is closer. */
export function PlanMarks(): ReactNode {
  const { rig, project } = useProjection();
  const plans = useWorkspace((state) => state.plans);
  const matrix = usePlanMatrix();
  const marked = useMemo(
    () => shownPlans(plans).map((shown) => ({ ...shown, vertices: markedIn(shown.laid, shown.open) })),
    [plans],
  );
  if (marked.length === 0) return null;
  const centre = rig.target.clone().applyMatrix4(new Matrix4().copy(matrix).invert());
  const near = new Box2().setFromCenterAndSize(
    new Vector2(centre.x, centre.y),
    new Vector2().setScalar((6 * rig.radius) / matrix.getMaxScaleOnAxis()),
  );
  const labels: { text: string; at: Vector2 }[] = [];
  let crosses = '';
  for (const { laid, height, vertices } of marked) {
    const { points, plan } = laid;
    const inSight = vertices.filter((vertex) => {
      const [x, y] = [points[2 * vertex]!, points[2 * vertex + 1]!];
      return x > near.min.x && x < near.max.x && y > near.min.y && y < near.max.y;
    });
    const step = Math.ceil(inSight.length / MAX_POINTS);
    for (let index = 0; index < inSight.length; index += step) {
      const vertex = inSight[index]!;
      const at = project(
        new Vector3(points[2 * vertex], points[2 * vertex + 1], height).applyMatrix4(matrix),
      );
      if (!at || at.x < 0 || at.y < 0 || at.x > rig.size.x || at.y > rig.size.y) continue;
      if (plan.corners[vertex]) crosses += `M${(at.x - 3).toFixed(1)} ${at.y.toFixed(1)}h6m-3 -3v6`;
      const text = labels.length < MAX_LABELS && plan.labels.get(vertex);
      const isCrowded = (other: (typeof labels)[0]): boolean =>
        Math.abs(other.at.y - at.y) < 15 &&
        at.x < other.at.x + 6.5 * other.text.length + 8 &&
        other.at.x < at.x + 6.5 * String(text).length + 8;
      if (text && !labels.some(isCrowded)) labels.push({ text, at });
    }
  }
  return (
    <g className="plan-marks">
      <path d={crosses} />
      {labels.map(({ text, at }, index) => (
        <g
          key={index}
          className="tag"
          transform={`translate(${(at.x + 6).toFixed(1)} ${(at.y - 6).toFixed(1)})`}
        >
          <text>{text}</text>
        </g>
      ))}
    </g>
  );
}
