/** A bounding volume hierarchy over boxes, as plain arrays. A box is min x, y, z, then max x, y, z. */
export interface BoxTree {
  boxes: Float64Array;
  /** Two numbers a node. A leaf: its first item and its count. Else: its left child (the right one follows) and 0. */
  nodes: Int32Array;
  items: Uint32Array;
}

/** Looks at items within `radius` of a point, and may shrink the radius as it finds nearer ones. */
export interface Visitor {
  radius: number;
  visit(item: number): void;
}

const LEAF_SIZE = 4;

export function buildBoxTree(itemBoxes: Float64Array): BoxTree {
  const count = itemBoxes.length / 6;
  const items = new Uint32Array(count).map((_, item) => item);
  const nodes = new Int32Array(4 * Math.max(count, 1));
  nodes[1] = count;
  let nodeCount = 1;
  for (let node = 0; node < nodeCount; node++) {
    const first = nodes[2 * node];
    const end = first + nodes[2 * node + 1];
    if (end - first <= LEAF_SIZE) continue;
    const middle = partition(itemBoxes, items, first, end);
    nodes[2 * node] = nodeCount;
    nodes[2 * node + 1] = 0;
    nodes[2 * nodeCount] = first;
    nodes[2 * nodeCount + 1] = middle - first;
    nodes[2 * nodeCount + 2] = middle;
    nodes[2 * nodeCount + 3] = end - middle;
    nodeCount += 2;
  }
  const used = count > 0 ? nodeCount : 0;
  const tree = { boxes: new Float64Array(6 * used), nodes: nodes.slice(0, 2 * used), items };
  refit(tree, itemBoxes);
  return tree;
}

/** Splits at the mean of the boxes' centres, along the axis where they vary most. */
function partition(boxes: Float64Array, items: Uint32Array, first: number, end: number): number {
  let [axis, mean, widest] = [0, 0, -1];
  for (let candidate = 0; candidate < 3; candidate++) {
    const origin = boxes[6 * items[first] + candidate] + boxes[6 * items[first] + candidate + 3];
    let sum = 0;
    let squares = 0;
    for (let i = first; i < end; i++) {
      const centre = boxes[6 * items[i] + candidate] + boxes[6 * items[i] + candidate + 3] - origin;
      sum += centre;
      squares += centre * centre;
    }
    const spread = squares - (sum * sum) / (end - first);
    if (spread > widest) [axis, mean, widest] = [candidate, origin + sum / (end - first), spread];
  }
  let middle = first;
  for (let i = first; i < end; i++) {
    const item = items[i];
    if (boxes[6 * item + axis] + boxes[6 * item + axis + 3] >= mean) continue;
    items[i] = items[middle];
    items[middle++] = item;
  }
  return middle === first || middle === end ? (first + end) >> 1 : middle;
}

/** Makes the nodes' boxes hold their items' boxes. */
export function refit({ boxes, nodes, items }: BoxTree, itemBoxes: Float64Array): void {
  for (let node = nodes.length / 2 - 1; node >= 0; node--) {
    const first = nodes[2 * node];
    const count = nodes[2 * node + 1];
    const source = count > 0 ? itemBoxes : boxes;
    for (let axis = 0; axis < 3; axis++) {
      let min = Infinity;
      let max = -Infinity;
      for (let i = first; i < first + (count || 2); i++) {
        const at = 6 * (count > 0 ? items[i] : i) + axis;
        min = Math.min(min, source[at]);
        max = Math.max(max, source[at + 3]);
      }
      boxes[6 * node + axis] = min;
      boxes[6 * node + axis + 3] = max;
    }
  }
}

const pendingNodes = new Int32Array(4096);
const pendingGaps = new Float64Array(4096);

/** Visits nearer boxes first. A visitor must not start another search. */
export function searchBoxTree(tree: BoxTree, x: number, y: number, z: number, visitor: Visitor): void {
  const { boxes, nodes, items } = tree;
  if (nodes.length === 0) return;
  pendingNodes[0] = 0;
  pendingGaps[0] = squaredGap(boxes, 0, x, y, z);
  for (let top = 0; top >= 0; top--) {
    if (pendingGaps[top] > visitor.radius * visitor.radius) continue;
    const first = nodes[2 * pendingNodes[top]];
    const count = nodes[2 * pendingNodes[top] + 1];
    if (count > 0) {
      for (let i = first; i < first + count; i++) visitor.visit(items[i]);
      continue;
    }
    const left = squaredGap(boxes, 6 * first, x, y, z);
    const right = squaredGap(boxes, 6 * first + 6, x, y, z);
    const leftIsNearer = left <= right;
    pendingNodes[top] = leftIsNearer ? first + 1 : first;
    pendingGaps[top++] = leftIsNearer ? right : left;
    pendingNodes[top] = leftIsNearer ? first : first + 1;
    pendingGaps[top++] = leftIsNearer ? left : right;
  }
}

function squaredGap(boxes: Float64Array, at: number, x: number, y: number, z: number): number {
  const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0;
  const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0;
  const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
  return dx * dx + dy * dy + dz * dz;
}
