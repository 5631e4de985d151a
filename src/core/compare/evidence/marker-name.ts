import type { Product } from '../../ifc/products.ts';

const MARKER_NAME =
  /nul+[ _-]?pu?ntk?|nullpunkt|noll[ _-]?punkt|\b0[ _-]?punt|ursprung|oorsprong|(?<![a-z])orig(in|ine|en|o)(?![a-z])|(base|survey|zero|coordination|reference)[ _-]?(point|marker|cube)|point[ _-]z[ée]ro|koordinationsk[öo]rper/i;

/** The small object that a team agrees to put at one spot in every model. */
export const isMarker = ({ name, shapeId }: Product): boolean =>
  shapeId !== null && name !== null && MARKER_NAME.test(name);
