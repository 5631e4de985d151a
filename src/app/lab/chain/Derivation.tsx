import { memo, type ReactNode } from 'react';
import { Vector3 } from 'three';
import type { AxisStep } from '../../../core/geometry/axes.ts';
import {
  evaluateTransform,
  isOperator,
  type Transform,
  type TransformEntity,
} from '../../../core/geometry/transform.ts';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import { toTriple, toVector3 } from '../../../core/geometry/vectors.ts';
import { scalesFlip } from '../../../core/geometry/stages.ts';
import { formatNumber, formatVector } from '../../../core/text/wording.ts';
import {
  decimalsFor,
  decimalsForAll,
  formatExact,
  formatExactVector,
  formatFactor,
  formatTerm,
} from '../../../core/text/working.ts';
import { sameValue } from '../../../core/ifc/entities/description.ts';
import { AXIS_TERMS } from '../../ui/terms.ts';

interface StepProps {
  step: AxisStep;
  /** U for an operator, P for a placement. */
  letter: string;
  space: number;
  decimals: number;
}

const vectorAt = (inputs: number[], at: number): Vector3 => new Vector3().fromArray(inputs, at);

/** A vector, and then multiples of others, each as its factors and its components. */
const sumOf =
  (factors: number) =>
  (inputs: number[]): number[] => {
    const sum = vectorAt(inputs, 0);
    for (let at = 3; at < inputs.length; at += factors + 3)
      sum.addScaledVector(
        vectorAt(inputs, at + factors),
        inputs.slice(at, at + factors).reduce((a, b) => a * b),
      );
    return sum.toArray();
  };

/** Enough for the axes, as they are shown, to give what each step leaves over, and where the probe lands. */
function decimalsOf({ steps, u, scales, origin }: Transform, probe?: readonly number[]): number {
  const needs = steps.map(({ method, seed, parts, remainder }) => (least: number) => {
    if (method === 'side')
      return decimalsFor(
        (inputs) => vectorAt(inputs, 0).dot(vectorAt(inputs, 3)),
        [...seed, ...remainder],
        3,
        least,
      );
    return decimalsFor(
      sumOf(1),
      [...seed, ...parts.flatMap(({ axis, amount }) => [-amount, ...u[axis]])],
      3,
      least,
    );
  });
  const landing = probe?.flatMap((value, axis) => [scales[axis]!, value, ...u[axis]!]);
  if (landing) needs.push((least) => decimalsFor(sumOf(2), [...origin, ...landing], 3, least));
  return decimalsForAll(needs);
}

function wordsFor({ step, letter, space, decimals }: StepProps): [words: string, working: string] {
  const { axis, attribute, method, source, seed, parts, remainder } = step;
  const vector = (values: readonly number[]): string => formatExactVector(values.slice(0, space), decimals);
  const name = (index: number): string => `${letter}${index + 1}`;
  const subject =
    source === 'given'
      ? attribute
      : source === 'default'
        ? `The default ${attribute}`
        : `${attribute} is no use, so a stand-in`;
  const side = parts[0]?.amount ?? 0;
  switch (method) {
    case 'normalise':
      return [
        `The new ${'XYZ'[axis]} axis. ${source === 'given' ? `It is ${attribute}, at unit length` : subject}.`,
        '',
      ];
    case 'project':
      return [
        `${source === 'given' ? `The direction of ${attribute}` : subject}, less its ${parts.length > 1 ? 'parts' : 'part'} along ${parts.map((part) => name(part.axis)).join(' and ')}, at unit length.`,
        `${vector(seed)}${parts.map(({ axis: along, amount }) => ` ${formatTerm(-amount, decimals).replace(/^\+ 0$/, '− 0')}·${name(along)}`).join('')} = ${formatVector(remainder.slice(0, space))}`,
      ];
    case 'side':
      return [
        `⊥${name(0)} is the orthogonal complement, a quarter turn from ${name(0)}: ${side < 0 ? 'reversed, because Axis2 is on the other side' : side > 0 ? 'the side that Axis2 is on' : 'anticlockwise, because Axis2 is on neither side'}.`,
        `Axis2 · ⊥${name(0)} = ${vector(seed)} · ${vector(remainder)} = ${formatNumber(side)}`,
      ];
    case 'complement':
      return [
        axis === 0
          ? `A quarter turn clockwise from ${name(1)}: its orthogonal complement, reversed.`
          : `The orthogonal complement of ${name(0)}: a quarter turn anticlockwise.`,
        '',
      ];
    case 'cross':
      return [
        source === 'fallback'
          ? 'Nothing is left of Axis2, so the right-handed axis stands in.'
          : 'Always the right-handed third axis.',
        `${name(2)} × ${name(0)}`,
      ];
  }
}

const Step = memo(function Step(props: StepProps): ReactNode {
  const { step, letter, space, decimals } = props;
  const [words, working] = wordsFor(props);
  return (
    <li data-term={AXIS_TERMS[step.axis]}>
      <strong className="step-result">{`${letter}${step.axis + 1} = ${formatExactVector(step.result.slice(0, space), decimals)}`}</strong>
      <span>{words}</span>
      <code>{working}</code>
    </li>
  );
}, sameValue);

/** IfcBaseAxis or IfcBuildAxes, a step at a time, with the live numbers. */
export function Derivation({
  entity,
  axesOnly,
  probe: wanted,
}: {
  entity: TransformEntity;
  axesOnly?: boolean;
  probe?: readonly number[];
}): ReactNode {
  const transform = evaluateTransform(entity);
  const { steps, space, scales, origin, mirrored: isLeftHanded } = transform;
  const probe = wanted?.slice(0, space);
  const decimals = decimalsOf(transform, probe);
  const landed = probe && transformPoint(transform.matrix, toTriple(toVector3(probe))).slice(0, space);
  const letter = isOperator(entity) ? 'U' : 'P';
  const terms = scales.slice(0, space).map((scale, axis) => {
    const factor = isOperator(entity) ? `${formatExact(Math.abs(scale), decimals)}·` : '';
    return `${scale < 0 ? '−' : '+'} ${factor}${probe ? formatFactor(probe[axis]!, decimals) : AXIS_TERMS[axis]}·${letter}${axis + 1}`;
  });
  const isHalfTurn = scales.filter((scale) => scale < 0).length === 2;
  const flips = scalesFlip(transform);
  return (
    <ol className="steps">
      {steps.map((step) => (
        <Step key={step.axis} step={step} letter={letter} space={space} decimals={decimals} />
      ))}
      <li data-term="mirror" className={isLeftHanded === flips ? 'plain' : undefined}>
        <strong className="step-result">{`det ${letter} = ${isLeftHanded ? '−1' : '+1'}`}</strong>
        <span>
          The determinant’s sign tells the hand.{' '}
          {isLeftHanded
            ? 'These axes are left-handed, so they mirror.'
            : 'These axes are right-handed, so they only turn.'}
          {flips && ` The negative scale mirrors ${isLeftHanded ? 'too, and the two cancel' : 'instead'}.`}
          {isHalfTurn && ' The negative scale reverses two axes, which adds a half turn and no mirror.'}
        </span>
      </li>
      {!axesOnly && (
        <li data-term="origin">
          <strong className="step-result">{landed ? `p′ = ${formatVector(landed)}` : 'p′'}</strong>
          <span>{probe ? 'The probe: scale' : 'Scale'}, then turn or mirror, then move.</span>
          <code>{`${formatExactVector(origin.slice(0, space), decimals)} ${terms.join(' ')}`}</code>
        </li>
      )}
    </ol>
  );
}
