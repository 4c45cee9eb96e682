import { median } from '../math/statistics';
import type { Vec3 } from '../math/vec3';
import { sharedArray } from './shared-array';

/** A k-d tree as plain arrays. Coordinates are Float32 about `origin`: enough to tell which points are near. */
export interface PointTreeData {
  origin: Vec3;
  coordinates: Float32Array;
  /** The input index of each point, in the tree's order. */
  order: Uint32Array;
  /** Three numbers a node: its first point, its end, and 4 · left child + axis, or 0 for a leaf. */
  nodes: Int32Array;
  splits: Float32Array;
}

const LEAF_SIZE = 24;
/** A split is chosen from about this many of a node's points. */
const PROBES = 12;

export function buildPointTree(points: ArrayLike<number>): PointTreeData {
  const count = points.length / 3;
  const origin = middleOf(points);
  const coordinates = sharedArray(Float32Array, 3 * count);
  const order = sharedArray(Uint32Array, count);
  for (let i = 0; i < count; i++) {
    order[i] = i;
    for (let axis = 0; axis < 3; axis++) coordinates[3 * i + axis] = points[3 * i + axis] - origin[axis];
  }
  const nodes = [0, count, 0];
  const splits: number[] = [];
  const split = { axis: 0, value: NaN };
  for (let node = 0; 3 * node < nodes.length; node++) {
    const first = nodes[3 * node];
    const end = nodes[3 * node + 1];
    let middle = first;
    // Should the probes all coincide, try again with every point; should those too, the node stays a leaf.
    for (
      let probes = PROBES;
      end - first > LEAF_SIZE && (middle === first || middle === end);
      probes = Infinity
    ) {
      chooseSplit(coordinates, first, end, Math.max(1, Math.floor((end - first) / probes)), split);
      middle = partition(coordinates, order, first, end, split.axis, split.value);
      if (probes === Infinity) break;
    }
    splits.push(split.value);
    if (middle === first || middle === end) continue;
    nodes[3 * node + 2] = 4 * (nodes.length / 3) + split.axis;
    nodes.push(first, middle, 0, middle, end, 0);
  }
  return { origin, coordinates, order, nodes: Int32Array.from(nodes), splits: Float32Array.from(splits) };
}

/** A median, so that one wild point cannot cost the others their precision. */
function middleOf(points: ArrayLike<number>): Vec3 {
  const count = points.length / 3;
  const length = Math.min(count, 31);
  const along = (axis: number): number =>
    median(Array.from({ length }, (_, i) => points[3 * Math.floor((i * count) / length) + axis])) || 0;
  return [along(0), along(1), along(2)];
}

function chooseSplit(
  coordinates: Float32Array,
  first: number,
  end: number,
  stride: number,
  split: { axis: number; value: number },
): void {
  let widest = -1;
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = first; i < end; i += stride) {
      const value = coordinates[3 * i + axis];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    if (!(max - min > widest)) continue;
    widest = max - min;
    split.axis = axis;
    split.value = Math.fround((min + max) / 2);
  }
}

/** Moves the points below `value` to the front, and says where the rest begin. */
function partition(
  coordinates: Float32Array,
  order: Uint32Array,
  first: number,
  end: number,
  axis: number,
  value: number,
): number {
  // Every point is swapped, so that no branch hangs on a comparison that cannot be predicted.
  let middle = first;
  for (let i = first; i < end; i++) {
    const from = 3 * i;
    const to = 3 * middle;
    const isBelow = +(coordinates[from + axis] < value);
    const x = coordinates[from];
    const y = coordinates[from + 1];
    const z = coordinates[from + 2];
    const index = order[i];
    coordinates[from] = coordinates[to];
    coordinates[from + 1] = coordinates[to + 1];
    coordinates[from + 2] = coordinates[to + 2];
    order[i] = order[middle];
    coordinates[to] = x;
    coordinates[to + 1] = y;
    coordinates[to + 2] = z;
    order[middle] = index;
    middle += isBelow;
  }
  return middle;
}
