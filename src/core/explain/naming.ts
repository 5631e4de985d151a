const PLAIN_KINDS: Record<string, string> = {
  IfcBuildingStorey: 'storey',
  IfcOpeningElement: 'opening',
  IfcBuildingElementProxy: 'proxy',
  IfcElementAssembly: 'assembly',
  IfcFurnishingElement: 'furniture',
};

/** An entity's type as a builder says it: IfcWallStandardCase is "wall". */
export const kindOf = (type: string): string =>
  PLAIN_KINDS[type] ??
  type
    .replace(/^Ifc|(Standard|Elemented)Case$/g, '')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase();

export const pluralOf = (kind: string): string =>
  /(furniture|equipment)$/.test(kind)
    ? kind
    : kind.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(?<=x|ss|ch)$/, 'e') + 's';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export interface Named {
  id: number;
  type: string;
  name: string | null;
}

export const kindAndName = ({ id, type, name }: Named): string =>
  `${kindOf(type)} ${name ? `“${name}”` : `#${id}`}`;
