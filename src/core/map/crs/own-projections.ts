// Projections that proj4 lacks, by the formulas of IOGP's Guidance Note 7-2.
export type Point = { x: number; y: number };

/** The part of proj4's projection that works in radians and metres, on the CRS's own datum. */
export interface Projector {
  forward(point: Point): Point | null;
  inverse(point: Point): Point | null;
}

/** From the longitude beyond the origin's, and the latitude, to metres from the origin. */
type Forward = (longitude: number, latitude: number) => Point;
interface Setting {
  radius: number;
  /** The eccentricity's square. */
  squared: number;
  origin: number;
  scale: number;
}

const GRAD = Math.PI / 200;

function nearConformal({ radius, squared, origin, scale }: Setting): Forward {
  const wAt = (latitude: number): number => Math.sqrt(1 - squared * Math.sin(latitude) ** 2);
  const meridianRadius = (latitude: number): number => (radius * (1 - squared)) / wAt(latitude) ** 3;
  const normal = radius / wAt(origin);
  const apex = (scale * normal) / Math.tan(origin);
  return (longitude, latitude) => {
    // Simpson's rule gives the meridian's arc to a millimetre over a country's extent.
    const arc =
      ((latitude - origin) / 6) *
      (meridianRadius(origin) + 4 * meridianRadius((origin + latitude) / 2) + meridianRadius(latitude));
    const along = scale * (arc + arc ** 3 / (6 * meridianRadius(origin) * normal));
    const turn = longitude * Math.sin(origin);
    return { x: (apex - along) * Math.sin(turn), y: apex - (apex - along) * Math.cos(turn) };
  };
}

/** A kilometre is a fixed number of grads, and a slightly smaller one north of the origin than south of it. */
const tunisiaMining =
  ({ origin }: Setting): Forward =>
  (longitude, latitude) => ({
    x: (1000 * longitude) / GRAD / 0.012185,
    y: (1000 * (latitude - origin)) / GRAD / (latitude > origin ? 0.010015 : 0.01002),
  });

/** The inverse of a grid that is nearly true to scale and to north, by stepping by the miss. */
const stepped =
  (make: (setting: Setting) => Forward) =>
  (setting: Setting): Projector => {
    const project = make(setting);
    return {
      forward: ({ x, y }) => project(x, y),
      inverse(target) {
        const guess = { x: 0, y: setting.origin };
        for (let step = 0; step < 30; step++) {
          const { x, y } = project(guess.x, guess.y);
          guess.x += (target.x - x) / (setting.radius * Math.cos(guess.y));
          guess.y += (target.y - y) / setting.radius;
        }
        return guess;
      },
    };
  };

/** Each counts longitude and metres from the origin. */
const OWN: Record<string, (setting: Setting) => Projector> = {
  lcca: stepped(nearConformal),
  tunisia: stepped(tunisiaMining),
};

/** Null if the formula is one of proj4's. */
export function ownProjector(formula: string, radius: number, squared: number): Projector | null {
  const term = (key: string): string | undefined => new RegExp(`\\+${key}=(\\S+)`).exec(formula)?.[1];
  const make = OWN[term('proj')!];
  if (!make) return null;
  const [east, north] = ['x_0', 'y_0'].map((key) => Number(term(key) ?? 0)) as [number, number];
  const [meridian, origin] = ['lon_0', 'lat_0'].map((key) => (Number(term(key) ?? 0) * Math.PI) / 180) as [
    number,
    number,
  ];
  const own = make({ radius, squared, origin, scale: Number(term('k_0') ?? 1) });
  return {
    forward({ x, y }) {
      const point = own.forward({ x: x - meridian, y });
      return point && { x: point.x + east, y: point.y + north };
    },
    inverse({ x, y }) {
      const point = own.inverse({ x: x - east, y: y - north });
      return point && { x: point.x + meridian, y: point.y };
    },
  };
}
