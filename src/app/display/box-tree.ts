import type { Bounds } from '../../engine/geometry/bounds';

/** Nested boxes over items in Morton order. Plain data: a worker builds it, and the page searches it. */
export interface BoxTree {
  order: Uint32Array;
  /** Least and greatest corner of each box, level by level from the leaves up to the root. */
  levels: Float32Array[];
}

const LEAF_SIZE = 32;
const BRANCHES = 8;

/**
 * The items are the `triangles`, or without them the points.
 * `core` is where most items lie; the rest are still found.
 */
export function buildBoxTree(positions: Float32Array, core: Bounds, triangles?: Uint32Array): BoxTree {
  const corners = triangles ? 3 : 1;
  const count = (triangles ?? positions).length / 3;
  const startOf = (item: number, corner: number): number =>
    3 * (triangles ? triangles[3 * item + corner] : item);
  const order = mortonOrder(count, core, (item, axis) => positions[startOf(item, 0) + axis]);

  let boxes = emptyBoxes(Math.ceil(count / LEAF_SIZE));
  for (let i = 0; i < count; i++) {
    for (let corner = 0; corner < corners; corner++) {
      include(boxes, Math.floor(i / LEAF_SIZE), positions, startOf(order[i], corner));
    }
  }
  const levels = [boxes];
  while (boxes.length > 6) {
    const below = boxes;
    boxes = emptyBoxes(Math.ceil(below.length / 6 / BRANCHES));
    for (let at = 0; at < below.length; at += 3) include(boxes, Math.floor(at / 6 / BRANCHES), below, at);
    levels.push(boxes);
  }
  return { order, levels };
}

/** Visits the items of every leaf that `enters` lets it reach. A box is the six numbers from `at`. */
export function searchBoxTree(
  { order, levels }: BoxTree,
  enters: (boxes: Float32Array, at: number) => boolean,
  visit: (item: number) => void,
): void {
  const descend = (level: number, box: number): void => {
    if (6 * box >= levels[level].length || !enters(levels[level], 6 * box)) return;
    if (level > 0) {
      for (let branch = 0; branch < BRANCHES; branch++) descend(level - 1, BRANCHES * box + branch);
      return;
    }
    const end = Math.min(order.length, LEAF_SIZE * (box + 1));
    for (let i = LEAF_SIZE * box; i < end; i++) visit(order[i]);
  };
  descend(levels.length - 1, 0);
}

function emptyBoxes(count: number): Float32Array {
  return new Float32Array(6 * count).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
}

function include(boxes: Float32Array, box: number, points: Float32Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[at + axis];
    if (value < boxes[6 * box + axis]) boxes[6 * box + axis] = value;
    if (value > boxes[6 * box + 3 + axis]) boxes[6 * box + 3 + axis] = value;
  }
}

/** A counting sort by the cell of a cubic grid, with the cells' coordinates interleaved bit by bit. */
function mortonOrder(
  count: number,
  { min, max }: Bounds,
  coordinate: (item: number, axis: number) => number,
): Uint32Array {
  const bits = Math.min(7, Math.ceil(Math.log2(count + 2) / 2));
  const side = 2 ** bits;
  const perLength = side / (Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]) || 1);
  const spread = Uint32Array.from({ length: side }, (_, cell) => parseInt(cell.toString(2), 8));
  const codes = new Uint32Array(count);
  const starts = new Uint32Array(side ** 3 + 1);
  for (let item = 0; item < count; item++) {
    for (let axis = 0; axis < 3; axis++) {
      const cell = Math.floor((coordinate(item, axis) - min[axis]) * perLength);
      codes[item] |= spread[Math.max(0, Math.min(side - 1, cell))] << axis;
    }
    starts[codes[item] + 1]++;
  }
  for (let code = 1; code < starts.length; code++) starts[code] += starts[code - 1];
  const order = new Uint32Array(count);
  for (let item = 0; item < count; item++) order[starts[codes[item]]++] = item;
  return order;
}
