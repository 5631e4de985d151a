import type { Tree } from '../../document/overview.ts';
import type { Filter } from '../../scene/drawing.ts';
import { LOOK, type LookOf } from '../../scene/model/looks.ts';
import type { Sketched } from '../workspace/model-state.ts';
import type { ModelLayer } from './layers.ts';

/** What stands out in one model, and what steps back. */
export interface Emphasis {
  /** These are ghosts, whatever else is said of them. */
  isSetAside?: Filter | undefined;
  showsMirrored?: boolean;
  selected?: number | undefined;
  flagged?: ReadonlySet<number> | null | undefined;
  /** Whatever does not stand out is a ghost. */
  ghostsOthers?: boolean;
  /** What hides the selection. */
  veiled?: ReadonlySet<number> | undefined;
}

const STRUCTURE = /^Ifc(Wall|Column|Slab|Beam|Roof|Footing|Pile|Chimney|BuildingElementPart)/;

/** The one place that chooses how an element looks, in the view and in a report's pictures. */
export function looksIn(
  { role }: Pick<ModelLayer, 'role'>,
  { isSetAside, showsMirrored, selected, flagged, ghostsOthers, veiled }: Emphasis,
  { ids, types }: Tree,
  sketch: Sketched | undefined,
): LookOf {
  const broken = new Set(sketch?.broken.map(({ id }) => id));
  const structure = new Set(role === 'cap' ? ids.filter((_, row) => STRUCTURE.test(types[row]!)) : []);
  return (id, mirrored) => {
    if (isSetAside?.(id)) return LOOK.ghost;
    if (showsMirrored && mirrored) return LOOK.mirrored;
    if (id === selected) return LOOK.selected;
    if (flagged?.has(id)) return LOOK.flagged;
    if (ghostsOthers) return LOOK.ghost;
    if (veiled?.has(id)) return LOOK.veiled;
    if (role === 'stand-in') return LOOK.standIn;
    if (broken.has(id)) return LOOK.broken;
    if (structure.has(id)) return LOOK.cut;
    return role === 'line' ? LOOK.line : LOOK.plain;
  };
}
