import { Reference } from '../step/values.ts';
import { projectedCrs, type MapConversion } from '../ifc/entities/coordinate-operations.ts';
import { unwrapped, type Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem, orNull } from '../ifc/problem.ts';
import { LENGTH_UNITS, readUnit, type Unit } from '../ifc/units.ts';

/** Properties by their names in lower case. */
export function propertiesOf(set: Instance): Map<string, Instance> {
  const properties = set.references('HasProperties').flatMap((id) => orNull(() => set.model.get(id)) ?? []);
  return new Map(properties.map((property) => [property.text('Name')?.toLowerCase() ?? '', property]));
}

const SEARCHED = new TextEncoder().encode('epset_');

/** Looks at the bytes, so that a file's many other sets need not be parsed. */
function mayBeGeoreferencing(statement: Uint8Array): boolean {
  for (let at = 0; at + SEARCHED.length < Math.min(statement.length, 400); at++) {
    if (
      statement[at + 5] === 0x5f &&
      SEARCHED.every((byte, index) => (statement[at + index]! | 0x20) === (byte | 0x20))
    )
      return true;
  }
  return false;
}

function setNamed(model: Model, candidates: readonly number[], name: string): Instance | null {
  return (
    candidates
      .map((id) => orNull(() => model.get(id)))
      .find((set) => set?.text('Name')?.toLowerCase() === name) ?? null
  );
}

function mapUnitOf(property: Instance | undefined): Unit | null {
  const reference = property?.values.find(
    (value) => value instanceof Reference && property.model.isA(value.id, 'IfcNamedUnit'),
  );
  if (property && reference instanceof Reference)
    return orNull(() => readUnit(property.model.get(reference.id)));
  const name = property
    ?.text('NominalValue')
    ?.toLowerCase()
    .replace('meter', 'metre')
    .replace('feet', 'foot')
    .replace(/s$/, '')
    .replaceAll('_', ' ');
  return LENGTH_UNITS.find((unit) => unit.name.toLowerCase() === name) ?? null;
}

/** IFC2X3's stand-in for IfcMapConversion: ePSet_MapConversion and ePSet_ProjectedCRS. Throws IfcProblem. */
export function conversionFromPropertySets(
  model: Model,
): { id: number; crsId: number | null; entity: MapConversion } | null {
  const candidates = model.source
    .idsOfType('IFCPROPERTYSET')
    .filter((id) => mayBeGeoreferencing(model.source.statement(id)));
  const conversion = setNamed(model, candidates, 'epset_mapconversion');
  if (!conversion) return null;
  const values = propertiesOf(conversion);
  const number = (name: string): number | null => {
    const property = values.get(name.toLowerCase());
    const value = property ? unwrapped(property.value('NominalValue')) : null;
    if (!property || value === null || value === '') return null;
    if (typeof value === 'number' || (typeof value === 'string' && Number.isFinite(Number(value))))
      return property.withinRange(name, Number(value));
    throw new IfcProblem('syntax', property.id, `${name} in ePSet_MapConversion is not a number.`);
  };

  const crs = setNamed(model, candidates, 'epset_projectedcrs');
  const claims = crs ? propertiesOf(crs) : new Map<string, Instance>();
  const text = (name: string): string | null => claims.get(name)?.text('NominalValue') ?? null;
  const name = text('name') ?? values.get('targetcrs')?.text('NominalValue') ?? null;
  const TargetCRS =
    crs || name
      ? {
          ...projectedCrs(name, mapUnitOf(claims.get('mapunit'))),
          Description: text('description'),
          GeodeticDatum: text('geodeticdatum'),
          VerticalDatum: text('verticaldatum'),
          MapProjection: text('mapprojection'),
          MapZone: text('mapzone'),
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
