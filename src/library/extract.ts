import { openIfc } from '../core/ifc/open.ts';
import { attempt, IfcProblem } from '../core/ifc/problem.ts';
import { elementWithKey } from '../core/operations/element-keys.ts';
import { extract as extractFrom } from '../core/operations/extract/extract.ts';
import { Refusal } from '../core/operations/operation.ts';

export interface Extracted {
  bytes: Uint8Array;
  /** The extract says where on Earth the site is. */
  georeferenced: boolean;
  /** For each element asked for, its id in the file and in the extract. */
  elements: { original: number; id: number }[];
  /** How far out its own coordinates are, if they are so large that they may be a map's. */
  farMetres: number | null;
}

/**
 * Makes a small file that reproduces some elements, for a bug report, as `ifc-lab extract` does. An element is a
 * GlobalId or an id. Rejects with UnreadableFileError or Refusal.
 *
 * It has no name, property or GlobalId of the original. It reveals the site unless `georeferencing` is false, and even
 * then if `farMetres` is not null.
 *
 * @example
 * const { bytes } = await extract(input, ['2O2Fr$t4X7Zf8NOew3FLOH'], { georeferencing: false });
 */
export async function extract(
  bytes: Uint8Array,
  elements: string | number | readonly (string | number)[],
  { georeferencing = true }: { georeferencing?: boolean } = {},
): Promise<Extracted> {
  const { model, schemaIdentifier } = openIfc(bytes);
  const ids = [elements].flat().map((key) => elementWithKey(model, String(key)).id);
  if (ids.length === 0) throw new Refusal('Name at least one element to extract.');
  const result = attempt(0, () => extractFrom(model, schemaIdentifier, ids, georeferencing));
  if (result instanceof IfcProblem)
    throw new Refusal(`${result.message} A line that cannot be read cannot be made anonymous.`);
  const { ids: renumbered, ...rest } = result;
  return Promise.resolve({ ...rest, elements: [...renumbered].map(([original, id]) => ({ original, id })) });
}
