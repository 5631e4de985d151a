import type { ReactNode } from 'react';
import { F_OUTLINE } from '../scene/shapes.ts';

/** An F under an SVG transform, in a picture whose Y is up. */
const F = ({ as, at }: { as: 'ghost' | 'shape' | 'mirror'; at: string }): ReactNode => (
  <polygon className={`picture-${as}`} transform={at} points={F_OUTLINE.join(' ')} />
);
const Line = ({ as, d }: { as: string; d: string }): ReactNode => (
  <path className="picture-line" style={{ stroke: `var(--${as})` }} d={d} />
);
const Axes = ({ at }: { at: string }): ReactNode => (
  <g transform={at}>
    <Line as="x" d="M0 0H1.8" />
    <Line as="y" d="M0 0V2.4" />
  </g>
);
const HOUSE = 'h2.2v1.2h-1.1v1h-1.1z';

const PICTURES: Record<string, ReactNode> = {
  placements: (
    <>
      <Axes at="translate(0.5 0.5)" />
      <Line as="muted" d="M0.5 0.5L3.6 1" />
      <F as="shape" at="translate(3.6 1) rotate(20)" />
    </>
  ),
  columns: (
    <>
      <F as="ghost" at="translate(0.4 0.5)" />
      <F as="shape" at="translate(3.6 0.4) rotate(30) scale(1.3)" />
      <Axes at="translate(3.6 0.4) rotate(30)" />
    </>
  ),
  'deriving-u': (
    <>
      <Line as="z" d="M1.5 0.8V3.5" />
      <Line as="muted" d="M1.5 0.8L4.3 2.8V0.8" />
      <Line as="x" d="M1.5 0.8H5" />
    </>
  ),
  mirrors: (
    <>
      <F as="shape" at="translate(3.5 0.7) scale(1.3)" />
      <F as="mirror" at="translate(2.5 0.7) scale(-1.3 1.3)" />
      <Line as="mirror" d="M3 0.2V3.8" />
    </>
  ),
  scale: (
    <>
      <F as="ghost" at="translate(0.4 0.8)" />
      <F as="shape" at="translate(2 0.8) skewX(25) scale(2 1.1)" />
    </>
  ),
  chains: (
    <>
      <Line as="accent" d="M0.4 0.5L2 0.9V2L3.8 1.6" />
      <F as="shape" at="translate(3.8 1.6) rotate(-10)" />
    </>
  ),
  offsets: (
    <>
      <Line as="muted" d="M0.4 3Q3 -2 5.6 3" />
      <Line as="accent" d="M1.2 3.4Q2.6 1 3.4 1.9H2.6Q3.4 1 4.8 3.4" />
    </>
  ),
  map: (
    <>
      <Line as="grid" d="M0 1H6M0 2H6M0 3H6M1 0V4M2 0V4M3 0V4M4 0V4M5 0V4" />
      <path className="picture-shape" transform="translate(2.6 0.5) rotate(28)" d={`M0 0${HOUSE}`} />
    </>
  ),
  viewers: (
    <>
      <F as="shape" at="translate(1.5 0.6) rotate(30)" />
      <F as="ghost" at="translate(3.8 0.6) skewY(40)" />
    </>
  ),
  misplaced: (
    <>
      <path className="picture-ghost" d={`M0.5 1.4${HOUSE}`} />
      <path className="picture-shape" d={`M3.4 0.4${HOUSE}`} />
      <Line as="accent" d="M4 1L1.1 2" />
    </>
  ),
};

/** A lesson's idea, small. */
export const LessonPicture = ({ id }: { id: string }): ReactNode => (
  <svg className="lesson-picture" viewBox="0 0 6 4" aria-hidden>
    <g transform="translate(0 4) scale(1 -1)">{PICTURES[id]}</g>
  </svg>
);
