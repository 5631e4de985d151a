import { useState } from 'react';
import { asConversion, type CoordinateOperation } from '../../../core/ifc/entities/coordinate-operations.ts';

export const HEIGHT_FIELDS = ['OrthogonalHeight', 'Height', 'FactorZ'];

function partsOf(operation: CoordinateOperation): { plan: string; side: string } {
  const { Eastings, Northings, XAxisAbscissa, XAxisOrdinate, OrthogonalHeight, ...rest } =
    asConversion(operation);
  const { FactorX = 1, FactorY = 1, FactorZ = 1 } = rest;
  return {
    plan: [Eastings, Northings, XAxisAbscissa, XAxisOrdinate, FactorX, FactorY].join(),
    side: [OrthogonalHeight, FactorZ].join(),
  };
}

/** Whether the house is seen from the side. The view turns to wherever an edit can be seen. */
export function useSide(
  operation: CoordinateOperation,
  fields?: readonly string[],
): [boolean, (isSide: boolean) => void] {
  const { FactorX = 1, FactorY = 1, FactorZ = 1 } = asConversion(operation);
  const shown = fields?.filter((name) => name in operation) ?? [];
  const [isSide, setSide] = useState(
    (FactorZ !== 1 && FactorX === 1 && FactorY === 1) ||
      (shown.length > 0 && shown.every((name) => HEIGHT_FIELDS.includes(name))),
  );
  const parts = partsOf(operation);
  const [before, setBefore] = useState(parts);
  if (parts.plan !== before.plan || parts.side !== before.side) {
    setBefore(parts);
    setSide(parts.plan === before.plan);
  }
  return [isSide, setSide];
}
