import { lazy, Suspense, type ReactNode } from 'react';
import type { Matrix4 } from 'three';
import { isTransformLink, titleOf } from '../../../core/chain/links.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { IDENTITY, transformPoint } from '../../../core/geometry/matrices.ts';
import {
  evaluateTransform,
  isOperator,
  scaleNameOf,
  type TransformEntity,
} from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { formatVector, sentence } from '../../../core/text/wording.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import { columnsOf, MatrixView, planarColumnsOf } from '../../ui/MatrixView.tsx';
import { formatDeterminant } from '../../ui/MirrorBadge.tsx';
import { lastStageOf, spaceOfChain, type ChainState, type LabProps } from '../state.ts';
import { Steps } from '../Steps.tsx';
import { mapCode, placingCode } from '../three-code.ts';
import { Derivation } from './Derivation.tsx';
import { runningAt } from './playback.ts';
import { positioningSteps } from './positioning-steps.ts';
import { useChain } from './use-chain.ts';

const MapLinkWorking = lazy(() =>
  import('../map/MapLink.tsx').then((module) => ({ default: module.MapLinkWorking })),
);

export function TransformMatrix({ entity }: { entity: TransformEntity }): ReactNode {
  const { matrix, space } = evaluateTransform(entity);
  const axes = Array.from({ length: space }, (_, axis) =>
    isOperator(entity) ? `${scaleNameOf(entity, axis)}·U${axis + 1}` : `P${axis + 1}`,
  );
  return (
    <MatrixView
      label="Matrix"
      space={space}
      columns={(space === 2 ? planarColumnsOf : columnsOf)(matrix.elements)}
      headings={[...axes, 'origin']}
    />
  );
}

/** The chosen link's own working, for the probe as it reaches that link. */
export function DerivationPanel({ state }: LabProps<ChainState>): ReactNode {
  const { links } = useChain(state);
  const { link, matrix, problem } = links[state.chosen]!;
  if (problem || !link.isOn)
    return <p className="hint">{problem ?? 'This link is switched off, so it does nothing.'}</p>;
  if (link.kind === 'grid-placement' || link.kind === 'linear-placement')
    return <Steps steps={positioningSteps(link, state, matrix)} />;
  const probe = transformPoint(links[state.chosen - 1]?.running ?? IDENTITY, state.probe as Triple);
  return (
    <>
      {link.kind === 'map' ? (
        <Suspense>
          <MapLinkWorking {...{ state, link, probe }} />
        </Suspense>
      ) : (
        <Derivation entity={link.entity} probe={probe} />
      )}
      {state.chosen > 0 && (
        <p className="hint">The links inside this one have brought the probe to {formatVector(probe)}.</p>
      )}
    </>
  );
}

function Running({
  label,
  matrix,
  space,
  captioned,
}: {
  label: string;
  matrix: Matrix4;
  space: 2 | 3;
  captioned?: boolean;
}): ReactNode {
  const columns = (space === 2 ? planarColumnsOf : columnsOf)(matrix.elements);
  return (
    <MatrixView
      {...{ label, space, captioned }}
      isResult
      columns={captioned ? columns.map((column) => column.slice(0, space)) : columns}
      headings={captioned ? undefined : [...['X', 'Y', 'Z'].slice(0, space), 'origin']}
    />
  );
}

/** It follows the playback. */
export function MatrixPanel({ state }: LabProps<ChainState>): ReactNode {
  const { links, stage } = state;
  const chain = useChain(state);
  const running = runningAt(chain, stage);
  const [matrix, space] = [running.at(-1) ?? IDENTITY, spaceOfChain(links)];
  const isWhole = stage >= lastStageOf(links);
  const lone = links.length === 1 && links[0]!;
  if (chain.problem) return <p className="hint">There is no matrix. {chain.problem}</p>;
  return (
    <>
      <div className="beside">
        {lone && lone.isOn && isWhole && isTransformLink(lone) ? (
          <TransformMatrix entity={lone.entity} />
        ) : (
          <Running label="Matrix" {...{ matrix, space }} />
        )}
        <div>
          <p>
            {sentence(
              `${isWhole ? (lone ? '' : 'the whole chain ') : 'so far, it '}${describeMotion(matrix, { planar: space === 2 })}`,
            )}
          </p>
          <p className="hint">
            Each of the first {space === 2 ? 'two' : 'three'} columns is where one unit axis goes, and the
            last is where the origin goes. The determinant, det, is {formatDeterminant(matrix.determinant())}:
            its size is the {space === 2 ? 'area of the unit square' : 'volume of the unit cube'} afterwards,
            and a minus sign means a mirror.
          </p>
        </div>
      </div>
      {!lone && (
        <div className="running" aria-label="Running product">
          {running.map(
            (each, index) =>
              links[index]!.isOn && (
                <Running
                  key={index}
                  captioned
                  matrix={each}
                  space={space}
                  label={`${stage < index + 1 ? 'During' : 'After'} ${index + 1}. ${titleOf(links[index]!)}`}
                />
              ),
          )}
        </div>
      )}
    </>
  );
}

export function CodePanel({ state }: LabProps<ChainState>): ReactNode {
  const { inProject, map, problem } = useChain(state);
  if (problem) return <p className="hint">There is no matrix. {problem}</p>;
  return (
    <CodeBlock
      label="three.js code"
      code={placingCode(inProject) + (map ? `\n\n${mapCode(map.matrix, 'toMap')}` : '')}
    />
  );
}
