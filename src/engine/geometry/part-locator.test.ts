import { describe, expect, it } from 'vitest';
import { blockPart, pinPart, prismPart } from '../../../test/parts';
import { seededRandom } from '../math/random';
import { Hit } from './hit';
import type { Part } from './part';
import { PartLocator } from './part-locator';
import { sampleSurface } from './sample-surface';

/** The signed distance to a polygon, by brute force and a crossing count. */
function toPolygon(outline: number[][], x: number, y: number) {
  let [least, inside] = [Infinity, false];
  outline.forEach(([ax, ay], i) => {
    const [bx, by] = outline[(i + 1) % outline.length];
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
    const t = Math.min(1, Math.max(0, along));
    least = Math.min(least, Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay)));
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  });
  return inside ? -least : least;
}

function toExtrusion(inPlan: number, z: number, height: number) {
  const inHeight = Math.max(-z, z - height);
  return Math.min(0, Math.max(inPlan, inHeight)) + Math.hypot(Math.max(inPlan, 0), Math.max(inHeight, 0));
}

function worstError(part: Part, truth: (x: number, y: number, z: number) => number) {
  const locator = new PartLocator(part);
  const random = seededRandom(1);
  const { points } = sampleSurface(part, 3000, random);
  const anchors = [...points, ...part.edges, ...part.mesh.points];
  const hit = new Hit();
  let worst = 0;
  for (const spread of [1e-3, 0.05, 0.05, 0.05, 1, 30]) {
    for (let at = 0; at < anchors.length; at += 3) {
      const [x, y, z] = [0, 1, 2].map((axis) => anchors[at + axis] + spread * (2 * random() - 1));
      locator.nearest(x, y, z, hit);
      worst = Math.max(worst, Math.abs(hit.distance - truth(x, y, z)));
    }
  }
  return worst;
}

// prettier-ignore
const spiky: [number, number][] = [[0, 0], [80, 0], [20, 8], [60, 40], [30, 20], [28, 50], [26, 20], [0, 30]];

describe('the signed distance', () => {
  it('is exact over faces, edges and corners of a block with holes, whatever its triangles', () => {
    // prettier-ignore
    const holes = [{ x: 30, y: 30, radius: 15 }, { x: 80, y: 5, radius: 4.5 }];
    // prettier-ignore
    const outline = [[0, 0], [100, 0], [100, 60], [0, 60]];
    const truth = (x: number, y: number, z: number) =>
      toExtrusion(
        Math.max(toPolygon(outline, x, y), ...holes.map((h) => h.radius - Math.hypot(x - h.x, y - h.y))),
        z,
        20,
      );
    expect(worstError(blockPart([100, 60, 20], holes), truth)).toBeLessThan(1e-7);
  });

  it('is exact on a pin', () => {
    const truth = (x: number, y: number, z: number) => toExtrusion(Math.hypot(x, y) - 10, z, 40);
    expect(worstError(pinPart(10, 40), truth)).toBeLessThan(1e-7);
  });

  it.each(['cad', 'mesh'] as const)(
    'has the right sign at knife edges and sharp notches of a %s part',
    (kind) => {
      const truth = (x: number, y: number, z: number) => toExtrusion(toPolygon(spiky, x, y), z, 12);
      expect(worstError({ ...prismPart(spiky, 12), kind }, truth)).toBeLessThan(1e-8);
    },
  );

  it('lists each face near a corner, nearest first, and none beyond the reach', () => {
    const locator = new PartLocator(blockPart());
    const count = locator.near(0.1, 0.2, 19.7, 0.5, 1);
    expect(locator.hits.slice(0, count).map((hit) => hit.face)).toEqual([5, 2, 1]);
    expect(locator.near(50, 30, 22, 0.5, 1)).toBe(0);
  });

  it('measures to a chosen face, and says how far a point overhangs it', () => {
    const hit = new Hit();
    new PartLocator(blockPart()).onFace(1, 103, 30, 16, hit);
    expect([hit.distance, hit.overhang]).toEqual([expect.closeTo(-5, 9), expect.closeTo(3, 9)]);
  });
});
