import { FileCode } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import { toTriple } from '../../../core/geometry/vectors.ts';
import { lengthWording } from '../../../core/ifc/units.ts';

import { Button } from '../../ui/Button.tsx';
import { Facts, Notice } from '../../ui/controls.tsx';
import { useDocument } from '../use-document.ts';
import { boundsOf } from '../viewer/bounds.ts';
import { useModel, useSession, workspace } from '../store.ts';
import { formatLengths } from './Answer.tsx';

/** A model further than this from its origin is said to be so. */
const AWAY_METRES = 100;

/** The core's extent where the file is small enough, and otherwise that of its meshes. */
function useExtent(): Box3 | null {
  const drawing = useModel((model) => model.drawing);
  const revised = useModel((model) => model.revised);
  const isDrawn = useModel((model) => model.drawingProgress === null);
  const answer = useDocument(
    async (document) => (isDrawn ? { corners: await document.modelCorners() } : null),
    String(isDrawn),
  ).value;
  return useMemo(() => {
    if (!answer) return null;
    const { corners } = answer;
    if (corners) return new Box3(new Vector3(...corners[0]), new Vector3(...corners[1]));
    return revised.ids.size > 0 ? boundsOf({ drawing, revised }, () => true) : drawing.bounds();
  }, [answer, drawing, revised]);
}

/** With nothing selected: how to get an explanation, and how large the model is. */
export function ModelSummary(): ReactNode {
  const { length, tree } = useSession().overview;
  const extent = useExtent();
  const storeys = useMemo(() => tree.types.filter((type) => type === 'IfcBuildingStorey').length, [tree]);
  const away = extent && !extent.isEmpty() ? extent.distanceToPoint(new Vector3()) : 0;
  return (
    <>
      <Notice>Pick an element in the picture or in the list, to see why it is where it is.</Notice>
      <section className="chain-answer" aria-label="Summary of the model">
        <h2>This model</h2>
        <Facts
          facts={[
            [
              'Size',
              !extent
                ? 'Measuring…'
                : extent.isEmpty()
                  ? 'It has no geometry that can be placed'
                  : formatLengths(toTriple(extent.getSize(new Vector3())), length, ' × ', 2),
            ],
            away * length.size > AWAY_METRES && [
              'Lies',
              `${lengthWording(length)(Number(away.toPrecision(4)))} from its origin`,
            ],
            storeys > 0 && ['Storeys', String(storeys)],
          ]}
        />
      </section>
      <Button icon={FileCode} onClick={() => workspace.set({ isSourceOpen: true })}>
        Source lines
      </Button>
    </>
  );
}
