import { Box3 } from 'three';
import { Contact } from '../../contact/contact.ts';
import { Group } from '../../contact/group.ts';
import { meetingsOf } from '../../contact/hold.ts';
import { joinedSurface, unionOf } from '../../contact/surface.ts';
import { Surroundings } from '../../contact/surroundings.ts';
import { IDENTITY } from '../../geometry/matrices.ts';
import type { Member } from './member.ts';

export const bulkOf = (members: readonly Member[]): number =>
  members.reduce((sum, { bulk }) => sum + bulk, 0);

export const boxOf = (members: readonly Member[]): Box3 =>
  members.reduce((box, { group }) => box.union(group.box), new Box3());

export const groupOf = (members: readonly Member[]): Group =>
  members.length === 1 ? members[0]!.group : new Group(joinedSurface(members.map(({ surface }) => surface)));

/** The faces of several members in one index. */
export class Site {
  private indexed?: Surroundings;

  constructor(readonly members: readonly Member[]) {}

  /** How some members sit among those of the site that count. */
  contact(own: readonly Member[], counts: (other: Member) => boolean = () => true): Contact {
    const counted = this.members.map((other) => !own.includes(other) && counts(other));
    this.indexed ??= new Surroundings(unionOf(this.members.map(({ surface }) => surface)));
    return new Contact(groupOf(own), this.indexed, (owner) => counted[owner]!);
  }

  /** For each axis and each sample on the member, the others whose faces it meets. */
  supportOf(member: Member): Member[][][] {
    const contact = this.contact([member]);
    return member.group.samples.map((samples) =>
      samples.slice(0, 150).map((sample) => {
        const owners = new Set<Member>();
        meetingsOf(contact, sample, IDENTITY, (owner) => void owners.add(this.members[owner]!));
        return [...owners];
      }),
    );
  }
}
