import { describe, expect, it } from 'vitest';
import { PLAIN, pointsOn } from '../../../test/shape-points';
import { recogniseSurface, SURFACE_TYPES } from '../fit/recognise';
import { PointTree } from '../geometry/point-tree';
import { unwatched } from '../job';
import { gaussian, seededRandom } from '../math/random';
import { pointAt, type Vec3 } from '../math/vec3';
import { brushRegion, growRegion } from './region';

const RADIUS = 6;
const ARC = (RADIUS * Math.PI) / 2;

/** A floor (s < 0) with a bump 0.06 high, a tangent fillet, a wall, and a square edge to a ledge. */
function profileAt(s: number, y: number, off: number): Vec3 {
  if (s < 0) return [s, y, off + 0.06 * Math.exp(-((s + 20) ** 2 + (y - 15) ** 2) / 30)];
  if (s < ARC)
    return [(RADIUS - off) * Math.sin(s / RADIUS), y, RADIUS - (RADIUS - off) * Math.cos(s / RADIUS)];
  if (s < ARC + 15) return [RADIUS - off, y, RADIUS + s - ARC];
  return [RADIUS + s - ARC - 15, y, RADIUS + 15 + off];
}

function scanOf(noise: number, linePitch = 0) {
  const random = seededRandom(4);
  const along = Array.from({ length: 14_000 }, () => 75 * random() - 40);
  const across = () => (linePitch ? linePitch * Math.floor((30 * random()) / linePitch) : 30 * random());
  const points = Float64Array.from(along.flatMap((s) => profileAt(s, across(), noise * gaussian(random))));
  const tree = new PointTree(points);
  const grow = async (s: number) => {
    tree.nearest(...profileAt(s, 6, 0), 1);
    const { indices, type } = await growRegion(points, tree, tree.indices[0], undefined, unwatched);
    const reached = Array.from(indices, (index) => along[index]);
    const share = (from: number, to: number) => {
      const inside = (at: number) => at > from && at < to;
      return reached.filter(inside).length / along.filter(inside).length;
    };
    return { type, share, from: Math.min(...reached), to: Math.max(...reached) };
  };
  return { points, tree, grow };
}

describe.each([
  [0, 0],
  [0.005, 0],
  [0.005, 2],
])('with noise %f and scan lines %f apart, a region', (noise, pitch) => {
  const { grow } = scanOf(noise, pitch);

  it('covers a plane with its bump, and stops at a tangent fillet', async () => {
    const { type, share, to } = await grow(-32);
    expect(type).toBe('plane');
    expect(share(-40, -2)).toBeGreaterThan(0.98);
    expect(to).toBeLessThan(0.6);
  });

  it('stays on a fillet between two planes', async () => {
    const { type, share, from, to } = await grow(ARC / 2);
    expect(type).toBe('cylinder');
    expect(share(1.5, ARC - 1.5)).toBeGreaterThan(0.95);
    expect(from).toBeGreaterThan(-0.6);
    expect(to).toBeLessThan(ARC + 0.6);
  });

  it('stops at a sharp edge, though the click is beside it', async () => {
    // With scan lines, the one that is clicked bends over the edge and lies in a plane of its own.
    const { type, share, to } = await grow(ARC + 14.5);
    expect(type).toBe('plane');
    expect(share(ARC + 2, ARC + 13)).toBeGreaterThan(0.98);
    expect(to).toBeLessThan(ARC + 15.05);
  });
});

it('finds no surface among too few points', async () => {
  const points = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0);
  await expect(growRegion(points, new PointTree(points), 0, undefined, unwatched)).rejects.toThrow(
    /No smooth/,
  );
});

it.each(SURFACE_TYPES)('recognises a noisy %s', (type) => {
  const points = pointsOn(type, { ...PLAIN, count: 300, sweep: 2 }, seededRandom(2));
  expect(recogniseSurface(points)?.shape.type).toBe(type);
});

it('brushes points in and out', () => {
  const { points, tree } = scanOf(0);
  const painted = brushRegion(new Uint32Array(0), tree, { centres: [[-30, 10, 0]], radius: 4, erase: false });
  const left = brushRegion(painted, tree, { centres: [[-30, 10, 0]], radius: 2, erase: true });
  const inRing = Array.from({ length: points.length / 3 }, (_, i) => i).filter((i) => {
    const [x, y, z] = pointAt(points, i);
    return Math.abs(Math.hypot(x + 30, y - 10, z) - 3) < 1;
  });
  expect([...left]).toEqual(inRing);
});
