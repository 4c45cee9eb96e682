export interface Place {
  x: number;
  y: number;
}

/** The end of a leader, and the height that its label needs. */
export interface Anchor extends Place {
  height: number;
}

/** The middle of the side at which a label meets its leader. A label on the left ends there, one on the right begins. */
export interface Berth extends Place {
  side: 'left' | 'right';
}

export interface Column {
  side: Berth['side'];
  x: number;
  top: number;
  bottom: number;
}

/**
 * A berth for each anchor in a column on either side, so that no labels overlap and leaders do not cross where a swap
 * helps. Where there is no room for all, the first are served, and the rest get none.
 */
export function layOut(
  anchors: readonly Anchor[],
  columns: readonly [Column, Column],
): (Berth | undefined)[] {
  const berths = Array<Berth | undefined>(anchors.length).fill(undefined);
  share(anchors, columns).forEach((members, k) => {
    const { side, x } = columns[k];
    const order = uncrossed(
      members.toSorted((a, b) => a.y - b.y),
      columns[k],
    );
    spread(order, columns[k]).forEach((y, rank) => (berths[anchors.indexOf(order[rank])] = { side, x, y }));
  });
  return berths;
}

/** Sets of labels that each fit: those that find no berth go on to the next set. */
export function pagesOf<T>(
  labels: T[],
  berthsOf: (labels: T[]) => (Berth | undefined)[],
): (T & { berth: Berth })[][] {
  const berths = berthsOf(labels);
  const placed = labels.flatMap((label, i) => (berths[i] ? [{ ...label, berth: berths[i] }] : []));
  return placed.length === 0
    ? []
    : [
        placed,
        ...pagesOf(
          labels.filter((_, i) => !berths[i]),
          berthsOf,
        ),
      ];
}

const heightOf = (anchors: readonly Anchor[]): number => anchors.reduce((sum, { height }) => sum + height, 0);

function share(anchors: readonly Anchor[], [left, right]: readonly [Column, Column]): Anchor[][] {
  // One upright line parts the two sides, so that no leader crosses one from the other side.
  const split = (chosen: Anchor[]): Anchor[][] | undefined => {
    const byX = chosen.toSorted((a, b) => a.x - b.x);
    const wanted = byX.filter(({ x }) => x < (left.x + right.x) / 2).length;
    return [...byX.keys(), byX.length]
      .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))
      .map((count) => [byX.slice(0, count), byX.slice(count)])
      .find((sides) => [left, right].every(({ top, bottom }, k) => heightOf(sides[k]) <= bottom - top));
  };
  const room = left.bottom - left.top + right.bottom - right.top;
  return anchors.reduce<Anchor[][]>(
    (sides, anchor) => {
      const chosen = [...sides.flat(), anchor];
      return (heightOf(chosen) <= room && split(chosen)) || sides;
    },
    [[], []],
  );
}

/** The labels' middles, in their order and as near to their anchors' heights as can be: neighbours that collide are pooled. */
function spread(order: readonly Anchor[], { top, bottom }: Column): number[] {
  const middles = order.map(({ height }, rank) => heightOf(order.slice(0, rank)) + height / 2);
  const pools: { sum: number; count: number }[] = [];
  order.forEach(({ y }, rank) => {
    const pool = { sum: y - middles[rank], count: 1 };
    while (pools.length > 0 && pools.at(-1)!.sum / pools.at(-1)!.count > pool.sum / pool.count) {
      const { sum, count } = pools.pop()!;
      Object.assign(pool, { sum: pool.sum + sum, count: pool.count + count });
    }
    pools.push(pool);
  });
  const lowestStart = bottom - heightOf(order);
  return pools
    .flatMap(({ sum, count }) => Array<number>(count).fill(Math.max(top, Math.min(lowestStart, sum / count))))
    .map((start, rank) => start + middles[rank]);
}

export function segmentsCross(a: Place, b: Place, c: Place, d: Place): boolean {
  const turn = (o: Place, p: Place, q: Place): number =>
    (p.x - o.x) * (q.y - o.y) - (p.y - o.y) * (q.x - o.x);
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

function crossingsOf(order: readonly Anchor[], column: Column): [number, number][] {
  const ends = spread(order, column).map((y) => ({ x: column.x, y }));
  return order.flatMap((anchor, i) =>
    order
      .slice(0, i)
      .flatMap((other, j): [number, number][] =>
        segmentsCross(anchor, ends[i], other, ends[j]) ? [[i, j]] : [],
      ),
  );
}

/** Swaps labels whose leaders cross. With unequal heights that need not end, so the best of a bounded search is kept. */
function uncrossed(start: Anchor[], column: Column): Anchor[] {
  let [order, best, fewest] = [start, start, Infinity];
  for (let trial = 0; trial < 8 * start.length && fewest > 0; trial++) {
    const crossings = crossingsOf(order, column);
    if (crossings.length < fewest) [best, fewest] = [order, crossings.length];
    const [i, j] = crossings[trial % crossings.length] ?? [0, 0];
    order = order.with(i, order[j]).with(j, order[i]);
  }
  return best;
}
