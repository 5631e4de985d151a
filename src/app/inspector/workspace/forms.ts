import { BLANK_FORMS, type FormName, type FormsState } from './forms-state.ts';
import type { Session } from './model-state.ts';
import type { StateOwner } from './state-owner.ts';

/** The forms of the Place tab, for the active model. */
export class Forms {
  constructor(private readonly workspace: StateOwner) {}

  set(changes: Partial<FormsState> | ((forms: FormsState) => Partial<FormsState>)): void {
    const model = this.workspace.modelOf();
    if (!model) return;
    const { session, forms } = model;
    this.workspace.setModel(session, {
      forms: { ...forms, ...(typeof changes === 'function' ? changes(forms) : changes) },
    });
  }

  /** The centre of the screen shows what the form is about. */
  open(name: FormName): void {
    this.set({ open: name });
    const way = this.workspace.modelOf()?.forms.georeference?.way;
    const isOnMap = name === 'reproject' || (name === 'georeference' && way !== 'points');
    this.workspace.set({ tab: 'place', isSourceOpen: false, flagged: null, mode: isOnMap ? 'map' : 'model' });
  }

  openMove(parts: readonly number[]): void {
    this.set({ move: { ...BLANK_FORMS.move, parts: [...parts] } });
    this.open('move');
  }

  close(): void {
    this.set({ open: null });
  }

  /** Empties a form whose change has been made. Survey points stay, since they took long to enter and may need mending. */
  finish(session: Session, name: FormName): void {
    const forms = this.workspace.modelOf(session)?.forms;
    if (!forms) return;
    const { georeference, points } = forms;
    // Points were picked in project coordinates, so they have to be picked again on a model that has moved.
    const staysTrue = name === 'georeference' || name === 'reproject';
    this.workspace.setModel(session, {
      forms: {
        ...BLANK_FORMS,
        points: staysTrue ? points : points.map((point) => ({ ...point, model: null })),
        georeference: georeference?.way === 'points' ? georeference : null,
      },
    });
  }
}
