import { align } from './kinds/align.ts';
import { bake } from './kinds/bake.ts';
import { declareUnit } from './kinds/declare-unit.ts';
import { editLink } from './kinds/edit-link.ts';
import { fix } from './kinds/fix.ts';
import { georeference } from './kinds/georeference.ts';
import { move } from './kinds/move.ts';
import { normalize } from './kinds/normalize.ts';
import { rebase } from './kinds/rebase.ts';
import { reproject } from './kinds/reproject.ts';

/** The names and their options are in changes files, so none may be removed or given another meaning. */
export const KINDS = {
  move,
  georeference,
  rebase,
  reproject,
  bake,
  'declare-unit': declareUnit,
  normalize,
  fix,
  align,
  'edit-link': editLink,
};

export type KindName = keyof typeof KINDS;
export type OptionsOf<Name extends KindName> = Parameters<(typeof KINDS)[Name]['make']>[1];

/** One change to a model, as plain data. */
export type Change<Name extends KindName = KindName> = {
  [N in Name]: { kind: N; options: OptionsOf<N> };
}[Name];

export type ReportOf<C extends Change> = Awaited<ReturnType<(typeof KINDS)[C['kind']]['make']>>['report'];
