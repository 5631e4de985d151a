import { isObjectPlacement, isTransformLink, type ChainLink, type Prism } from '../../core/chain/links.ts';
import { writeMappedItems, writePlacements, writeSolid, type Setting } from '../../core/chain/write.ts';
import { METRE } from '../../core/ifc/units.ts';
import { globalIdMaker } from '../../core/ifc/writing/global-id.ts';
import { StepText } from '../../core/ifc/writing/step-text.ts';
import type { Reference } from '../../core/step/values.ts';
import { tidy } from '../../core/text/wording.ts';
import { F_OUTLINE } from '../scene/shapes.ts';
import type { ChainState, LabState } from './state.ts';

export const holdsTrim = (subject: unknown): boolean =>
  JSON.stringify(subject).includes('"IfcParameterValue"');

/** In a file, every shape but a pasted profile is the letter. */
export const prismOf = ({ shape, size }: Pick<ChainState, 'shape' | 'size'>): Prism =>
  typeof shape === 'string'
    ? {
        areas: [[F_OUTLINE.map((point) => point.map((value) => tidy(value * size)))]],
        depth: tidy(0.35 * size),
      }
    : shape;

/** The lines of a chain, and by the id of its entity, each link that is in them. */
export function linesOfChain(state: ChainState): { lines: string[]; written: Map<number, ChainLink> } {
  const text = new StepText();
  const written = new Map<number, ChainLink>();
  const [first] = state.links;
  if (state.links.length === 1 && first?.isOn && isTransformLink(first))
    return { lines: text.lines, written: written.set(text.entity(first.entity).id, first) };

  const links = state.links.filter(({ isOn }) => isOn);
  const map = links.find(({ kind }) => kind === 'map');
  const representation = (type: string, item: Reference): Reference =>
    text.add('IfcShapeRepresentation', [text.context(), 'Body', type, [item]]);
  const setting: Setting = {
    text,
    representation,
    blankOrigin: () => text.placement(0, 0, 0),
    onLink: (link, { id }) => written.set(id, link),
  };
  if (map || holdsTrim(links) || state.lengthUnit.size !== METRE.size)
    text.units(state.lengthUnit, ...(holdsTrim(links) ? [state.angleUnit] : []));
  const solid = (): Reference => writeSolid(setting, links, prismOf(state));
  const mapped = writeMappedItems(setting, links, () => representation('SweptSolid', solid()));
  const item = mapped ?? (links.some((link) => link !== map && !isObjectPlacement(link)) ? solid() : null);
  const placement = writePlacements(setting, links);
  if (item && placement) {
    const shape = text.add('IfcProductDefinitionShape', [
      null,
      null,
      [representation(mapped ? 'MappedRepresentation' : 'SweptSolid', item)],
    ]);
    text.add('IfcBuildingElementProxy', [
      globalIdMaker('Lab')(),
      null,
      'Transformed',
      null,
      null,
      placement,
      shape,
      null,
      null,
    ]);
  }
  if (map) written.set(text.entity(map.entity).id, map);
  return { lines: text.lines, written };
}

/** The lab's entities as STEP lines, with the units that their numbers depend on. */
export function stepTextOf(state: LabState): string {
  if (state.kind === 'chain') return linesOfChain(state).lines.join('\n');
  const text = new StepText();
  if (state.kind === 'map') text.units(state.projectUnit);
  if (state.kind === 'offset' && holdsTrim(state.entity)) text.units(state.angleUnit);
  text.entity(state.entity);
  return text.lines.join('\n');
}
