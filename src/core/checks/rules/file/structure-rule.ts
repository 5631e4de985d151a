import type { Instance } from '../../../ifc/instance.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import type { SchemaName } from '../../../ifc/schema.ts';
import type { Fix } from '../../rule.ts';

/** A WHERE rule about how entities hang together, which no single entity's values can answer. */
export interface StructureRule {
  declaredBy: string;
  name: string;
  /** Its name in IFC2X3. */
  alias?: string;
  schemas?: readonly SchemaName[];
  requires: string;
  title?: string;
  fault: string;
  /** Whether the breach does so little harm there that it is only a warning. */
  isMild?: (model: Model, id: number) => boolean;
  offenders: (model: Model) => readonly number[];
  fixes?: (model: Model, id: number) => Fix[];
}

export const failing = (model: Model, type: string, fails: (instance: Instance) => boolean): number[] =>
  [...model.all(type)].filter((instance) => orNull(() => fails(instance))).map(({ id }) => id);
