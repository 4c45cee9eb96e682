export interface Cloud {
  /** x, y, z of each point, in the file's order; all finite. */
  points: Float64Array;
  /** Unit normals, where the file has them or its triangles imply them; zero where unknown. */
  normals?: Float32Array;
}

export interface Mesh extends Cloud {
  /** Three indices into `points` each, anticlockwise seen from outside. */
  triangles: Uint32Array;
}

/** The chosen elements of a flat x, y, z array. */
export function gatherPoints(points: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(3 * indices.length);
  for (let i = 0; i < indices.length; i++) {
    const from = 3 * indices[i];
    gathered[3 * i] = points[from];
    gathered[3 * i + 1] = points[from + 1];
    gathered[3 * i + 2] = points[from + 2];
  }
  return gathered;
}
