export const MAX_PLACEMENT_DEPTH = 1000;
export const MAX_MAPPING_DEPTH = 100;
/** Curves within curves, counting each segment and placement as a level. */
export const MAX_ENTITY_DEPTH = 48;
/** One curve with everything in it written out, shared parts counted each time. */
export const MAX_ENTITY_PARTS = 1_000_000;
/** What nested maps may expand to. */
export const MAX_INSTANCES_PER_ELEMENT = 200_000;
export const MAX_INSTANCES_PER_FILE = 5_000_000;
/** Of a coordinate, a scale or a unit. Products of a few such numbers stay finite. */
export const MAX_MAGNITUDE = 1e30;
