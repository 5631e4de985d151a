import { expect, test } from 'vitest';
import { wholeChainOf } from '../../../core/explain/explain.ts';
import { expectClose, explainOne, reportedCase } from '../../../testing/models.ts';
import { legsOf, poseOn } from './walk-route.ts';

const linksOf = async (...lines: string[]) =>
  wholeChainOf(
    await explainOne(
      reportedCase(
        'solid-position',
        '#12=IFCLOCALPLACEMENT(#32,#11);',
        '#30=IFCCARTESIANPOINT((0.,900.,0.));',
        '#31=IFCAXIS2PLACEMENT3D(#30,$,#33);',
        '#33=IFCDIRECTION((0.,1.,0.));',
        '#32=IFCLOCALPLACEMENT($,#31);',
        ...lines,
      ),
      20,
    ),
  );
const originsOf = (legs: ReturnType<typeof legsOf>, fraction: number) =>
  legs.flatMap((leg) => poseOn(leg, fraction).elements.slice(12, 14));

test('each leg turns, then moves, and the last ends at the placement', async () => {
  const legs = legsOf(await linksOf(), Infinity);
  expect(legs.map(({ link }) => link.role)).toEqual([
    'Profile Position',
    'Solid Position',
    'ObjectPlacement',
    'PlacementRelTo',
  ]);
  expectClose(originsOf(legs, 0.5), [0.5, 0.25, 20, 0, 1.5, 0, 0, 3]);
  expectClose(originsOf(legs, 1).slice(-2), [0, 903]);
});

test('a far link is applied from the start', async () => {
  const legs = legsOf(await linksOf(), 100).slice(2);
  expect(legs.map(({ isSkipped }) => isSkipped)).toEqual([false, true]);
  expectClose(originsOf(legs, 0), [0, 900, 0, 903]);
});

test('a broken chain is walked as far as it is known', async () => {
  expect(legsOf(await linksOf('#31'), Infinity).at(-1)!.link.role).toBe('ObjectPlacement');
});
