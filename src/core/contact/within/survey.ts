import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf } from '../../ifc/products.ts';
import { finished } from '../../ifc/steps.ts';
import { bodiesOf, bodyOfProduct, type Body } from './body.ts';
import { copiesIn } from './copies.ts';
import { Fabric } from './fabric.ts';
import { fillingsIn, type Filling } from './fillings.ts';
import { HANGS_TOGETHER } from './islands.ts';
import { misplacementsIn, type Misplacements } from './misplacements.ts';
import { Piece } from './piece.ts';
import { Scene } from './scene.ts';
import { missizedIn, type Missized } from './sizes.ts';
import { wrongUnitOf } from './unit.ts';
import { tiltOf } from './upright.ts';

// The questions about a model's shapes, from the highest link down. Each takes the answers before it into account, so
// that one fault is told once. None is worked out until a rule asks.

export const modelTiltOf = perModel((model) => tiltOf(model, bodiesOf(model)));

export const modelUnitOf = perModel((model) =>
  modelTiltOf(model) ? null : wrongUnitOf(model, bodiesOf(model)),
);

/** Nothing can be measured in a model of the wrong size, or on its side. */
export const isMeasurable = (model: Model): boolean => !modelTiltOf(model) && !modelUnitOf(model);

const byId = (bodies: readonly Body[]): Map<number, Body> => new Map(bodies.map((body) => [body.id, body]));

export const missizedOf = perModel((model): Missized[] => {
  if (!isMeasurable(model)) return [];
  const bodies = bodiesOf(model);
  return missizedIn(model, bodies, fillingsIn(model, byId(bodies)), (sound) => {
    const fabric = new Fabric(sound.filter(({ kind }) => kind !== 'terrain'));
    return (body) => new Piece([body]).fitIn(fabric, null).shares.reduce((sum, share) => sum + share / 3, 0);
  });
});

const rightSizedOf = perModel((model): Body[] => {
  const wrong = new Set(missizedOf(model).flatMap(({ bodies }) => bodies));
  return isMeasurable(model) ? bodiesOf(model).filter((body) => !wrong.has(body)) : [];
});

const isOff = (filling: Filling): boolean => !filling.admits(filling.body);

/** Of a larger model, only this many of the largest bodies are tested for contact. */
export const MOST_BODIES = 20_000;

function* searchIn(model: Model): Generator<void, Misplacements> {
  const all = rightSizedOf(model);
  // A door that has left its opening is told of as that, and must not pass for a reason to move its wall.
  const off = new Set(
    fillingsIn(model, byId(all))
      .filter(isOff)
      .map(({ body }) => body),
  );
  const settled = all.filter((body) => !off.has(body));
  const bodies =
    settled.length > MOST_BODIES
      ? settled.toSorted((a, b) => b.length - a.length).slice(0, MOST_BODIES)
      : settled;
  const { found, ...scenes } = yield* misplacementsIn(new Scene(model, bodies));
  // What would rest on a body of the wrong size, once that is mended, only seems to hang in the air.
  const resized = missizedOf(model).flatMap(({ bodies: wrong, resizings: [best] }) =>
    wrong.map((body) => body.moved(best!.get(body.id)!.motion)),
  );
  const isHeld = (body: Body): boolean => resized.some((other) => other.gapTo(body) < HANGS_TOGETHER);
  return { ...scenes, found: found.filter(({ suspect }) => !suspect.members.every(isHeld)) };
}

/** One search for each model, which whoever asks carries on from where it stands. */
const searchOf = perModel((model): { steps: Generator<void, Misplacements>; result?: Misplacements } => ({
  steps: searchIn(model),
}));

export const misplacementsOf = (model: Model): Misplacements =>
  (searchOf(model).result ??= finished(searchOf(model).steps));

/** The doors and windows, in or out of their openings once their walls are where they belong. */
export const fillingsOf = perModel((model): { off: Filling[]; sound: Filling[] } => {
  const standing = fillingsIn(model, byId(rightSizedOf(model)));
  if (!standing.some(isOff)) return { off: [], sound: standing };
  const { byId: mended } = misplacementsOf(model).mended;
  const stillOff = new Set(
    fillingsIn(model, new Map([...byId(rightSizedOf(model)), ...mended]))
      .filter(isOff)
      .map(({ body }) => body.id),
  );
  return {
    off: standing.filter((each) => isOff(each) && stillOff.has(each.body.id)),
    sound: standing.filter((each) => !isOff(each)),
  };
});

export const copiesOf = perModel((model): Body[][] => copiesIn(model, rightSizedOf(model)));

/** Works out the answers above a little at a time, so that the rules then find them ready. */
export function* measuringSteps(model: Model): Generator<void> {
  for (const product of productsOf(model).values()) yield void bodyOfProduct(model, product);
  for (const answer of [bodiesOf, isMeasurable, missizedOf, copiesOf]) yield void answer(model);
  const search = searchOf(model);
  while (!search.result) {
    const next = search.steps.next();
    if (!next.done) yield;
    else return void (search.result = next.value);
  }
}
