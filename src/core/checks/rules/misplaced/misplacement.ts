import type { Body } from '../../../contact/within/body.ts';
import type { Misplacement } from '../../../contact/within/misplacements.ts';
import { distanceBetween, isTelling, STAYING, type Seat } from '../../../contact/within/seating.ts';
import { LEAST_STOREY } from '../../../contact/within/storeys.ts';
import { isUnrivalled, type Ground, type Stray } from '../../../contact/within/strays.ts';
import { fillingsOf, isMeasurable, misplacementsOf } from '../../../contact/within/survey.ts';
import { perModel } from '../../../ifc/incremental.ts';
import type { Model } from '../../../ifc/model.ts';
import type { Product } from '../../../ifc/products.ts';
import { countOf } from '../../../text/wording.ts';
import type { Fix, Observation } from '../../rule.ts';
import { straysOf } from '../position/strays.ts';
import { hasMovedWith, movingFix } from './remedies.ts';
import { idsOf, labelOf, roughly, SLIP_WORDS, subjectOf, type Subject } from './wording.ts';

/** The building, storey or assembly, if it is its placement that a seat would mend. */
function guiltyHolderOf(
  model: Model,
  { suspect: { scope, holder, bodies }, signs }: Stray,
  seat: Seat | undefined,
): Product | null {
  const keepsLevel =
    Math.abs(signs.rise) < LEAST_STOREY / 2 && Math.abs(seat?.signs.rise ?? 0) > Math.abs(signs.rise) + 0.3;
  return seat && scope === 'contents' && hasMovedWith(model, holder!, bodies, seat, keepsLevel)
    ? holder
    : null;
}

/** The distance that all go straight up or down; null if they do anything else. */
function liftOf(bodies: readonly Body[], { motions }: Seat): number | null {
  const shifts = bodies.map((body) => body.moved(motions(body)).box.min.sub(body.box.min));
  return shifts.every((shift) => Math.hypot(shift.x, shift.y, shift.z - shifts[0]!.z) < 0.01)
    ? shifts[0]!.z
    : null;
}

function faultInWords({ name, form }: Subject, { signs, seats: [seat] }: Stray, ground: Ground): string {
  const from = seat ? `, ${roughly(seat.distance)} from where ${form('it fits', 'they fit')}` : '';
  const words: Record<Ground, string> = {
    toppled: `${form('lies', 'lie')} tipped over`,
    floats: `${form('rests', 'rest')} on nothing${from}`,
    'off storey': `${form('is', 'are')} ${roughly(Math.abs(signs.rise))} too ${signs.rise > 0 ? 'high' : 'low'} for ${form('its', 'their')} storey${from}`,
    untied: `${form('does', 'do')} not touch what the file says ${form('it joins', 'they join')}${from}`,
    apart: `${form('stands', 'stand')} apart from the rest${from}`,
    'sticks out': `${form('sticks', 'stick')} out ${roughly(signs.overhang)} beyond the rest, and would sit far better elsewhere`,

    unlike: `${form('is', 'are')} placed unlike the other storeys${from}`,
    loose: `${form('meets', 'meet')} next to nothing${from}`,
  };
  return `${name} ${words[ground]}.`;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function evidenceInWords({ form }: Subject, { fit, signs, seats, isDoubtful, rival }: Misplacement): string {
  const [seat] = seats;
  const doubt = isDoubtful ? ' That may be meant.' : '';
  if (!seat) return `No better place can be told from the file.${doubt}`;
  const slip = seat.slip && SLIP_WORDS[seat.slip];
  return (
    [
      `There ${countOf(seat.fit.held, `of ${form('its', 'their')} faces lies`, `of ${form('its', 'their')} faces lie`)} against or in line with those of the rest, and here ${fit.held || 'none'}: a contact of ${percent(seat.fit.score)} against ${percent(fit.score)}.`,
      signs.untied > seat.signs.untied + 0.4 &&
        `There ${form('it touches', 'they touch')} the walls, rooms and openings that the file joins ${form('it', 'them')} to.`,
      slip && `It is as if ${slip}.`,
      !isUnrivalled(seats) && 'Another place fits about as well.',
      rival && 'It may as well be all the rest that has moved.',
    ]
      .filter(Boolean)
      .join(' ') + doubt
  );
}

/** The numbers of the file, and not a search, must give the place, and nothing else may come near it. */
function isBeyondDoubt(
  { suspect, seats, rival, isDoubtful, grounds, fit, mayHoldSound }: Misplacement,
  holder: Product | null,
): boolean {
  const [seat] = seats;
  if (
    !seat ||
    mayHoldSound ||
    isDoubtful ||
    rival ||
    !isUnrivalled(seats) ||
    seat.fit.score < 0.15 ||
    seat.fit.held < 12
  )
    return false;
  const isPlain =
    grounds.some((ground) => ['toppled', 'floats', 'off storey', 'untied', 'unlike'].includes(ground)) ||
    fit.score < seat.fit.score / 8;
  return (
    isPlain && suspect.members.length > 2 && (isTelling(seat) || (holder !== null && seat.slip !== null))
  );
}

function fixesOf(model: Model, stray: Stray, it: string): Fix[] {
  const { bodies } = stray.suspect;
  return stray.seats.map((seat) =>
    movingFix(model, labelOf(bodies, seat, it), bodies, seat, guiltyHolderOf(model, stray, seat)),
  );
}

/** What other rules make of something that is out of place. */
const SYMPTOMS = ['stray-element', 'opening-off-host', 'storey-elevation', 'coincident'];

function observationOf(model: Model, found: Misplacement): Observation & { isOffStorey: boolean } {
  const { suspect, seats, grounds, isDoubtful, rival, piece, signs } = found;
  const [seat] = seats;
  const holder = guiltyHolderOf(model, found, seat);
  const subject = subjectOf(suspect, holder !== null);
  const lift = seat ? liftOf(suspect.members, seat) : null;
  const isOffStorey =
    grounds.includes('off storey') &&
    suspect.scope !== 'element' &&
    (suspect.scope !== 'contents' || model.isA(suspect.holder!.id, 'IfcSpatialStructureElement')) &&
    (!seat || lift !== null);
  const fault =
    lift === null || Math.abs(signs.rise) < 1
      ? faultInWords(subject, found, grounds[0]!)
      : `${subject.name} ${subject.form('is', 'are')} ${roughly(Math.abs(lift))} too ${lift < 0 ? 'high' : 'low'}${grounds.includes('floats') ? `, and ${subject.form('rests', 'rest')} on nothing` : ''}.`;
  const fixes = fixesOf(model, found, subject.it);
  if (fixes[0] && isBeyondDoubt(found, holder)) fixes[0].recommended = true;
  const entity = (holder ?? suspect.members[0]!.product).placementId ?? suspect.members[0]!.id;
  const isOwn = (id: number): boolean => piece.ids.has(id) || id === holder?.id;
  return {
    isOffStorey,
    entity,
    // Those with no place to go are listed together.
    cause: !seat && suspect.scope === 'element' ? grounds[0] : String(entity),
    severity: isDoubtful ? 'info' : 'warning',
    message: `${fault} ${evidenceInWords(subject, found)}`,
    // A slip in each one's own numbers leaves those at the origin where they were.
    elements: idsOf(
      suspect.bodies.filter((body) => !seat || distanceBetween([body], seat.motions, STAYING) > 0.005),
    ),
    movable: true,
    fixes: [...fixes, ...(rival ? fixesOf(model, rival, 'all the rest').slice(0, 1) : [])],
    ...(seat &&
      !isDoubtful && {
        explains: (rule, { elements = [] }) => SYMPTOMS.includes(rule) && elements.some(isOwn),
      }),
  };
}

/** For `adrift` and `off-storey`, which share one search. */
export const misplacementObservationsOf = perModel((model) => {
  if (!isMeasurable(model)) return [];
  const far = new Set(straysOf(model).map(({ element }) => element.id));
  // Of something that is only far away, `stray-element` has said all that there is to say.
  const isTold = ({ seats, isDoubtful, suspect }: Misplacement): boolean =>
    (seats.length === 0 || isDoubtful) && idsOf(suspect.members).every((id) => far.has(id));
  // A door that has gone along with its opening is a symptom of `opening-off-host`.
  const carriedOff = new Set(
    fillingsOf(model).sound.flatMap(({ body, opening, host }) =>
      host && host.gapTo(opening) > 0.005 ? body.id : [],
    ),
  );
  return misplacementsOf(model)
    .found.filter((found) => !isTold(found) && !found.suspect.members.every(({ id }) => carriedOff.has(id)))
    .map((found) => observationOf(model, found));
});
