import { workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';

interface Sample {
  /** In its address: `#/inspector?sample=id`. */
  id: string;
  /** The texts of its files, by name. They are fetched and built only when it is opened. */
  files: () => Promise<Record<string, string>>;
  /** Takes the user to the job that the sample is for. */
  start?: (sessions: Session[]) => void;
}

const houses = async (): Promise<Record<string, string>> => ({
  'houses.ifc': (await import('./models.ts')).houses(),
});

const SAMPLES: readonly Sample[] = [
  { id: 'house', files: houses, start: () => workspace.set({ tab: 'explain' }) },
  { id: 'faults', files: async () => ({ 'pavilion.ifc': (await import('./models.ts')).faultyPavilion() }) },
  {
    id: 'compare',
    files: async () => ({ ...(await houses()), 'structure.ifc': (await import('./models.ts')).structure() }),
    start: ([, second]) => second && workspace.selection.activate(second),
  },
  { id: 'project', files: async () => (await import('./project.ts')).project() },
  { id: 'move', files: houses, start: () => workspace.forms.open('move') },
  { id: 'map', files: houses, start: () => workspace.forms.open('georeference') },
];

export async function openSample(id: string): Promise<void> {
  const sample = SAMPLES.find((each) => each.id === id);
  if (!sample) throw new Error(`There is no sample called “${id}”.`);
  const sessions = await workspace.files.openSample(async () =>
    Object.entries(await sample.files()).map(([name, text]) => new File([text], name)),
  );
  if (sessions.length > 0) sample.start?.(sessions);
}
