import type { ReactNode } from 'react';
import type { Detail } from '../../document/detail.ts';
import { inverseOf, transformPoint, translationOf } from '../../../core/geometry/matrices.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { formatLonLat, formatVector } from '../../../core/text/wording.ts';
import { Facts, Section } from '../../ui/controls.tsx';
import { useDocument } from '../use-document.ts';
import { useSession, useWorkspace } from '../store.ts';
import { formatLengths } from './Answer.tsx';
import { placementIn } from './link-view.ts';

function PointFacts({ title, point, local }: { title: string; point: Triple; local?: Triple }): ReactNode {
  const located = useDocument((document) => document.locate(point), point.join()).value;
  const { length } = useSession().overview;
  if (!local && !located) return null;
  return (
    <Section title={title}>
      <Facts
        facts={[
          local && ['Local', formatLengths(local, length)],
          local && ['Project', formatLengths(point, length)],
          located && ['East, north, height', formatVector(located.map, located.angular ? 7 : 3)],
          located?.lonLat && ['On Earth', formatLonLat(located.lonLat)],
        ]}
      />
    </Section>
  );
}

/** The numbers behind the answer, in the same unit and on the map. */
export function Position({ detail }: { detail: Detail }): ReactNode {
  const { length } = useSession().overview;
  const clicked = useWorkspace((state) => state.clicked);
  const { extent } = detail;
  const placement = placementIn(detail);
  const back = placement && inverseOf(placement);
  return (
    <>
      {placement && <PointFacts title="On the map" point={toTriple(translationOf(placement))} />}
      {extent && (
        <Section title="Extent">
          <Facts
            facts={[
              [
                'Size',
                formatLengths(
                  extent.max.map((most, axis) => most - extent.min[axis]!),
                  length,
                  ' × ',
                ),
              ],
              ['From', formatLengths(extent.min, length)],
              ['To', formatLengths(extent.max, length)],
            ]}
          />
        </Section>
      )}
      {clicked && back && (
        <PointFacts title="Clicked point" point={clicked} local={transformPoint(back, clicked)} />
      )}
    </>
  );
}
