import { StepSyntaxError, UnreadableFileError } from '../step/errors.ts';
import { StepFile } from '../step/file.ts';
import { unpack, type Unpacked } from '../step/packaging.ts';
import { applyPatches, type Patch } from '../step/patch.ts';
import { decodeText } from '../step/strings.ts';
import { Model } from './model.ts';
import { schemaFamilyOf, schemaNamed } from './schema.ts';

export interface IfcFile {
  step: StepFile;
  model: Model;
  /** As FILE_SCHEMA has it; empty for bare lines, or if the header is damaged. */
  schemaIdentifier: string;
  packaging: Unpacked;
}

export interface OpenOptions {
  /** Accept entity lines without a header. They are read as IFC4X3. */
  bare?: boolean;
  onProgress?: (fraction: number) => void;
}

const EXPORT_AS_STEP = 'Export the model as an .ifc (STEP) file.';

const OTHER_FORMATS: [RegExp, string][] = [
  [
    /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+html|html|head|body)/i,
    'This is a web page (HTML), not an IFC file. A download may have saved the page around the file.',
  ],
  [
    /^\s*<[^]*(ifcxml|iso_10303_28|<\w*:?Ifc)/i,
    `This is an ifcXML file, which cannot be read here. ${EXPORT_AS_STEP}`,
  ],
  [/^\s*</, 'This is an XML file, not an IFC file.'],
  [
    /^\s*[[{][^]*(ifcx|ifc5|bsi::|"ifc)/i,
    `This is an IFC5 or ifcJSON file (JSON), which cannot be read here. ${EXPORT_AS_STEP}`,
  ],
  [/^\s*[[{]/, 'This is a JSON file, not an IFC file. IFC5 JSON cannot be read here.'],
  [/^%PDF/, 'This is a PDF document, not an IFC file.'],
  [
    /^version https:\/\/git-lfs/,
    'This is a Git LFS pointer, not the IFC file itself. Run "git lfs pull" to fetch it.',
  ],
  [/^AC10\d\d/, `This is a DWG drawing, not an IFC file. ${EXPORT_AS_STEP}`],
  [/^ÐÏ/, `This is a Revit or Office file, not an IFC file. ${EXPORT_AS_STEP}`],
];

function refuseOtherFormats(bytes: Uint8Array, bare: boolean): void {
  const opening = decodeText(bytes.subarray(bytes[0] === 0xef ? 3 : 0, 65_536));
  if (bytes.length <= 65_536 && opening.trim() === '') throw new UnreadableFileError('The file is empty.');
  const refusal = OTHER_FORMATS.find(([pattern]) => pattern.test(opening.slice(0, 4096)));
  if (refusal) throw new UnreadableFileError(refusal[1]);
  const hasEntities = /#\d+\s*=\s*(\(\s*)?IFC/i.test(opening);
  if (/ISO-10303-21/i.test(opening) || (hasEntities && bare)) return;
  throw new UnreadableFileError(
    hasEntities
      ? 'These are IFC lines without a header: a whole file starts with ISO-10303-21.'
      : `This is not an IFC file: it does not start with ISO-10303-21${bare ? ' and has no line like #1=IFC…' : ''}.`,
  );
}

function schemaIdentifierOf(step: StepFile): string {
  const [identifier] = step.header('FILE_SCHEMA')?.flat() ?? [];
  return typeof identifier === 'string' ? identifier.trim() : '';
}

function unknownSchema(identifier: string): UnreadableFileError {
  const name = identifier.slice(0, 60);
  if (/^IFC/i.test(name))
    return new UnreadableFileError(`The file's schema is ${name}. IFC2X3, IFC4 and IFC4X3 can be read.`);
  const kind = /AUTOMOTIVE|CONFIG_CONTROL|AP2\d\d|STRUCTURAL_FRAME/i.test(name)
    ? 'a mechanical STEP file'
    : 'a STEP file of another kind';
  return new UnreadableFileError(`This is ${kind}${name && ` (schema ${name})`}, not an IFC file.`);
}

function supertypesFirst(model: Model, names: string[]): string[] {
  const types = names.map((name) => {
    const type = model.typeNamed(name);
    if (!type) throw new StepSyntaxError(`${name.slice(0, 60)} is not an entity of any IFC schema`);
    return type;
  });
  const leaf = types.sort((a, b) => a.lineage.size - b.lineage.size).at(-1);
  const stranger = types.find(({ name }) => !leaf?.lineage.has(name));
  if (stranger) throw new StepSyntaxError(`nothing is both an ${stranger.name} and an ${leaf?.name}`);
  return types.map(({ name }) => name.toUpperCase());
}

/** Throws UnreadableFileError. A damaged file opens, and the checks report the damage. */
export function openIfc(stored: Uint8Array, { bare = false, onProgress }: OpenOptions = {}): IfcFile {
  const packaging = unpack(stored, [/\.ifc$/i, /\.ifc\w+$/i]);
  refuseOtherFormats(packaging.bytes, bare);
  const step = new StepFile(packaging.bytes, onProgress);
  const schemaIdentifier = schemaIdentifierOf(step);
  const names = step.typeNames();
  let family = schemaFamilyOf(schemaIdentifier);
  if (!family && schemaIdentifier === '' && step.table.count === 0) {
    throw new UnreadableFileError('The file is cut short or damaged: it has no FILE_SCHEMA and no entity.');
  }
  if (!family && (schemaIdentifier !== '' || !names.some((name) => name.startsWith('IFC'))))
    throw unknownSchema(schemaIdentifier);
  family ??=
    (['IFC4X3', 'IFC4', 'IFC2X3'] as const).find((schema) =>
      names.every((name) => schemaNamed(schema).type(name)),
    ) ?? 'IFC4X3';
  const model = new Model(step, schemaNamed(family));
  step.resolveComplex((parts) => supertypesFirst(model, parts));
  return { step, model, schemaIdentifier, packaging };
}

export const openIfcText = (text: string): IfcFile => openIfc(new TextEncoder().encode(text), { bare: true });

/** The file with its patches, in the encoding it came in, and zipped if it was unless `zip` is false. */
export function saveIfc({ step, packaging }: IfcFile, patches: readonly Patch[], zip = true): Uint8Array {
  return packaging.repack(patches.length === 0 ? step.bytes : applyPatches(step, patches), zip);
}
