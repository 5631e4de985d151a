import { perStructure } from '../ifc/incremental.ts';
import { Reference } from '../step/values.ts';
import { projectedCrs, type MapConversion } from '../ifc/entities/coordinate-operations.ts';
import { unwrapped, type Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem, orNull } from '../ifc/problem.ts';
import { readUnit, unitNamed, type Unit } from '../ifc/units.ts';
import { spellingOf } from './spelling.ts';

const SETS = ['ePSet_MapConversion', 'ePSet_ProjectedCRS'] as const;
export type SetName = (typeof SETS)[number];

const PROPERTIES = [
  ...['TargetCRS', 'Eastings', 'Northings', 'OrthogonalHeight', 'XAxisAbscissa', 'XAxisOrdinate', 'Scale'],
  ...['Name', 'Description', 'GeodeticDatum', 'VerticalDatum', 'MapProjection', 'MapZone', 'MapUnit'],
];

const nameOf = (instance: Instance): string => instance.text('Name') ?? '';
const isSpeltAs = (instance: Instance, name: string): boolean =>
  nameOf(instance).toLowerCase() === name.toLowerCase();

/** The georeferencing properties, by the names that were meant. A right spelling wins over a wrong one. */
export function propertiesOf(set: Instance): Map<string, Instance> {
  const properties = new Map<string, Instance>();
  for (const property of set
    .references('HasProperties')
    .flatMap((id) => orNull(() => set.model.get(id)) ?? [])) {
    const meant = spellingOf(nameOf(property), PROPERTIES);
    if (meant && (!properties.has(meant) || isSpeltAs(property, meant))) properties.set(meant, property);
  }
  return properties;
}

/** Looks for “map” or “crs” in the bytes, so that a file's many other sets need not be parsed. */
function mayBeGeoreferencing(statement: Uint8Array): boolean {
  let last = 0;
  for (let at = 0; at < Math.min(statement.length, 200); at++) {
    last = ((last << 8) | statement[at]! | 0x20) & 0xffffff;
    if (last === 0x6d6170 || last === 0x637273) return true;
  }
  return false;
}

/** Whatever stands for “ePSet_”: Pset_, ePset, Ifc or nothing. */
const PREFIX = /^[\W_]*(e[\W_]?)?(p?set)?[\W_]*(ifc)?/i;

function setMeant(candidates: readonly Instance[], name: SetName): Instance | null {
  const isNear = (set: Instance): boolean =>
    spellingOf(nameOf(set).replace(PREFIX, ''), [name.replace(PREFIX, '')]) !== null &&
    (orNull(() => propertiesOf(set).size) ?? 0) > 0;
  return candidates.find((set) => isSpeltAs(set, name)) ?? candidates.find(isNear) ?? null;
}

/** The names in the two sets that differ from those meant by more than letter case. */
export function misspellingsIn(
  model: Model,
  { id, crsId }: { id: number; crsId: number | null },
): { id: number; written: string; meant: string }[] {
  const sets = [id, crsId].flatMap((set, at): [string, Instance][] =>
    set === null ? [] : [[SETS[at]!, model.get(set)]],
  );
  return [...sets, ...sets.flatMap(([, set]) => [...propertiesOf(set)])]
    .filter(([meant, instance]) => !isSpeltAs(instance, meant))
    .map(([meant, instance]) => ({ id: instance.id, written: nameOf(instance), meant }));
}

/** The unit that a property refers to, as its Unit or its value. */
export const unitIdIn = (property: Instance | undefined): number | null =>
  property?.values.find(
    (value): value is Reference => value instanceof Reference && property.model.isA(value.id, 'IfcNamedUnit'),
  )?.id ?? null;

function mapUnitOf(property: Instance | undefined): Unit | null {
  const id = unitIdIn(property);
  if (property && id !== null) return orNull(() => readUnit(property.model.get(id)));
  const unit = unitNamed(property?.text('NominalValue') ?? '');
  return unit?.kind === 'LENGTHUNIT' ? unit : null;
}

const candidateIdsOf = perStructure(({ source }) =>
  source.idsOfType('IFCPROPERTYSET').filter((id) => mayBeGeoreferencing(source.statement(id))),
);

const candidatesIn = (model: Model): Instance[] =>
  candidateIdsOf(model).flatMap((id) => orNull(() => model.get(id)) ?? []);

/** In any letter case. */
export const setsNamed = (model: Model, name: SetName): Instance[] =>
  candidatesIn(model).filter((set) => isSpeltAs(set, name));

/** IFC2X3's stand-in for IfcMapConversion: ePSet_MapConversion and ePSet_ProjectedCRS. Throws IfcProblem. */
export function conversionFromPropertySets(
  model: Model,
): { id: number; crsId: number | null; entity: MapConversion } | null {
  const candidates = candidatesIn(model);
  const conversion = setMeant(candidates, 'ePSet_MapConversion');
  if (!conversion) return null;
  const values = propertiesOf(conversion);
  const number = (name: string): number | null => {
    const property = values.get(name);
    const value = property ? unwrapped(property.value('NominalValue')) : null;
    if (!property || value === null || value === '') return null;
    if (typeof value === 'number' || (typeof value === 'string' && Number.isFinite(Number(value))))
      return property.withinRange(name, Number(value));
    throw new IfcProblem('syntax', property.id, `${name} in ePSet_MapConversion is not a number.`);
  };

  const crs = setMeant(candidates, 'ePSet_ProjectedCRS');
  const claims = crs ? propertiesOf(crs) : new Map<string, Instance>();
  const text = (name: string, from = claims): string | null => {
    const value = unwrapped(from.get(name)?.value('NominalValue') ?? null);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : null;
  };
  const name = text('Name') ?? text('TargetCRS', values);
  const TargetCRS =
    crs || name
      ? {
          ...projectedCrs(name, mapUnitOf(claims.get('MapUnit'))),
          Description: text('Description'),
          GeodeticDatum: text('GeodeticDatum'),
          VerticalDatum: text('VerticalDatum'),
          MapProjection: text('MapProjection'),
          MapZone: text('MapZone'),
        }
      : null;
  return {
    id: conversion.id,
    crsId: crs?.id ?? null,
    entity: {
      type: 'IfcMapConversion',
      TargetCRS,
      Eastings: number('Eastings') ?? 0,
      Northings: number('Northings') ?? 0,
      OrthogonalHeight: number('OrthogonalHeight') ?? 0,
      XAxisAbscissa: number('XAxisAbscissa'),
      XAxisOrdinate: number('XAxisOrdinate'),
      Scale: number('Scale'),
    },
  };
}
