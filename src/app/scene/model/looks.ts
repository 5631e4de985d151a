import type { Palette } from '../../ui/theme.ts';

interface Appearance {
  /** Without one, a part has its own colour. */
  colour?: keyof Palette;
  /** How opaque its faces and edges are, and how much of each shows through what is in front. */
  faces?: number;
  edges?: number;
  facesThrough?: number;
  edgesThrough?: number;
}

const SOLID = { faces: 1, edges: 0.62 };
const MARKED = { ...SOLID, facesThrough: 0.2, edgesThrough: 0.5 };

export const APPEARANCES = {
  hidden: {},
  plain: SOLID,
  ghost: { colour: 'muted', faces: 0.018, edges: 0.15 },
  /** Many may lie over one another in front of the selection, so they are fainter still. */
  veiled: { colour: 'muted', faces: 0.006, edges: 0.15 },
  selected: { colour: 'selection', ...MARKED },
  mirrored: { colour: 'mirrored-shape', ...SOLID },
  flagged: { colour: 'danger', ...MARKED },
  first: { colour: 'selection', ...SOLID },
  second: { colour: 'second', ...SOLID },
  secondGhost: { colour: 'second', faces: 0.3, edges: 0.8 },
  firstGhost: { colour: 'accent', facesThrough: 0.1 },
  /** Where something belongs. It shows through, since that is often inside a building. */
  destination: { colour: 'accent', faces: 0.16, edges: 0.7, facesThrough: 0.03, edgesThrough: 0.12 },
  /** Its own colour, hatched. */
  broken: SOLID,
  standIn: { colour: 'warning', faces: 0.07, edges: 0.9 },
  cut: { colour: 'cut', ...SOLID },
  line: { colour: 'muted', edges: 0.9 },
} satisfies Record<string, Appearance>;

export const LOOKS: readonly Appearance[] = Object.values(APPEARANCES);

/** How a part is drawn. */
export const LOOK = Object.fromEntries(
  Object.keys(APPEARANCES).map((name, index) => [name, index]),
) as Record<keyof typeof APPEARANCES, Look>;
export type Look = number & { readonly isLook?: true };
export type LookOf = (element: number, mirrored: boolean) => Look;
