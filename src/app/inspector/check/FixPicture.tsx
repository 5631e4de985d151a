import type { ReactNode } from 'react';
import { Box3, MathUtils, Vector3 } from 'three';
import { F_OUTLINE } from '../../scene/shapes.ts';
import { Locator } from '../../ui/Locator.tsx';
import type { Picture } from '../../document/fix-preview.ts';
import { matrixOf } from '../chain/link-view.ts';

// Small plans in SVG, in a box from −100 to 100 with y up. They take no WebGL context.

const pointsOf = (points: readonly Vector3[]): string =>
  points.map(({ x, y }) => `${x.toFixed(1)},${(-y).toFixed(1)}`).join(' ');
const HOUSE = '0,0 40,0 40,-20 14,-20 14,-32 0,-32';

function Axes({ elements }: { elements: number[] }): ReactNode {
  const matrix = matrixOf(elements);
  const size = 34 / Math.max(1, matrix.getMaxScaleOnAxis());
  // A slight slant, so that a shape tipped out of the plan is still seen.
  const seen = (point: Vector3): Vector3 =>
    point.addScaledVector(new Vector3(0.35, 0.35, 0), point.z).multiplyScalar(size);
  const letter = F_OUTLINE.map(([x, y]) => new Vector3(x, y, 0));
  return (
    <>
      <polygon className="sketch-ghost" points={pointsOf(letter.map((point) => seen(point.clone())))} />
      <polygon
        className={matrix.determinant() < 0 ? 'sketch-mirrored' : 'sketch-shape'}
        points={pointsOf(letter.map((point) => seen(point.applyMatrix4(matrix))))}
      />
    </>
  );
}

function Sketch({ picture }: { picture: Exclude<Picture, { kind: 'earth' }> }): ReactNode {
  switch (picture.kind) {
    case 'axes':
      return <Axes elements={picture.matrix} />;
    case 'curve': {
      const box = new Box3().setFromArray(picture.points.flat());
      const size = 140 / (Math.max(...box.getSize(new Vector3())) || 1);
      const seen = (point: number[]): Vector3 =>
        new Vector3(...point).sub(box.getCenter(new Vector3())).multiplyScalar(size);
      return (
        <>
          <polyline className="sketch-line" points={pointsOf(picture.points.map(seen))} />
          {picture.crossings.map(seen).map(({ x, y }, index) => (
            <circle key={index} className="sketch-fault" cx={x} cy={-y} r={6} />
          ))}
        </>
      );
    }
    case 'position': {
      const [x, y] = (picture.metresApart ?? 0) > 1e-6 ? [50, 40] : [0, 0];
      return (
        <>
          <path className="sketch-line" d="M-100 30Q-40 0 0 0T100-30" />
          <circle className="sketch-shape" r={6} />
          {picture.metresApart !== null && <circle className="sketch-fault" cx={x} cy={y} r={11} />}
        </>
      );
    }
    case 'house': {
      const turn = `rotate(${-MathUtils.radToDeg(picture.angle)})`;
      const north = picture.trueNorth;
      // Not to scale: a house 1000 times too large would show no outline. The caption has the number.
      const drawn = MathUtils.clamp(picture.size, 0.2, 3);
      return (
        <>
          <polygon
            className="sketch-shape"
            points={HOUSE}
            transform={`${turn} scale(${drawn}) translate(-12 12)`}
          />
          <polygon className="sketch-ghost" points={HOUSE} transform={`${turn} translate(-12 12)`} />
          {north !== null && (
            <path className="sketch-line" d={`M0 0L${70 * Math.cos(north)} ${-70 * Math.sin(north)}`} />
          )}
        </>
      );
    }
  }
}

export function FixPicture({
  title,
  picture,
  placeholder,
}: {
  title: string;
  picture: Picture | null;
  placeholder?: string;
}): ReactNode {
  return (
    <figure className="fix-picture">
      {picture?.kind === 'earth' ? (
        <Locator still label={title} footprint={picture.footprint} area={picture.area} />
      ) : (
        <svg viewBox="-120 -80 240 160" aria-hidden>
          <path className="sketch-axes" d="M-120 0H120M0-80V80" />
          {picture && <Sketch picture={picture} />}
        </svg>
      )}
      <figcaption>
        <strong>{title}.</strong> {picture?.caption ?? placeholder}
      </figcaption>
    </figure>
  );
}
