import type { Model } from '../../ifc/model.ts';

/** The first class that a product is of gives its kind. */
const KINDS = {
  opening: ['IfcFeatureElementSubtraction'],
  terrain: ['IfcSite', 'IfcGeographicElement', 'IfcEarthworksElement', 'IfcGeotechnicalElement'],
  space: ['IfcSpace'],
  wall: ['IfcWall'],
  slab: ['IfcSlab'],
  roof: ['IfcRoof'],
  column: ['IfcColumn'],
  beam: ['IfcBeam'],
  footing: ['IfcFooting', 'IfcPile'],
  stair: ['IfcStair', 'IfcStairFlight', 'IfcRamp', 'IfcRampFlight'],
  covering: ['IfcCovering'],
  part: ['IfcMember', 'IfcPlate', 'IfcBuildingElementPart', 'IfcCurtainWall', 'IfcChimney'],
  railing: ['IfcRailing'],
  door: ['IfcDoor'],
  window: ['IfcWindow'],
  furniture: ['IfcFurnishingElement'],
  other: ['IfcElement'],
} as const;

/** What a product is, as far as that says how large it is and what it should touch. */
export type Kind = keyof typeof KINDS;

/** Null for what is not there to be touched, such as a drawing, a grid or a storey. */
export function kindOf(model: Model, id: number): Kind | null {
  const lineage = model.typeOf(id)?.lineage;
  if (!lineage || lineage.has('IfcVirtualElement')) return null;
  return (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].some((type) => lineage.has(type))) ?? null;
}

const among = (...kinds: Kind[]): ((body: { kind: Kind }) => boolean) => {
  const set = new Set(kinds);
  return ({ kind }) => set.has(kind);
};

/** The building itself, each piece of which meets others face to face. */
export const isBuilt = among(
  'space',
  'wall',
  'slab',
  'roof',
  'column',
  'beam',
  'footing',
  'stair',
  'covering',
  'part',
);

/** These have their feet at about their storey's level. */
export const isStanding = among('space', 'wall', 'column', 'stair', 'door', 'furniture');

export const isFilling = among('door', 'window');

/** Openings overshoot what they cut, and the box around terrain holds everything. */
export const isSolid = ({ kind }: { kind: Kind }): boolean => kind !== 'opening' && kind !== 'terrain';
