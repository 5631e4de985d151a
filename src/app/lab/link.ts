import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';
import {
  fitsRole,
  isTransformLink,
  isWritable,
  MAX_LINKS,
  type TransformLink,
} from '../../core/chain/links.ts';
import type { CurveEntity, OffsetCurve } from '../../core/geometry/curves/entities.ts';
import { LAST_STAGE } from '../../core/geometry/stages.ts';
import type { Operator2D, TransformEntity } from '../../core/geometry/transform.ts';
import { OPERATION_TYPES, type CoordinateOperation } from '../../core/ifc/entities/coordinate-operations.ts';
import { CURVE } from '../../core/ifc/entities/curves.ts';
import type { GridAxis, GridIntersection, LinearAxisPlacement } from '../../core/ifc/entities/positioning.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';
import { TRANSFORM_TYPES } from '../../core/ifc/entities/transforms.ts';
import { validEntity } from '../../core/ifc/entities/validate.ts';
import { lengthUnitOfSize, type Unit } from '../../core/ifc/units.ts';
import { LAST_MAP_STAGE, lastStageOf, operatorState, type LabState } from './state.ts';

// A link's `s` is the version, a dot, and the state as JSON, deflated and in base64url.
const VERSION = 2;
const MAX_LINK_CHARACTERS = 200_000;
const MAX_STATE_BYTES = 4_000_000;

export class LinkError extends Error {}

const between = (low: number, high: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high));
const coordinate = between(-1e100, 1e100);
const positive = between(1e-30, 1e30);
const triple = v.strictTuple([coordinate, coordinate, coordinate]);
const unit = (kind: string): v.GenericSchema<Unit> =>
  v.object({ type: v.literal('IfcNamedUnit'), kind: v.literal(kind), name: v.string(), size: positive });
const entity = <T extends Entity>(types: readonly string[]): v.GenericSchema<unknown, T> =>
  v.pipe(
    v.unknown(),
    v.transform((data) => validEntity<T>(data, types)),
  );

const common = {
  panel: v.string(),
  snap: v.boolean(),
  camera: v.nullable(v.object({ target: triple, direction: triple, radius: positive })),
};

const shapeName = v.picklist(['f', 'door', 'stair', 'house']);
const corner = v.strictTuple([coordinate, coordinate]);
const prism = v.object({
  areas: v.pipe(
    v.array(v.pipe(v.array(v.pipe(v.array(corner), v.minLength(3))), v.nonEmpty())),
    v.nonEmpty(),
  ),
  depth: v.pipe(coordinate, v.notValue(0)),
});
const named = { name: v.nullable(v.string()), isOn: v.boolean() };
const gridAxis = entity<GridAxis>(['IfcGridAxis']);

const LINK = v.variant('kind', [
  v.object({
    ...named,
    kind: v.picklist([
      'profile-operator',
      'solid-position',
      'mapping-origin',
      'mapping-target',
      'local-placement',
    ]),
    entity: entity<TransformEntity>(TRANSFORM_TYPES),
  }),
  v.object({
    ...named,
    kind: v.literal('grid-placement'),
    entity: entity<GridIntersection>(['IfcVirtualGridIntersection']),
    axes: v.strictTuple([gridAxis, gridAxis]),
    direction: v.nullable(v.pipe(v.array(coordinate), v.nonEmpty(), v.maxLength(3))),
  }),
  v.object({
    ...named,
    kind: v.literal('linear-placement'),
    entity: entity<LinearAxisPlacement>(['IfcAxis2PlacementLinear']),
    curve: entity<CurveEntity>(CURVE.kind === 'entity' ? CURVE.types : []),
  }),
  v.object({ ...named, kind: v.literal('map'), entity: entity<CoordinateOperation>(OPERATION_TYPES) }),
]);

const picture = { ...common, size: positive, ghost: v.boolean(), probe: triple };

const CHAIN = v.pipe(
  v.object({
    ...picture,
    kind: v.literal('chain'),
    links: v.pipe(
      v.array(LINK),
      v.check(
        (links) =>
          isWritable(links) &&
          links.filter((link) => isTransformLink(link)).every((link) => fitsRole(link as TransformLink)),
      ),
    ),
    chosen: v.pipe(v.number(), v.integer(), v.minValue(0)),
    lengthUnit: unit('LENGTHUNIT'),
    angleUnit: unit('PLANEANGLEUNIT'),
    shape: v.union([shapeName, prism]),
    carried: v.boolean(),
    box: v.boolean(),
    plan: v.boolean(),
    stage: between(0, MAX_LINKS),
  }),
  v.check(({ links, chosen, stage }) => chosen < links.length && stage <= lastStageOf(links)),
);

/** Version 1 held one entity, which is now a chain of one link. Its picture had no carried grid and no box. */
const OPERATOR_1 = v.pipe(
  v.object({
    ...picture,
    kind: v.literal('operator'),
    entity: entity<TransformEntity>(TRANSFORM_TYPES),
    shape: shapeName,
    stage: between(0, LAST_STAGE),
  }),
  v.transform(({ entity: lone, ...settings }) =>
    operatorState(lone, {
      ...settings,
      kind: 'chain',
      lengthUnit: lengthUnitOfSize(1 / settings.size),
      carried: false,
      box: false,
    }),
  ),
);

const OFFSET = v.object({
  ...common,
  kind: v.literal('offset'),
  entity: entity<OffsetCurve>(['IfcOffsetCurve2D', 'IfcOffsetCurve3D']),
  angleUnit: unit('PLANEANGLEUNIT'),
  range: v.strictTuple([coordinate, coordinate]),
  tolerance: positive,
  join: v.picklist(['round', 'mitre']),
  trimLoops: v.boolean(),
  family: v.boolean(),
  probe: between(0, 1),
  operator: v.nullable(entity<Operator2D>(TRANSFORM_TYPES.filter((type) => type.includes('Operator2D')))),
});

const MAP = v.object({
  ...common,
  kind: v.literal('map'),
  entity: entity<CoordinateOperation>(OPERATION_TYPES),
  projectUnit: unit('LENGTHUNIT'),
  probe: triple,
  stage: between(0, LAST_MAP_STAGE),
});

/** By version, and then by kind. */
const SCHEMAS: Record<number, Record<string, v.GenericSchema<unknown, LabState>>> = {
  1: { operator: OPERATOR_1, offset: OFFSET, map: MAP },
  2: { chain: CHAIN, offset: OFFSET, map: MAP },
};

/** Throws LinkError if the state is too large for a link. */
export function encodeState(state: LabState): string {
  const json = strToU8(JSON.stringify(state));
  const packed = btoa(strFromU8(deflateSync(json), true))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  if (json.length >= MAX_STATE_BYTES || packed.length > MAX_LINK_CHARACTERS)
    throw new LinkError('This is too large for a link. Copy its STEP text instead.');
  return `${VERSION}.${packed}`;
}

function unpack(packed: string): unknown {
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    // With a buffer of its own, inflating cannot grow past it.
    return JSON.parse(strFromU8(inflateSync(bytes, { out: new Uint8Array(MAX_STATE_BYTES) })));
  } catch {
    throw new LinkError('This share link is damaged, or was cut short when it was copied.');
  }
}

/** Throws LinkError, with the cause in words for the user. */
export function decodeState(text: string): LabState {
  if (text.length > MAX_LINK_CHARACTERS + 8)
    throw new LinkError('This share link is longer than 200,000 characters, which is the limit.');
  const [, version, packed = ''] = /^(\d+)\.(.*)$/.exec(text) ?? [];
  if (Number(version) > VERSION)
    throw new LinkError(
      'This share link was made by a newer version of the lab. Reload the page, or update your copy.',
    );
  const schemas = SCHEMAS[Number(version)];
  if (!schemas) throw new LinkError('This share link is damaged: it does not start with its version.');
  const data = unpack(packed);
  try {
    const { kind } = v.parse(v.object({ kind: v.picklist(Object.keys(schemas)) }), data);
    return v.parse(schemas[kind]!, data);
  } catch (error) {
    const field = v.isValiError(error) ? v.getDotPath(error.issues[0]) : null;
    throw new LinkError(
      `This share link is damaged: ${error instanceof TypeError ? error.message : `${field ?? 'its content'} is not valid.`}`,
    );
  }
}

export const labHash = (state: LabState): string => `#/lab?s=${encodeState(state)}`;
export const embedHash = (state: LabState): string => `#/embed?s=${encodeState(state)}`;
