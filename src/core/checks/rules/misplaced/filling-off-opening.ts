import type { Body } from '../../../contact/within/body.ts';
import { refitsOf, type Filling, type Refit } from '../../../contact/within/fillings.ts';
import { fillingsOf, isMeasurable } from '../../../contact/within/survey.ts';
import { openingsFilledOf } from '../../../contact/within/ties.ts';
import { medianOf } from '../../../geometry/median.ts';
import { isOneMotion } from '../../../contact/within/seating.ts';
import type { Model } from '../../../ifc/model.ts';
import { countOf } from '../../../text/wording.ts';
import type { Observation, Rule } from '../../rule.ts';
import { movingFix } from './remedies.ts';
import { idsOf, labelOf, roughly, SLIP_WORDS, subjectOfBodies } from './wording.ts';

/** In metres. */
const SNUG = 0.1;

function labelFor(bodies: Body[], refit: Refit, it: string): string {
  if (isOneMotion(bodies, refit) || refit.slip) return `${labelOf(bodies, refit, it)}, into the opening`;
  return refit.basis === 'twin'
    ? 'Put each in its opening, as the others of its size are'
    : 'Put each in the middle of its opening';
}

/** It may be the opening that has moved, if the filling is still in the wall, or if the opening is not. */
const isToBlame = ({ body, opening, host }: Filling): boolean =>
  !!host && host.gapTo(opening) < 0 && host.gapTo(body) > 0.05;

function observationOf(model: Model, off: Filling[], sound: Filling[]): Observation {
  const bodies = off.map(({ body }) => body);
  const { name, form, it } = subjectOfBodies(bodies);
  const distances = off.map(({ body, opening }) => body.centre.distanceTo(opening.centre));
  const [least, most] = [
    distances.reduce((a, b) => Math.min(a, b)),
    distances.reduce((a, b) => Math.max(a, b)),
  ];
  const refits = refitsOf(model, off, sound);
  const [best, next] = refits;
  const slip = best?.slip && SLIP_WORDS[best.slip];
  const isCertain =
    !!best &&
    best.basis !== 'opening' &&
    best.misfit < SNUG &&
    (best.basis === 'twin' || !next || next.basis === 'opening') &&
    off.every(isToBlame);
  const ids = new Set(idsOf(bodies));
  return {
    entity: bodies[0]!.product.placementId ?? bodies[0]!.id,
    elements: [...ids],
    movable: true,
    message: [
      `${name} ${form('is', 'are')} not in the ${form('opening that it fills', 'openings that they fill')}.`,
      `${form('Its middle is', 'Their middles are')} ${most - least > 0.1 ? 'about ' : ''}${roughly(medianOf(distances))} from the ${form('opening’s', 'openings’')}, so the hole is drawn empty.`,
      slip && `It is as if ${slip}.`,
      best?.basis === 'opening' &&
        `The file does not say how deep in the wall ${form('it belongs', 'they belong')}.`,
    ]
      .filter(Boolean)
      .join(' '),
    fixes: refits.map((refit, at) => ({
      ...movingFix(model, labelFor(bodies, refit, it), bodies, refit),
      recommended: at === 0 && isCertain,
    })),
    explains: (rule, { elements = [] }) =>
      (rule === 'stray-element' || rule === 'coincident') && elements.every((id) => ids.has(id)),
  };
}

export const fillingOffOpening: Rule = {
  id: 'filling-off-opening',
  category: 'position',
  severity: 'warning',
  title: 'A door or window is not in its opening',
  firesWhen:
    'A door or window overlaps the opening that it fills by less than 60% of their width or height, stands over 0.3 m off the wall, or lies across it.',
  lesson: 'chains/door-to-site',
  measuresShapes: true,
  check({ model }) {
    const { off, sound } = fillingsOf(model);
    // An opening that misses its wall is `opening-off-host`, and no place for a door.
    const own = off.filter(
      ({ host, opening, body }) => !host || host.gapTo(opening) < 0.005 || host.gapTo(body) > 0.3,
    );
    return own.length > 0 ? [observationOf(model, own, sound)] : [];
  },
  coverage({ model }) {
    if (!isMeasurable(model)) return {};
    const { off, sound } = fillingsOf(model);
    const unhosted = [...model.idsOf('IfcDoor'), ...model.idsOf('IfcWindow')].filter(
      (id) => !openingsFilledOf(model).has(id),
    ).length;
    const count = off.length + sound.length;
    return {
      checked:
        count > 0
          ? [
              `That ${countOf(count, 'door or window is in its opening', 'doors and windows are in their openings')}.`,
            ]
          : [],
      unchecked:
        unhosted > 0
          ? [
              `The ${countOf(unhosted, 'door or window', 'doors and windows')} for which the file names no opening.`,
            ]
          : [],
    };
  },
};
