import type { ReactNode } from 'react';
import type { MapLink } from '../../../core/chain/links.ts';
import { mapState, withLink, type ChainState, type LabProps } from '../state.ts';
import { Steps } from '../Steps.tsx';
import { equationsOf } from './equations.ts';
import { MapAttributes, MapSettings } from './MapForm.tsx';

// The map lab's form and equations, for a conversion at the end of a chain.

export function MapLinkForm({ state, onChange, link }: LabProps<ChainState> & { link: MapLink }): ReactNode {
  const props: Parameters<typeof MapSettings>[0] = {
    state: mapState(link.entity, { projectUnit: state.lengthUnit }),
    onChange: ({ entity, projectUnit }) =>
      onChange({ ...withLink(state, { ...link, entity }), lengthUnit: projectUnit }),
  };
  return (
    <>
      <MapAttributes {...props} />
      <MapSettings {...props} />
    </>
  );
}

export const MapLinkWorking = ({
  state,
  link,
  probe,
}: {
  state: ChainState;
  link: MapLink;
  probe: readonly number[];
}): ReactNode => (
  <Steps steps={equationsOf(mapState(link.entity, { projectUnit: state.lengthUnit, probe })).steps} />
);
