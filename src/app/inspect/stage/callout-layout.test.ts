import { expect, test } from 'vitest';
import { seededRandom } from '../../../engine/math/random';
import { layOut, segmentsCross, type Anchor, type Column } from './callout-layout';

const COLUMNS: [Column, Column] = [
  { side: 'left', x: 150, top: 50, bottom: 420 },
  { side: 'right', x: 640, top: 100, bottom: 420 },
];

function anchorsOf(seed: number, count: number): Anchor[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => ({
    x: 180 + 430 * random(),
    y: 90 + 290 * random(),
    height: 25 + 19 * Math.floor(3 * random() ** 2),
  }));
}

test('labels stay in their columns and never overlap, and the first are served first', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const anchors = anchorsOf(seed, seed);
    const berths = layOut(anchors, COLUMNS);
    expect(berths.slice(0, 8)).not.toContain(undefined);
    for (const { side, top, bottom } of COLUMNS) {
      const edges = anchors
        .flatMap(({ height }, i) =>
          berths[i]?.side === side ? [[berths[i].y - height / 2, berths[i].y + height / 2]] : [],
        )
        .sort((a, b) => a[0] - b[0]);
      [top, ...edges.flat(), bottom].reduce(
        (above, edge) => (expect(edge).toBeGreaterThan(above - 1e-9), edge),
      );
    }
  }
});

test('leaders hardly ever cross', () => {
  let crossings = 0;
  for (let seed = 1; seed <= 100; seed++) {
    const anchors = anchorsOf(seed, 14);
    const berths = layOut(anchors, COLUMNS);
    for (const [i, berth] of berths.entries())
      for (const [j, other] of berths.slice(0, i).entries())
        if (berth && other && segmentsCross(anchors[i], berth, anchors[j], other)) crossings++;
  }
  expect(crossings).toBeLessThan(20);
});
