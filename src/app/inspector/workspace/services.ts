import type { ModelClient } from '../../document/client.ts';
import type { Mesher } from '../../meshing/mesher.ts';

export type Reader = Pick<ModelClient, 'api' | 'open' | 'close'>;
export type Tessellator = Pick<Mesher, keyof Mesher>;

/** Where copies are kept. Any of these may fail, since storage can be full or refused. */
export interface Storage {
  keys: () => Promise<string[]>;
  get: (key: string) => Promise<unknown>;
  set: (key: string, value: unknown) => Promise<void>;
  delete: (keys: string[]) => Promise<void>;
}

/** How tabs tell each other which copies are in use. A tab that closes or crashes gives up its claims. */
export interface Claims {
  /** Gives a function that ends the claim; null if another has it. */
  claim: (name: string) => Promise<(() => void) | null>;
  /** Settles when nobody claims it. */
  released: (name: string) => Promise<void>;
}

/** All that a workspace needs of a browser. Tests give it their own. */
export interface Services {
  newReader: () => Reader;
  newMesher: () => Tessellator;
  storage: Storage;
  claims: Claims;
  /** Asks the user a question of yes or no. */
  confirm: (question: string) => boolean;
  notify: (text: string, isError?: boolean) => void;
  /** Is told whether closing the page now would leave changes unsaved. */
  onUnsaved: (isUnsaved: boolean) => void;
}
