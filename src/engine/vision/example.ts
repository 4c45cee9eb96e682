import { bulged, type Curve } from './curve';
import { modelOfChains } from './model/from-curves';
import type { Model } from './model/model';
import { around, type Point } from './plane';

/** A closed chain from its corners, each with the bulge of the element that leaves it. */
export const chainThrough = (
  corners: readonly (readonly [x: number, y: number, bulge?: number])[],
): Curve[] =>
  corners.map(([x, y, bulge = 0], k) =>
    bulged([x, y], [around(corners, k + 1)[0], around(corners, k + 1)[1]], bulge),
  );

export const holeAt = (centre: Point, radius: number): Curve[] => [
  { type: 'circle', centre, radius, turn: -1 },
];

/** A sheet-metal latch plate with a rounded corner, a slanted side, a step and two holes. */
export function examplePlate(): Model {
  const quarter = Math.tan(Math.PI / 8);
  const outline = chainThrough([
    [0, 0],
    [64, 0],
    [64, 18],
    [44, 18],
    [44 - 22 / Math.sqrt(3), 40],
    [10, 40, quarter],
    [0, 30],
  ]);
  return modelOfChains([outline, holeAt([17, 24], 7), holeAt([53, 9], 3.5)], 'The example');
}
