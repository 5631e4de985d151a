import type { FormName, FormsState } from './forms-state.ts';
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
    const isOnMap = name === 'georeference' && way !== 'points';
    this.workspace.set({ tab: 'place', isSourceOpen: false, mode: isOnMap ? 'map' : 'model' });
  }

  close(): void {
    this.set({ open: null });
  }
}
