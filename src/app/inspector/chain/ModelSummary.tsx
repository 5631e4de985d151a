import { ListChecks, LocateFixed, MapPin } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import { toTriple } from '../../../core/geometry/vectors.ts';
import { lengthWording } from '../../../core/ifc/units.ts';

import { countOf, formatLonLat, listOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Facts, Section } from '../../ui/controls.tsx';
import { useDocument } from '../use-document.ts';
import { boundsOf } from '../viewer/bounds.ts';
import { useModel, useSession, workspace } from '../store.ts';
import { formatLengths } from './Answer.tsx';

/** The findings that cast doubt on where the file says that it is. */
const ABOUT_THE_MAP = /GRF|north|site-|map-|crs|double|unit/;
/** A model further than this from its origin is said to be so. */
const AWAY_METRES = 100;
/** From here on, it is offered the way home. */
const OFFER_REBASE_METRES = 10_000;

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

/** With nothing selected: how large the model is, in what unit, where on Earth, and what to do next. */
export function ModelSummary(): ReactNode {
  const { length, tree, centre } = useSession().overview;
  const findings = useModel((model) => model.findings);
  const extent = useExtent();
  const earth = useDocument((document) => document.earthClaims(centre), centre.join()).value;
  const storeys = useMemo(() => tree.types.filter((type) => type === 'IfcBuildingStorey').length, [tree]);
  const away = extent && !extent.isEmpty() ? extent.distanceToPoint(new Vector3()) : 0;
  const faults = findings?.filter(({ severity }) => severity !== 'info') ?? [];
  const tally = (['error', 'warning'] as const).flatMap((severity) => {
    const count = faults.filter((finding) => finding.severity === severity).length;
    return count > 0 ? countOf(count, severity) : [];
  });
  const doubt = faults.some(({ rule }) => ABOUT_THE_MAP.test(rule))
    ? ' The findings cast doubt on that.'
    : '';
  const onEarth = earth?.lonLat
    ? `${formatLonLat(earth.lonLat)}, by its map conversion.${doubt}`
    : earth?.isOnMap
      ? 'It has a map conversion, but that leads to no known place.'
      : `It has no map conversion.${earth?.site ? ` Its site says ${formatLonLat(earth.site)}.${doubt}` : ''}`;
  return (
    <>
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
            [
              'Holds',
              `${countOf(tree.ids.length, 'element')}${storeys > 0 ? `, on ${countOf(storeys, 'storey')}` : ''}`,
            ],
            ['Unit', length.name],
            earth && ['On Earth', onEarth],
            earth?.crs ? ['CRS', earth.crs] : null,
            ['Checks', !findings ? 'Checking…' : tally.length > 0 ? listOf(tally) : 'No errors or warnings'],
          ]}
        />
      </section>
      <Section title="What next">
        <div className="actions">
          {faults.length > 0 && (
            <Button primary icon={ListChecks} onClick={() => workspace.set({ tab: 'check' })}>
              See what is wrong
            </Button>
          )}
          {earth?.lonLat && (
            <Button icon={MapPin} onClick={() => workspace.set({ mode: 'map' })}>
              See it on the map
            </Button>
          )}
          {earth && !earth.lonLat && (
            <Button icon={MapPin} onClick={() => workspace.forms.open('georeference')}>
              Put it on the map
            </Button>
          )}
          {away * length.size > OFFER_REBASE_METRES && (
            <Button icon={LocateFixed} onClick={() => workspace.forms.open('rebase')}>
              Bring it to the origin…
            </Button>
          )}
        </div>
        <p className="hint">
          Pick an element in the picture, in the tree or by search, to see why it is where it is.
        </p>
      </Section>
    </>
  );
}
