export interface Repair {
  triangles: Uint32Array;
  duplicates: number;
  flipped: number;
}

/** For each vertex v, its triangles are `triangles[first[v]]` up to `triangles[first[v + 1]]`, in rising order. */
interface Fans {
  first: Uint32Array;
  triangles: Uint32Array;
}

/** Drops repeated and collapsed triangles, and turns those that face the other way than their neighbours. */
export function repairMesh(points: Float64Array, given: Uint32Array): Repair {
  let fans = fansOf(points.length / 3, given);
  const { triangles, duplicates } = withoutDuplicates(given, fans);
  if (triangles.length < given.length) fans = fansOf(points.length / 3, triangles);

  const turned = findFlipped(points, triangles, fans);
  let flipped = 0;
  for (let t = 0; t < turned.length; t++) {
    if (turned[t] === 0) continue;
    const second = triangles[3 * t + 1];
    triangles[3 * t + 1] = triangles[3 * t + 2];
    triangles[3 * t + 2] = second;
    flipped++;
  }
  return { triangles, duplicates, flipped };
}

function fansOf(vertexCount: number, corners: Uint32Array): Fans {
  const first = new Uint32Array(vertexCount + 2);
  for (let i = 0; i < corners.length; i++) first[corners[i] + 2]++;
  for (let v = 2; v < first.length; v++) first[v] += first[v - 1];
  const triangles = new Uint32Array(corners.length);
  for (let i = 0; i < corners.length; i++) triangles[first[corners[i] + 1]++] = i / 3;
  return { first, triangles };
}

const fanSize = ({ first }: Fans, vertex: number): number => first[vertex + 1] - first[vertex];

function hasCorner(corners: Uint32Array, t: number, vertex: number): boolean {
  return corners[3 * t] === vertex || corners[3 * t + 1] === vertex || corners[3 * t + 2] === vertex;
}

function withoutDuplicates(corners: Uint32Array, fans: Fans): Omit<Repair, 'flipped'> {
  const kept = new Uint32Array(corners.length);
  let [length, duplicates] = [0, 0];
  for (let t = 0; 3 * t < corners.length; t++) {
    const a = corners[3 * t];
    const b = corners[3 * t + 1];
    const c = corners[3 * t + 2];
    if (a === b || b === c || c === a) continue;
    // The smaller fan keeps this quick at the centre of a disc.
    let at = fans.first[fanSize(fans, a) < fanSize(fans, b) ? a : b];
    for (; fans.triangles[at] < t; at++) {
      const other = fans.triangles[at];
      if (hasCorner(corners, other, c) && hasCorner(corners, other, b) && hasCorner(corners, other, a)) break;
    }
    if (fans.triangles[at] < t) duplicates++;
    else {
      kept[length++] = a;
      kept[length++] = b;
      kept[length++] = c;
    }
  }
  return { triangles: length < kept.length ? kept.slice(0, length) : kept, duplicates };
}

const [OPEN, BRANCHED] = [-1, -2];

/** The one other triangle at the edge from a to b. */
function across(corners: Uint32Array, fans: Fans, t: number, a: number, b: number): number {
  const pivot = fanSize(fans, a) < fanSize(fans, b) ? a : b;
  let found = OPEN;
  for (let at = fans.first[pivot]; at < fans.first[pivot + 1]; at++) {
    const other = fans.triangles[at];
    if (other === t || !hasCorner(corners, other, a + b - pivot)) continue;
    if (found !== OPEN) return BRANCHED;
    found = other;
  }
  return found;
}

/**
 * Neighbours agree when they run along their common edge in opposite directions. In each connected sheet the larger
 * area is taken to be right; but a closed mesh that then encloses a negative volume is inside out.
 */
function findFlipped(points: Float64Array, corners: Uint32Array, fans: Fans): Uint8Array {
  const count = corners.length / 3;
  const [turned, seen, queue] = [new Uint8Array(count), new Uint8Array(count), new Uint32Array(count)];
  const normal = new Float64Array(3);
  let [isClosed, volume] = [true, 0];
  for (let seed = 0; seed < count; seed++) {
    if (seen[seed]) continue;
    seen[seed] = 1;
    queue[0] = seed;
    let [size, agreeingArea, sheetVolume] = [1, 0, 0];
    for (let next = 0; next < size; next++) {
      const t = queue[next];
      const sign = turned[t] ? -1 : 1;
      agreeingArea += sign * areaVector(points, corners, t, normal);
      for (let k = 0; k < 3; k++) {
        sheetVolume += sign * normal[k] * (points[3 * corners[3 * t] + k] - points[k]);
        const a = corners[3 * t + k];
        const b = corners[3 * t + ((k + 1) % 3)];
        const other = across(corners, fans, t, a, b);
        if (other === OPEN) isClosed = false;
        if (other < 0 || seen[other]) continue;
        const place = corners[3 * other] === a ? 0 : corners[3 * other + 1] === a ? 1 : 2;
        turned[other] = turned[t] ^ Number(corners[3 * other + ((place + 1) % 3)] === b);
        seen[other] = 1;
        queue[size++] = other;
      }
    }
    if (agreeingArea < 0) for (let i = 0; i < size; i++) turned[queue[i]] ^= 1;
    volume += agreeingArea < 0 ? -sheetVolume : sheetVolume;
  }
  return isClosed && volume < 0 ? turned.map((flag) => flag ^ 1) : turned;
}

/** Writes (b − a) × (c − a) of triangle t, and returns its length. */
function areaVector(points: Float64Array, corners: Uint32Array, t: number, into: Float64Array): number {
  const a = 3 * corners[3 * t];
  const b = 3 * corners[3 * t + 1];
  const c = 3 * corners[3 * t + 2];
  for (let k = 0; k < 3; k++) {
    const i = (k + 1) % 3;
    const j = (k + 2) % 3;
    into[k] =
      (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
      (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
  }
  return Math.sqrt(into[0] * into[0] + into[1] * into[1] + into[2] * into[2]);
}

/** At each vertex, the sum of its triangles' normals weighted by area; not yet of unit length. */
export function summedNormals(points: Float64Array, corners: Uint32Array): Float32Array {
  const sums = new Float32Array(points.length);
  const normal = new Float64Array(3);
  for (let t = 0; 3 * t < corners.length; t++) {
    areaVector(points, corners, t, normal);
    for (let i = 3 * t; i < 3 * t + 3; i++) {
      for (let k = 0; k < 3; k++) sums[3 * corners[i] + k] += normal[k];
    }
  }
  return sums;
}
