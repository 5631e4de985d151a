/** The page of an entity or a function in the released IFC4X3. */
export const standardUrlOf = (name: string): string =>
  `https://standards.buildingsmart.org/IFC/RELEASE/IFC4_3/HTML/lexical/${name}.htm`;
