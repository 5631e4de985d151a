import { Quaternion, Vector3 } from 'three';
import type { Curve, CurvePoint, Span } from '../curves/curve.ts';

// Each of these gives points whose convex hull holds the shape, and stands off it by about `tolerance` at most.

const MAX_STEPS = 256;

/** Into how many steps an arc is cut. */
function stepsFor(angle: number, radius: number, tolerance: number): number {
  const widest = Math.min(Math.PI / 4, Math.sqrt((8 * tolerance) / radius));
  return Math.min(MAX_STEPS, Math.ceil(Math.abs(angle) / widest - 1e-9) || 1);
}

/** A polygon around an ellipse about the origin, which touches it at the ends of its axes. */
export function ring(alongX: number, alongY: number, tolerance: number): Vector3[] {
  const count =
    4 * Math.ceil(stepsFor(2 * Math.PI, Math.max(Math.abs(alongX), Math.abs(alongY)), tolerance) / 4);
  const reach = 1 / Math.cos(Math.PI / count);
  return Array.from({ length: count }, (_, index) => {
    const angle = ((2 * index + 1) * Math.PI) / count;
    return new Vector3(alongX * reach * Math.cos(angle), alongY * reach * Math.sin(angle), 0);
  });
}

/** The section turned anticlockwise about an axis through `centre`, from 0 to `angle`. */
export function* revolved(
  section: readonly Vector3[],
  centre: Vector3,
  axis: Vector3,
  angle: number,
  tolerance: number,
): Generator<Vector3> {
  const sweep = Math.sign(angle) * Math.min(Math.abs(angle), 2 * Math.PI);
  const arms = section.map((point) => {
    const foot = point.clone().sub(centre).projectOnVector(axis).add(centre);
    return { foot, arm: point.clone().sub(foot) };
  });
  const radius = arms.reduce((most, { arm }) => Math.max(most, arm.length()), 0);
  // A multiple of four steps touches a whole or half turn at its quarters.
  const steps = 4 * Math.ceil(stepsFor(sweep, radius, tolerance) / 4);
  const reach = 1 / Math.cos(sweep / steps / 2);
  for (let step = -1; step <= steps; step++) {
    const isEnd = step < 0 || step === steps;
    const turn = new Quaternion().setFromAxisAngle(
      axis,
      sweep * Math.min(1, Math.max(0, (step + 0.5) / steps)),
    );
    for (const { foot, arm } of arms)
      yield arm
        .clone()
        .applyQuaternion(turn)
        .multiplyScalar(isEnd ? 1 : reach)
        .add(foot);
  }
}

/** Where a span is cut: evenly, and wherever it is furthest along an axis. */
function cutsOf(span: Span, tolerance: number): { t: number; here: CurvePoint }[] {
  const probes = (span.kind === 'arc' ? [0.5] : [0, 0.2, 0.4, 0.6, 0.8, 1]).map((t) => span.at(t));
  const steps = probes.reduce(
    (most, { speed, curvature }) =>
      Math.max(most, stepsFor(speed * curvature.length(), 1 / curvature.length(), tolerance)),
    span.kind === 'arc' ? 1 : 4,
  );
  const cutAt = (t: number): { t: number; here: CurvePoint } => ({ t, here: span.at(t) });
  const cuts = Array.from({ length: steps + 1 }, (_, step) => cutAt(step / steps));
  for (let step = 0; step < steps; step++)
    for (const axis of ['x', 'y', 'z'] as const) {
      let [low, high] = [cuts[step]!, cuts[step + 1]!];
      if (low.here.tangent[axis] * high.here.tangent[axis] > -1e-14) continue;
      let middle = low;
      for (let round = 0; round < 6 && Math.abs(middle.here.tangent[axis]) > 1e-12; round++) {
        const [before, after] = [low.here.tangent[axis], high.here.tangent[axis]];
        middle = cutAt(low.t + ((high.t - low.t) * before) / (before - after));
        if (middle.here.tangent[axis] * before > 0) low = middle;
        else high = middle;
      }
      cuts.push(middle);
    }
  return cuts.sort((a, b) => a.t - b.t);
}

/** The points of a section at a point of its directrix, as offsets from that point. */
export type SectionAt = (here: CurvePoint) => readonly Vector3[];

/** Past this many times its own size, a mitre is taken to be cut off. */
const MITRE_LIMIT = 4;

function* mitre(before: CurvePoint, after: CurvePoint, sectionAt: SectionAt): Generator<Vector3> {
  const bisector = before.tangent.clone().add(after.tangent).normalize();
  const cosine = bisector.dot(before.tangent);
  if (cosine > 1 - 1e-12) return;
  for (const offset of sectionAt(before)) {
    const ahead = -offset.dot(bisector) / Math.max(cosine, 1 / MITRE_LIMIT);
    yield offset.clone().addScaledVector(before.tangent, ahead).add(before.point);
  }
}

/**
 * A section carried along a curve. Each of its points follows a path, and each step of that path is held by the
 * control points of the cubic with the same ends and tangents.
 */
export function* swept(
  { spans, closed }: Curve,
  sectionAt: SectionAt,
  tolerance: number,
): Generator<Vector3> {
  let before = closed ? spans.at(-1)?.at(1) : undefined;
  for (const span of spans) {
    const [start, end] = [span.at(0), span.at(1)];
    if (before) yield* mitre(before, start, sectionAt);
    before = end;
    for (const here of [start, end])
      for (const offset of sectionAt(here)) yield offset.clone().add(here.point);
    if (span.kind === 'line') continue;
    const cuts = cutsOf(span, tolerance);
    for (const [index, { t, here }] of cuts.entries()) {
      const section = sectionAt(here);
      for (const neighbour of [cuts[index - 1], cuts[index + 1]]) {
        if (!neighbour) continue;
        const lead = ((neighbour.t - t) * here.speed) / 3;
        for (const offset of section)
          yield offset
            .clone()
            .addScaledVector(here.tangent, lead * (1 - offset.dot(here.curvature)))
            .add(here.point);
      }
    }
  }
}

const ON_THE_CURVE = [new Vector3()];

export const aroundCurve = (curve: Curve, tolerance: number): Generator<Vector3> =>
  swept(curve, () => ON_THE_CURVE, tolerance);

/** Slices need only be as fine as an outline on a map. */
const SLICE_COARSENESS = 4;

/** The same sweep as short convex pieces, each given by the sections at its ends. */
export function slicesOfSweep({ spans }: Curve, sectionAt: SectionAt, tolerance: number): Vector3[][] {
  const stops = spans.flatMap((span) =>
    span.kind === 'line'
      ? [span.at(0), span.at(1)]
      : cutsOf(span, tolerance * SLICE_COARSENESS).map(({ here }) => here),
  );
  const sections = stops.map((here) => sectionAt(here).map((offset) => offset.clone().add(here.point)));
  return sections
    .slice(1)
    .map((section, index) => [...sections[index]!, ...section].map((point) => point.clone()));
}

export function slicesOfTurn(
  ...[section, centre, axis, angle, tolerance]: Parameters<typeof revolved>
): Vector3[][] {
  const sweep = Math.sign(angle) * Math.min(Math.abs(angle), 2 * Math.PI);
  const arms = section.map((point) => point.clone().sub(centre));
  const radius = arms.reduce((most, arm) => Math.max(most, arm.length()), 0);
  const steps = stepsFor(sweep, radius, tolerance * SLICE_COARSENESS);
  const sectionAt = (step: number): Vector3[] =>
    arms.map((arm) =>
      arm
        .clone()
        .applyAxisAngle(axis, (sweep * step) / steps)
        .add(centre),
    );
  return Array.from({ length: steps }, (_, step) => [...sectionAt(step), ...sectionAt(step + 1)]);
}
