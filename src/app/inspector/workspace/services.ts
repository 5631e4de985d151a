import type { ModelClient } from '../../document/client.ts';
import type { Mesher } from '../../meshing/mesher.ts';

export type Reader = Pick<ModelClient, 'api' | 'open' | 'close'>;
export type Tessellator = Pick<Mesher, keyof Mesher>;

/** All that a workspace needs of a browser. Tests give it their own. */
export interface Services {
  newReader: () => Reader;
  newMesher: () => Tessellator;
  /** Asks the user a question of yes or no. */
  confirm: (question: string) => boolean;
  notify: (text: string, isError?: boolean) => void;
  /** Is told whether closing the page now would leave changes unsaved. */
  onUnsaved: (isUnsaved: boolean) => void;
}
