import { Matrix4 } from 'three';
import { describeMotion } from '../geometry/describe-motion.ts';
import { formatDegrees, formatMetres, formatNumber } from '../text/wording.ts';
import { inverseOf, product } from '../geometry/matrices.ts';
import { claimsOf } from '../map/claims.ts';
import { placementOfProduct, worldOf } from '../placement/resolve.ts';
import { sameSize, symbolOf, unitsOf } from '../ifc/units.ts';
import type { Side } from './common-frame.ts';
import { liesInOrigins } from './evidence/frames.ts';
import { kindOf, type Gap } from './gap.ts';
import { BOTH, type Pair, type Which } from './pair.ts';

export interface FrameRow {
  label: string;
  first: string;
  second: string;
  differs: boolean;
  /** The difference is part of the gap, as opposed to reconciled or without effect in this frame. */
  causesGap: boolean;
  /** What the difference means; null if there is none. */
  effect: string | null;
}

function conversionText({ georeference }: Side): string {
  if (!georeference) return 'none';
  const { transform, unit, angular } = georeference.frame;
  const [east, north, height] = transform.translation.map((value) => formatNumber(value, angular ? 7 : 3));
  const factors = transform.factors.some((factor) => factor !== 1)
    ? `, factors ${transform.factors.join(' × ')}`
    : '';
  return `E ${east}, N ${north}, H ${height}${unit ? ` ${symbolOf(unit)}` : ''}, turned ${formatDegrees(transform.angle)}, Scale ${transform.scale}${factors}`;
}

/** Everything that places each model, from the inside out. */
export function frameTable(pair: Pair, gap: Gap | null, fits: boolean): FrameRow[] {
  const isResized = gap !== null && kindOf(gap.matrix) === 'unit';
  const isInOrigins = gap !== null && !isResized && liesInOrigins(pair, gap);
  const onMap = pair.frame.name === 'map' && (isResized || isInOrigins);
  const isLopsided = !pair.sides[0].georeference !== !pair.sides[1].georeference;
  const row = (
    label: string,
    text: (which: Which) => string,
    matters: boolean,
    differs = text(0) !== text(1),
  ): FrameRow => {
    const harm =
      isLopsided && /^(Map|CRS)/.test(label)
        ? 'only one file has it'
        : fits
          ? 'differs, harmlessly'
          : 'differs';
    const effect = differs ? (matters ? 'causes the gap' : harm) : null;
    return { label, first: text(0), second: text(1), differs, causesGap: differs && matters, effect };
  };
  const matrixRow = (
    label: string,
    find: (which: Which) => Matrix4 | null | undefined,
    matters: boolean,
  ): FrameRow => {
    const [a, b] = BOTH.map((which) => find(which) && pair.inMetres(which, find(which)!));
    const text = (which: Which): string =>
      [a, b][which] ? describeMotion([a, b][which]!, { length: formatMetres }) : 'none';
    return row(label, text, matters, !pair.agree(a ?? new Matrix4(), b ?? new Matrix4()));
  };
  const localOf = (type: string) => (which: Which) => {
    const element = pair.firstOf(which, type);
    const { model } = pair.sides[which];
    const placement = element && placementOfProduct(model, element);
    const site = type === 'IfcBuilding' && pair.firstOf(which, 'IfcSite');
    // Taken from the site, so that a building that is not placed relative to it shows where that leaves it.
    const fromSite = site && inverseOf(worldOf(model, site)!);
    return fromSite && placement?.world ? product(fromSite, placement.world) : placement?.local;
  };
  const lengthOf = (which: Which): number => unitsOf(pair.sides[which].model).length.size;
  const [a, b] = BOTH.map(
    (which) =>
      pair.sides[which].georeference &&
      pair.pose(which, claimsOf(pair.sides[which].model).wcs?.matrix ?? new Matrix4()),
  );
  const landsApart = Boolean(a && b && !pair.agree(a, b));
  return [
    row(
      'Length unit',
      (which) => unitsOf(pair.sides[which].model).length.name,
      isResized && !onMap,
      !sameSize(lengthOf(0), lengthOf(1)),
    ),
    matrixRow('Building placement', localOf('IfcBuilding'), isInOrigins),
    matrixRow('Site placement', localOf('IfcSite'), isInOrigins),
    matrixRow('WorldCoordinateSystem', (which) => claimsOf(pair.sides[which].model).wcs?.matrix, onMap),
    row(
      'Map conversion',
      (which) => conversionText(pair.sides[which]),
      onMap && landsApart,
      conversionText(pair.sides[0]) !== conversionText(pair.sides[1]) || (landsApart && isResized),
    ),
    row(
      'CRS',
      (which) =>
        pair.sides[which].georeference?.frame.crs?.label ??
        pair.sides[which].georeference?.operation.entity.TargetCRS?.Name ??
        'none',
      onMap && conversionText(pair.sides[0]) === conversionText(pair.sides[1]),
    ),
  ];
}
