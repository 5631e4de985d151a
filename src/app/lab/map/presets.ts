import {
  geographicCrs,
  projectedCrs,
  type MapConversion,
} from '../../../core/ifc/entities/coordinate-operations.ts';
import { lengthUnitOfSize, METRE, MILLIMETRE } from '../../../core/ifc/units.ts';
import { mapState, type MapState, type Preset } from '../state.ts';

/** Scaled, if it is given a factor. MapUnit is written out, because its default is the project's unit. */
export function conversion(attributes: Partial<MapConversion> = {}): MapConversion {
  const plain: MapConversion = {
    type: 'IfcMapConversion',
    TargetCRS: projectedCrs('EPSG:25832', METRE),
    Eastings: 477_120,
    Northings: 5_550_910,
    OrthogonalHeight: 98,
    XAxisAbscissa: null,
    XAxisOrdinate: null,
    Scale: null,
  };
  return 'FactorX' in attributes
    ? { ...plain, type: 'IfcMapConversionScaled', FactorY: 1, FactorZ: 1, ...attributes }
    : { ...plain, ...attributes };
}

const angle = (value: number): { type: string; value: number } => ({ type: 'IfcPlaneAngleMeasure', value });
const IN_MILLIMETRES = { projectUnit: MILLIMETRE, panel: 'derivation' };

export const MAP_PRESETS: Preset<MapState>[] = [
  {
    name: 'Millimetres',
    about: 'A project in millimetres on a map in metres needs Scale 0.001. Drag the dot and the ring.',
    state: mapState(conversion({ XAxisAbscissa: 0.8, XAxisOrdinate: 0.6, Scale: 0.001 }), IN_MILLIMETRES),
  },
  {
    name: 'Scale forgotten',
    about: 'Without Scale, each millimetre becomes a metre. Look at the grid’s numbers.',
    state: mapState(conversion({ XAxisAbscissa: 0.8, XAxisOrdinate: 0.6 }), IN_MILLIMETRES),
  },
  {
    name: 'Third quadrant',
    about: 'A plain arctan of −4 ÷ −3 would point the other way. The signs of both parts count.',
    state: mapState(conversion({ XAxisAbscissa: -3, XAxisOrdinate: -4 })),
  },
  {
    name: 'Factors',
    about:
      'Factors stretch the model’s own axes, before the turn. Real ones are within a thousandth or so of 1.',
    state: mapState(conversion({ XAxisAbscissa: 1, XAxisOrdinate: 1, FactorX: 1.5, FactorY: 0.75 })),
  },
  {
    name: 'Ground to map',
    about: 'What the factors are for: high in the Alps, 100 m on the ground is 6 cm less on the map.',
    state: mapState(
      conversion({
        Eastings: 564_500,
        Northings: 5_149_700,
        OrthogonalHeight: 1820,
        Scale: 0.001,
        FactorX: 0.9993656,
        FactorY: 0.9993656,
      }),
      { ...IN_MILLIMETRES, panel: 'factors' },
    ),
  },
  {
    name: 'Heights',
    about:
      'FactorZ stretches the house upwards, and then OrthogonalHeight lifts it above the vertical datum.',
    state: mapState(conversion({ OrthogonalHeight: 10, FactorX: 1, FactorZ: 1.5 }), { probe: [20, 10, 7] }),
  },
  {
    name: 'Survey feet',
    about: 'This New York CRS is in US survey feet, so a metre is 3.2808 of them.',
    state: mapState(
      conversion({
        TargetCRS: projectedCrs('EPSG:2263', lengthUnitOfSize(1200 / 3937)),
        Eastings: 987_020,
        Northings: 212_520,
        OrthogonalHeight: 40,
        XAxisAbscissa: 0.875,
        XAxisOrdinate: -0.485,
        Scale: 3937 / 1200,
      }),
    ),
  },
  {
    name: '10,000 km north',
    about: 'Just south of the equator, UTM northings are near 10,000,000 m. Zoom in: nothing jitters.',
    state: mapState(
      conversion({
        TargetCRS: projectedCrs('EPSG:32717', METRE),
        Eastings: 783_400,
        Northings: 9_999_990,
        OrthogonalHeight: 2400,
      }),
    ),
  },
  {
    name: 'Swapped axes',
    about: 'Eastings and Northings the wrong way round. See where the locator puts it.',
    state: mapState(conversion({ Eastings: 5_550_910, Northings: 477_120 }), { panel: 'where' }),
  },
  {
    name: 'Rigid operation',
    about: 'IfcRigidOperation only translates: here by longitude and latitude.',
    state: mapState({
      type: 'IfcRigidOperation',
      TargetCRS: geographicCrs('EPSG:4258'),
      FirstCoordinate: angle(8.68),
      SecondCoordinate: angle(50.11),
      Height: 98,
    }),
  },
];
