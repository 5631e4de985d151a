// Fixes for a CRS that is named, but not by its EPSG code. Several rules offer them.
import type { CrsEntity } from '../../../ifc/entities/coordinate-operations.ts';
import { claimsOf } from '../../../map/claims.ts';
import type { EpsgEntry } from '../../../map/crs/catalogue.ts';
import { diagnose } from '../../../map/diagnosis/diagnose.ts';
import { CLEAR_LEAD } from '../../../map/diagnosis/evidence.ts';
import { setCrsName } from '../../../operations/set-conversion.ts';
import { listOf } from '../../../text/wording.ts';
import type { Context, Fix } from '../../rule.ts';

const MAX_CHOICES = 5;

export interface Naming {
  /** A sentence on what the name is taken to mean; empty if nothing is known. */
  meaning: string;
  fixes: Fix[];
}

function esriNaming({ code, name }: EpsgEntry, twin: EpsgEntry | null, id: number): Naming {
  const meaning = `It is read here as ESRI:${code} ${name}`;
  if (!twin) return { meaning: `${meaning}, which has no EPSG code.`, fixes: [] };
  const better = `EPSG:${twin.code}`;
  const fix: Fix = {
    label: `Name it ${better} ${twin.name}`,
    recommended: true,
    apply: (editor) => setCrsName(editor, id, better),
  };
  return { meaning: `${meaning}, which is the same as ${better}.`, fixes: [fix] };
}

/** The CRSs that the name may mean, as far as the coordinates bear them out. */
export function namingOf(context: Context, id: number, crs: CrsEntity): Naming {
  const { model, geodesy } = context;
  const stated = claimsOf(model).operations.find((operation) => (operation.crsId ?? operation.id) === id);
  if (!geodesy || crs.WellKnownText) return { meaning: '', fixes: [] };
  const named = geodesy.entriesMeantBy(crs);
  const [esri] = named.filter(({ authority }) => authority === 'ESRI');
  if (esri) return esriNaming(esri, geodesy.epsgTwinOf(esri), id);
  const entries = (named.length > 0 ? named : geodesy.entriesHintedBy(crs)).filter(
    ({ authority }) => authority === 'EPSG',
  );
  const scored = entries.map((entry) => {
    const TargetCRS = { ...crs, Name: `EPSG:${entry.code}` };
    const best =
      stated && diagnose(context, { ...stated, entity: { ...stated.entity, TargetCRS } }).contenders[0];
    const keepsCrs = !best?.slips.some(({ kind }) => kind === 'crs');
    return { ...entry, score: best?.score ?? 0, fits: !best || (best.isSupported && keepsCrs) };
  });
  const least = Math.min(...scored.filter(({ fits }) => fits).map(({ score }) => score));
  const fitting = scored.filter(({ fits, score }) => fits && score < least + CLEAR_LEAD);
  const likely = fitting.length > 0 || named.length !== 1 ? fitting : scored;
  const offered = likely.sort((a, b) => a.name.length - b.name.length).slice(0, MAX_CHOICES);
  const labels = offered.map(({ code, name }) => `EPSG:${code} ${name}`);
  const fixes = offered.map(({ code, fits }, at): Fix => ({
    label: `Name it ${labels[at]}`,
    recommended: likely.length === 1 && fits && named.length > 0,
    apply: (editor) => setCrsName(editor, id, `EPSG:${code}`),
  }));
  if (likely.length === 0) return { meaning: '', fixes };
  if (named.length === 0) return { meaning: `Its other attributes suggest ${labels[0]}.`, fixes };
  const meaning =
    entries.length === 1
      ? `It is read here as ${labels[0]}${likely[0]!.fits ? '' : ', though the model does not land in that area'}.`
      : likely.length === 1
        ? `Of the CRSs so named, only ${labels[0]} fits the coordinates.`
        : likely.length === 2
          ? `It may be ${labels.join(' or ')}.`
          : `It may be any of ${likely.length} CRSs, among them ${listOf(labels.slice(0, 2))}.`;
  return { meaning, fixes };
}
