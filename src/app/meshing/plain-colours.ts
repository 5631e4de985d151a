/** Quiet colours by kind of element, so that a file with none of its own still reads as a building. */
const BY_TYPE: [types: RegExp, rgba: number[]][] = [
  [/^Ifc(Window|CurtainWall|Plate)/, [0.5, 0.68, 0.76, 1]],
  [/^IfcDoor/, [0.68, 0.56, 0.42, 1]],
  [/^Ifc(Slab|Roof|Footing|Pile|Stair|Ramp)/, [0.62, 0.63, 0.65, 1]],
  [/^Ifc(Beam|Column|Member|Railing)/, [0.7, 0.72, 0.76, 1]],
  [/^Ifc(Site|GeographicElement)/, [0.66, 0.73, 0.58, 1]],
  [/^IfcWall/, [0.96, 0.94, 0.89, 1]],
  [/^/, [0.86, 0.84, 0.8, 1]],
];

export const PLAIN_COLOURS: readonly number[][] = BY_TYPE.map(([, rgba]) => rgba);

export const plainColourOf = (type: string): number => BY_TYPE.findIndex(([types]) => types.test(type));
