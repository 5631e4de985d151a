import { activate } from '../selection.ts';
import { openFiles, requestFile } from '../session.ts';
import { setInspector } from '../store.ts';

export const SAMPLES = [
  {
    id: 'house',
    title: 'A pair of houses',
    about: 'Mirrored doors and stairs, stretched windows, and chairs nested in tables.',
  },
  {
    id: 'faults',
    title: 'A model with faults',
    about: 'It is 1000 times too large on the map, and viewers disagree about its columns.',
  },
  {
    id: 'compare',
    title: 'Two models 40 m apart',
    about: 'The structure does not line up with the architecture. Find out why.',
  },
] as const;

export async function openSample(id: string): Promise<void> {
  if (!SAMPLES.some((sample) => sample.id === id)) throw new Error(`There is no sample called “${id}”.`);
  const isLatest = requestFile();
  const { faultyPavilion, houses, structure } = await import('./models.ts');
  if (!isLatest()) return;
  const [, second] = await openFiles(
    [
      id === 'faults' ? new File([faultyPavilion()], 'pavilion.ifc') : new File([houses()], 'houses.ifc'),
      ...(id === 'compare' ? [new File([structure()], 'structure.ifc')] : []),
    ],
    null,
    true,
  );
  if (!second) return;
  activate(second);
  setInspector({ rightTab: 'fit' });
}
