import { expect, it } from 'vitest';
import { seededRandom } from '../math/random';
import { PointTree } from './point-tree';

it.each([
  [1e-9, 0],
  [1, 1e7],
  [1e9, 0],
])('finds the neighbours that brute force finds, at scale %d about %d', (size, centre) => {
  const random = seededRandom(2);
  const points = Float64Array.from({ length: 6000 }, () => centre + size * random());
  const tree = new PointTree(points);
  for (let trial = 0; trial < 30; trial++) {
    const [x, y, z] = [0, 1, 2].map(() => centre + size * (1.4 * random() - 0.2));
    const gap = (i: number) => Math.hypot(points[3 * i] - x, points[3 * i + 1] - y, points[3 * i + 2] - z);
    const ranked = Array.from({ length: 2000 }, (_, i) => i).sort((a, b) => gap(a) - gap(b));
    expect(tree.nearest(x, y, z, 40)).toBe(40);
    expect([...tree.indices.subarray(0, 40)]).toEqual(ranked.slice(0, 40));
    expect(new Set(tree.within(x, y, z, 0.2 * size))).toEqual(
      new Set(ranked.filter((i) => gap(i) < 0.2 * size)),
    );
  }
});

it('copes with no points, and with many equal ones', () => {
  expect(new PointTree([]).nearest(0, 0, 0, 3)).toBe(0);
  const tree = new PointTree([...new Array(900).fill(1), 5, 5, 5]);
  expect(tree.nearest(6, 6, 6, 2)).toBe(2);
  expect(tree.indices[0]).toBe(300);
});
