import { Box2, Vector2, Vector3, type Matrix4 } from 'three';
import type { Model } from '../../ifc/model.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { isLines, outlineOf } from '../../placement/extent/extent.ts';
import { lineworkOf } from '../../placement/linework.ts';
import { markup, type Markup } from '../../text/markup.ts';
import { formatMetres } from '../../text/wording.ts';

export const PLAN_WIDTH = 480;
export const PLAN_HEIGHT = 320;
const MARGIN = 26;
/** The largest outlines in view are drawn, so that a page stays small enough to send. */
const MAX_OUTLINES = 1200;
const MAX_LINE_POINTS = 100;
/** Pixels. Anything smaller gets a ring, or it would not be seen. */
const SPECK = 8;

/** An element from above, in metres; or one line of a grid or an alignment, which `isOpen`. */
export interface Outline {
  id: number;
  points: Vector2[];
  isOpen: boolean;
  box: Box2;
}

function thinned(coordinates: Float64Array, toMetres: Matrix4): Vector2[] {
  const last = coordinates.length / 3 - 1;
  const count = Math.min(last + 1, MAX_LINE_POINTS);
  return Array.from({ length: count }, (_, step) => {
    const index = Math.round((step * last) / Math.max(count - 1, 1));
    const { x, y } = new Vector3().fromArray(coordinates, index * 3).applyMatrix4(toMetres);
    return new Vector2(x, y);
  });
}

/** `toMetres` starts from project coordinates. */
export function outlinesOf(model: Model, elements: Iterable<Product>, toMetres: Matrix4): Outline[] {
  return [...elements].flatMap((element) => {
    const isOpen = isLines(model, element);
    const paths = isOpen
      ? lineworkOf(model, element).lines.map(({ points }) => thinned(points, toMetres))
      : [outlineOf(model, [element], toMetres).map(([x, y]) => new Vector2(x, y))];
    return paths
      .filter((points) => points.length > 0)
      .map((points) => ({ id: element.id, points, isOpen, box: new Box2().setFromPoints(points) }));
  });
}

/** What a builder would see: no openings and no rooms. */
export const thingsIn = (model: Model): Product[] =>
  [...productsOf(model).values()].filter(
    ({ id, shapeId }) =>
      shapeId !== null && !model.isA(id, 'IfcOpeningElement') && !model.isA(id, 'IfcSpace'),
  );

export const boundsOf = (outlines: readonly Outline[]): Box2 =>
  outlines.reduce((all, { box }) => all.union(box), new Box2());

export interface Layer {
  outlines: readonly Outline[];
  colour: string;
  label?: string;
}

const diagonalOf = (box: Box2): number => box.getSize(new Vector2()).length();

function scaleBar(pixelsPerMetre: number): Markup {
  const most = PLAN_WIDTH / 4 / pixelsPerMetre;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const y = PLAN_HEIGHT - 10;
  return markup`<path d="M10 ${y - 4}v4h${Math.round(metres * pixelsPerMetre)}v-4" class="rule"/><text x="${16 + Math.round(metres * pixelsPerMetre)}" y="${y + 1}">${formatMetres(metres)}</text>`;
}

/** Points from the edge of the plan to a layer that lies outside it. */
function signpost({ outlines, colour, label }: Layer, middle: Vector2, index: number): Markup {
  const way = boundsOf(outlines).getCenter(new Vector2()).sub(middle);
  const y = 16 + 18 * index;
  return markup`<path d="M-7 0H7M2-4L7 0L2 4" transform="translate(16 ${y}) rotate(${Math.round((-way.angle() * 180) / Math.PI)})" fill="none" stroke="${colour}" stroke-width="2"/><text x="30" y="${y + 4}">${label}, ${formatMetres(way.length())} away</text>`;
}

/** An open one goes there and back, so that it has nothing to fill. */
const pathThrough = (pixels: string[], isOpen: boolean): string =>
  `M${(isOpen ? [...pixels, ...pixels.slice(1, -1).toReversed()] : pixels).join(' ')}Z`;

/** The layers from above, with `view` in sight. `north` names what is at the top. */
export function planOf(layers: readonly Layer[], view: Box2, description: string, north: string): Markup {
  const [middle, size] = [view.getCenter(new Vector2()), view.getSize(new Vector2()).max(new Vector2(1, 1))];
  const scale = Math.min((PLAN_WIDTH - 2 * MARGIN) / size.x, (PLAN_HEIGHT - 2 * MARGIN) / size.y);
  const visible = new Box2().setFromCenterAndSize(
    middle,
    new Vector2(PLAN_WIDTH, PLAN_HEIGHT).divideScalar(scale),
  );
  const pixelOf = ({ x, y }: Vector2): string =>
    `${+(PLAN_WIDTH / 2 + (x - middle.x) * scale).toFixed(1)} ${+(PLAN_HEIGHT / 2 - (y - middle.y) * scale).toFixed(1)}`;
  const inView = layers.map(({ outlines }) =>
    outlines
      .filter(({ box }) => box.intersectsBox(visible))
      .sort((a, b) => diagonalOf(b.box) - diagonalOf(a.box))
      .slice(0, MAX_OUTLINES),
  );
  const drawn = layers.map(({ colour, label }, index) => {
    const shapes = new Set(
      inView[index]!.map(({ points, isOpen, box }) =>
        label !== undefined &&
        diagonalOf(box) * scale < SPECK &&
        (inView[index]!.length < 30 || diagonalOf(boundsOf(inView[index]!.slice(0, 30))) * scale < SPECK)
          ? `M${pixelOf(box.getCenter(new Vector2()))}m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0`
          : pathThrough([...new Set(points.map(pixelOf))], isOpen),
      ),
    );
    return markup`<path d="${[...shapes].join('')}" fill="${colour}" stroke="${colour}" class="layer"/>`;
  });
  const outside = layers.filter(
    ({ label, outlines }, index) => label && outlines.length > 0 && inView[index]!.length === 0,
  );
  return markup`<svg viewBox="0 0 ${PLAN_WIDTH} ${PLAN_HEIGHT}" role="img" aria-label="${description}">${drawn}${outside.map((layer, index) => signpost(layer, middle, index))}${scaleBar(scale)}<text x="${PLAN_WIDTH - 10}" y="18" text-anchor="end">↑ ${north}</text></svg>`;
}
