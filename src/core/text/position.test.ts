import { expect, test } from 'vitest';
import { readPosition } from './position.ts';

test.each([
  ['52.0116, 4.3571', 52.0116, 4.3571],
  ['52.0116,4.3571', 52.0116, 4.3571],
  ['52.0116\t4.3571', 52.0116, 4.3571],
  ['(52.0116, 4.3571)', 52.0116, 4.3571],
  ['52,0116 4,3571', 52.0116, 4.3571],
  ['52,0116, 4,3571', 52.0116, 4.3571],
  ['52,0116; 4,3571', 52.0116, 4.3571],
  ['−33.8568, 151.2153', -33.8568, 151.2153],
  ['52.0116° N, 4.3571° E', 52.0116, 4.3571],
  ['4.3571E 52.0116N', 52.0116, 4.3571],
  [`52°00'36.0"N 4°21'00.0"E`, 52.01, 4.35],
  ['33° 51′ 36″ S, 70° 39′ 0″ W', -33.86, -70.65],
  [`-0°30'00" -78°30'00"`, -0.5, -78.5],
  ['N 52° 00.600 E 004° 21.000', 52.01, 4.35],
  ['Latitude: 52.0116, Longitude: -4.3571', 52.0116, -4.3571],
  ['lon 4.3571 lat 52.0116', 52.0116, 4.3571],
  ['https://www.google.com/maps/@52.0116,4.3571,17z', 52.0116, 4.3571],
  [
    'https://www.google.com/maps/place/Delft/@52.1,4.2,12z/data=!3m1!4b1!8m2!3d52.0116!4d4.3571',
    52.0116,
    4.3571,
  ],
  ['https://maps.apple.com/?ll=52.0116%2C-4.3571&q=Pin', 52.0116, -4.3571],
  ['https://www.openstreetmap.org/#map=19/52.0116/4.3571', 52.0116, 4.3571],
  ['https://www.openstreetmap.org/?mlat=52.0116&mlon=4.3571#map=12/52.1/4.2', 52.0116, 4.3571],
  ['https://www.bing.com/maps?cp=52.0116~4.3571&lvl=17', 52.0116, 4.3571],
  ['geo:52.0116,4.3571?z=19', 52.0116, 4.3571],
])('%s', (text, latitude, longitude) => {
  expect(readPosition(text)).toEqual([expect.closeTo(longitude, 9), expect.closeTo(latitude, 9)]);
});

test.each([
  ['52,0116', 'Give latitude and longitude'],
  ['Delft', 'Give latitude and longitude'],
  ['52°75′N 4°21′E', 'Give latitude and longitude'],
  ['52N 4N', 'Give latitude and longitude'],
  ['151.2153, -33.8568', 'Latitude comes first'],
  ['84400, 447500', 'map coordinates'],
  ['https://maps.app.goo.gl/abc', 'holds no position'],
])('%s is refused', (text, why) => {
  expect(readPosition(text)).toContain(why);
});
