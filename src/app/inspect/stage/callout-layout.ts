export interface Place {
  x: number;
  y: number;
}

/** Where a label meets its leader. A label on the left ends there, and one on the right begins there. */
export interface Berth extends Place {
  side: 'left' | 'right';
}

export interface Column {
  side: Berth['side'];
  x: number;
  top: number;
  bottom: number;
}

export const capacityOf = ({ top, bottom }: Column, pitch: number): number =>
  Math.max(0, Math.floor((bottom - top) / pitch) + 1);

/**
 * A berth for each anchor, in a column on either side. No two are nearer than `pitch`, and no two leaders cross.
 * The columns must have room for them all.
 */
export function layOut(
  anchors: readonly Place[],
  [left, right]: readonly [Column, Column],
  pitch: number,
): Berth[] {
  const byX = anchors.map((_, i) => i).sort((a, b) => anchors[a].x - anchors[b].x);
  const nearerLeft = anchors.filter(({ x }) => x < (left.x + right.x) / 2).length;
  const onLeft = Math.min(
    capacityOf(left, pitch),
    Math.max(nearerLeft, anchors.length - capacityOf(right, pitch)),
  );
  const berths: Berth[] = [];
  for (const [column, members] of [
    [left, byX.slice(0, onLeft)],
    [right, byX.slice(onLeft)],
  ] as const) {
    members.sort((a, b) => anchors[a].y - anchors[b].y);
    const heights = spread(
      members.map((i) => anchors[i].y),
      column,
      pitch,
    );
    members.forEach((i, rank) => (berths[i] = { side: column.side, x: column.x, y: heights[rank] }));
  }
  uncross(anchors, berths);
  return berths;
}

/** The heights nearest to the wanted, rising ones that keep the pitch: neighbours that collide are pooled. */
function spread(wanted: number[], { top, bottom }: Column, pitch: number): number[] {
  const pools: { sum: number; count: number }[] = [];
  wanted.forEach((y, rank) => {
    const pool = { sum: y - rank * pitch, count: 1 };
    while (pools.length > 0 && pools.at(-1)!.sum / pools.at(-1)!.count > pool.sum / pool.count) {
      const { sum, count } = pools.pop()!;
      Object.assign(pool, { sum: pool.sum + sum, count: pool.count + count });
    }
    pools.push(pool);
  });
  const lowestStart = bottom - (wanted.length - 1) * pitch;
  return pools
    .flatMap(({ sum, count }) => Array<number>(count).fill(Math.max(top, Math.min(lowestStart, sum / count))))
    .map((start, rank) => start + rank * pitch);
}

/** Two leaders that cross are shorter in all when their berths are swapped, so this ends, and with no crossing. */
function uncross(anchors: readonly Place[], berths: Berth[]): void {
  const length = (anchor: number, berth: number): number =>
    Math.hypot(anchors[anchor].x - berths[berth].x, anchors[anchor].y - berths[berth].y);
  for (let swapped = true; swapped;) {
    swapped = false;
    for (let i = 0; i < berths.length; i++) {
      for (let j = 0; j < i; j++) {
        if (length(i, j) + length(j, i) >= length(i, i) + length(j, j) - 1e-6) continue;
        [berths[i], berths[j]] = [berths[j], berths[i]];
        swapped = true;
      }
    }
  }
}
