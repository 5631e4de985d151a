import { Plans } from './plans.ts';
import { Standings } from './standings.ts';
import { followShapeChecks } from './checks.ts';
import { Edits } from './edits.ts';
import { Files } from './files.ts';
import { Forms } from './forms.ts';
import { Keeper } from './keeper.ts';
import { Leftovers } from './leftovers.ts';
import { Picking } from './picking.ts';
import { Pictures } from './pictures.ts';
import { Selection } from './selection.ts';
import type { Services } from './services.ts';
import { Sketches } from './sketches.ts';
import { StateOwner } from './state-owner.ts';

/** The open models and all that the user has done with them. It owns the inspector's state, and needs no browser. */
export class Workspace extends StateOwner {
  readonly forms = new Forms(this);
  readonly picking = new Picking(this);
  readonly pictures = new Pictures(this);
  readonly sketches = new Sketches(this);
  readonly edits = new Edits(this, this.pictures);
  readonly selection = new Selection(this, this.edits, this.pictures);
  readonly plans = new Plans(this);
  readonly files: Files = new Files(this);
  readonly standings = new Standings(this);
  readonly keeper = new Keeper(this);
  readonly leftovers: Leftovers = new Leftovers(this);

  constructor(services: Services) {
    super(services);

    followShapeChecks(this);
  }
}
