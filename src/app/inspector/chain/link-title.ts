import { isPlacementLink, type Link, type LinkKind } from '../../../core/explain/chain.ts';
import { capitalised, kindOf } from '../../../core/explain/naming.ts';

const TITLES: Partial<Record<LinkKind, string>> = {
  'profile-offset': 'Offset curve',
  'profile-position': 'Profile',
  'profile-operator': 'Derived profile',
  'profile-mirror': 'Mirrored profile',
  'solid-position': 'Solid',
  'mapping-origin': 'Shared shape',
  'mapping-target': 'Mapped item',
  wcs: 'Project',
  map: 'Map conversion',
};

/** Whose link it is, in a builder's words. Only a parent has a name. */
export function titleOfLink(link: Link): { kind: string; name: string | null } {
  const { kind, role, owner } = link;
  if (!isPlacementLink(link)) return { kind: TITLES[kind] ?? role, name: null };
  if (role === 'ObjectPlacement') return { kind: 'Its own placement', name: null };
  return owner
    ? { kind: capitalised(kindOf(owner.type)), name: owner.name }
    : { kind: 'A placement of no element', name: null };
}
