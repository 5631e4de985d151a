import { sidesOf } from '../../../geometry/boxes.ts';
import { bodiesOf, boxAroundBodies, type Body } from '../../../contact/within/body.ts';
import { isSolid } from '../../../contact/within/kinds.ts';
import { extrusionOf, type Missized, type Resizing, type SizeLink } from '../../../contact/within/sizes.ts';
import { mappedItemsOf } from '../../../contact/within/slips.ts';
import { missizedOf, modelTiltOf, modelUnitOf } from '../../../contact/within/survey.ts';
import { readingsOf, type Reading, type WrongUnit } from '../../../contact/within/unit.ts';
import { product, uniformScale } from '../../../geometry/matrices.ts';
import type { Model } from '../../../ifc/model.ts';
import { isLengthInDoubt } from '../../../ifc/unit-doubts.ts';
import { pluralOf, unitsOf } from '../../../ifc/units.ts';
import { declaringUnit } from '../../../operations/declare-unit.ts';
import { Rescaler, setTarget } from '../../../operations/resize.ts';
import { bodyOf, shapeOf } from '../../../placement/mapping.ts';
import { describeMissize, formatNumber, listOf } from '../../../text/wording.ts';
import type { Context, Fix, Observation, Rule } from '../../rule.ts';
import { ghostsOf } from './remedies.ts';
import { idsOf, roughly, subjectOfBodies } from './wording.ts';

/** What other rules make of a model of the wrong size. */
const UNIT_SYMPTOMS = [
  'GRF005',
  'map-scale-units',
  'stray-element',
  'far-from-origin',
  'cancelling-offsets',
  'site-elevation',
  'storey-elevation',
  'opening-off-host',
];

const inWords = ({ words: [before, after], metres }: Reading, ratio = 1): string =>
  `${before} ${roughly(metres * ratio)} ${after}`;

function ofModel(context: Context, { units, readings, isCertain }: WrongUnit): Observation {
  const { model } = context;
  const { length, lengthId, assignmentId } = unitsOf(model);
  const solids = bodiesOf(model).filter(isSolid);
  const [best] = units;
  const ratio = best!.size / length.size;
  const longest = Math.max(...sidesOf(boxAroundBodies(solids)).toArray());
  const shown = readings.slice(0, 3);
  return {
    entity: lengthId ?? assignmentId,
    severity: isCertain ? 'error' : 'warning',
    title: 'The model has the wrong size',
    elements: idsOf(solids),
    message: `The model is ${describeMissize(1 / ratio)}: its numbers look like ${pluralOf(best!)}, but are ${lengthId === null ? 'read' : 'declared'} as ${pluralOf(length)}. It is ${roughly(longest)} across, and its ${listOf(shown.map((reading) => inWords(reading)))}. In ${pluralOf(best!)}, its ${inWords(shown[0]!, ratio)}.`,
    fixes: units.map((unit) => ({
      ...declaringUnit(context, unit),
      ghosts: [{ elements: idsOf(solids), motion: uniformScale(unit.size / length.size).elements }],
      recommended: isCertain && units.length === 1,
    })),
    // Where the file itself is unclear about its unit, the fixes of that finding come first.
    unsettles: isCertain && !isLengthInDoubt(model),
    explains: (rule) => isCertain && UNIT_SYMPTOMS.includes(rule),
  };
}

const LINK_WORDS: Record<SizeLink, string> = {
  target: 'the MappingTarget’s Scale',
  profile: 'the profile',
  'profile and position': 'the profile and its Position',
  depth: 'the extrusion’s Depth',
  shape: 'the shape',
};

const WANTED: Partial<Record<SizeLink, RegExp>> = {
  profile: /^SweptArea(?!\.Position)/,
  'profile and position': /^SweptArea/,
  depth: /^Depth$/,
};

function resizingFix(model: Model, bodies: Body[], resizings: ReadonlyMap<number, Resizing>): Fix {
  const { link, ratio } = resizings.get(bodies[0]!.id)!;
  return {
    label: `${ratio < 1 ? 'Divide' : 'Multiply'} ${LINK_WORDS[link]} by ${formatNumber(Math.max(ratio, 1 / ratio), 4)}`,
    ghosts: ghostsOf(model, bodies, ({ id }) => resizings.get(id)!.motion),
    apply(editor) {
      const rescaler = new Rescaler(editor, ratio);
      for (const body of bodies) {
        const own = resizings.get(body.id)!.link;
        const [item] = mappedItemsOf(model, body);
        if (own === 'target') setTarget(editor, item!.id, product(item!.target, uniformScale(ratio)));
        else if (own !== 'shape')
          rescaler.rescale(extrusionOf(model, body)!.id, (path) => WANTED[own]!.test(path));
        else
          for (const { solids, items } of bodyOf(shapeOf(model, body.product)))
            for (const id of [...solids, ...items.map((each) => each.id)]) rescaler.rescale(id);
      }
    },
  };
}

const sidesInWords = ({ sides }: Body): string => sides.toReversed().map(roughly).join(' × ');

function ofElements(model: Model, { bodies, resizings }: Missized): Observation {
  const [first] = bodies as [Body];
  const { link, ratio, motion } = resizings[0]!.get(first.id)!;
  const { name, form } = subjectOfBodies(bodies);
  const ids = new Set(idsOf(bodies));
  const entity =
    link === 'target'
      ? mappedItemsOf(model, first)[0]!.targetId
      : link === 'shape'
        ? first.product.shapeId
        : extrusionOf(model, first)![link === 'depth' ? 'id' : 'profileId'];
  return {
    entity,
    elements: [...ids],
    message: `${name} ${form('is', 'are')} ${describeMissize(1 / ratio)}, as if ${LINK_WORDS[link]} were in another unit. ${form('It', 'The first')} measures ${sidesInWords(first)}, and would measure ${sidesInWords(first.moved(motion))}.${resizings.length > 1 ? ' Another ratio fits about as well.' : ''}`,
    fixes: resizings.map((each) => resizingFix(model, bodies, each)),
    explains: (rule, { elements = [] }) =>
      (rule === 'stray-element' || rule === 'opening-off-host') && elements.some((id) => ids.has(id)),
  };
}

export const implausibleSize: Rule = {
  id: 'implausible-size',
  category: 'shape',
  severity: 'warning',
  title: 'An element has the wrong size',
  firesWhen:
    'An element is too large or too small for its kind, by a ratio of units. If doors, rooms, walls and storeys agree that the whole model is, it is an error.',
  measuresShapes: true,
  check(context) {
    const { model } = context;
    const wrong = modelUnitOf(model);
    return wrong
      ? [ofModel(context, wrong)]
      : missizedOf(model).map((missized) => ofElements(model, missized));
  },
  coverage({ model }) {
    if (modelTiltOf(model)) return {};
    const readings = readingsOf(model, bodiesOf(model)).filter(({ weight }) => weight > 0.5);
    return readings.length > 0
      ? {
          checked: [
            `The unit, by sizes: ${listOf(readings.slice(0, 2).map((reading) => inWords(reading)))}.`,
          ],
        }
      : { unchecked: ['Whether the unit is right: there are no doors, walls or rooms to go by.'] };
  },
};
