import { Globe, Layers2, LocateFixed, MapPin, Move, Ruler, type LucideIcon } from 'lucide-react';
import { useModel } from '../store.ts';
import type { FormName } from '../workspace/forms-state.ts';

/** What can be done in the Place tab, in the order in which it is listed. */
export const JOBS: Record<FormName, { Icon: LucideIcon; title: string; about: string; needsMap?: true }> = {
  move: { Icon: Move, title: 'Move or turn', about: 'The model, a building, a storey or an element' },
  georeference: {
    Icon: MapPin,
    title: 'Put it on the map',
    about: 'By its position, by survey points, or from another model',
  },
  reproject: {
    Icon: Globe,
    title: 'Change the CRS',
    about: 'The same place on Earth, on another map grid',
    needsMap: true,
  },
  rebase: {
    Icon: LocateFixed,
    title: 'Bring it to the origin',
    about: 'For a model that is drawn at map coordinates',
  },
  bake: {
    Icon: Layers2,
    title: 'Bake in the map position',
    about: 'For programs that ignore georeferencing',
    needsMap: true,
  },
  unit: {
    Icon: Ruler,
    title: 'Correct the unit',
    about: 'For a model that is 1000 times too large, or the like',
  },
};

/** While an offset is applied twice, bringing the model to the origin would keep the wrong place. */
export const useIsDoubled = (): boolean =>
  useModel(({ findings }) => findings?.some(({ rule }) => rule === 'double-offset') ?? false);
