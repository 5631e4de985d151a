import { useEffect } from 'react';
import type { Detail } from '../../document/detail.ts';
import { Drawing, NO_DRAWING } from '../../scene/drawing.ts';
import { useAnswer } from '../../ui/hooks.ts';
import { useModel, useSession } from '../store.ts';
import { addressOf } from './link-view.ts';

/** A link inside a solid, and whether the geometry that leaves it is meant, or that which enters it. */
export type StageAt = readonly [linkIndex: number, isAfter: boolean];

/** The selected solid as it is part of the way through its links; null until it is drawn, and empty if that fails. */
export function useStages(detail: Detail, stages: readonly StageAt[]): Drawing[] | null {
  const { session, overview } = useSession();
  const serial = useModel((model) => model.revision.serial);
  const draw = async ([linkIndex, isAfter]: StageAt): Promise<Drawing> => {
    const feed = await session.document.solidStageFeed(addressOf(detail), linkIndex, isAfter);
    return feed
      ? new Drawing((await session.mesher.run({ feed, metresPerUnit: overview.length.size })).chunks)
      : NO_DRAWING;
  };
  const { value, error } = useAnswer(
    () => Promise.all(stages.map(draw)),
    JSON.stringify([addressOf(detail), stages, serial]),
  );
  useEffect(() => () => value?.forEach((drawing) => drawing.dispose()), [value]);
  return error ? stages.map(() => NO_DRAWING) : value;
}
