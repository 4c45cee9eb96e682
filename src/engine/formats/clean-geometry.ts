import { InputError } from '../errors';
import type { Cloud, Mesh } from '../geometry/cloud';
import type { Vec3 } from '../math/vec3';
import type { RawGeometry } from './format';
import { counted } from './refusals';
import { repairMesh, summedNormals } from './repair-mesh';

/** Some scanners mark a missing point with the largest number they can store. */
const LARGEST_COORDINATE = 1e15;
/** In millimetres. */
const COARSEST_HARMLESS_STEP = 0.001;

export interface CleanGeometry {
  /** In millimetres. */
  cloud: Cloud | Mesh;
  /** The places, among the file's points, of the invalid ones that were left out; in rising order. */
  dropped: Uint32Array;
  /** Whole sentences, for the user. */
  warnings: string[];
}

/** Scales to millimetres, leaves out invalid points and repairs triangles. Works in the raw arrays. */
export function cleanGeometry(name: string, raw: RawGeometry, scale: Vec3): CleanGeometry {
  const warnings = [...raw.warnings];
  const { dropped, largest } = scalePoints(raw.points, scale);
  const points = without(raw.points, dropped);
  if (points.length === 0) {
    throw new InputError(`${name} has no ${dropped.length > 0 ? 'valid ' : ''}points. Export it again.`);
  }
  if (dropped.length > 0) {
    warnings.push(
      `${name}: left out ${counted(dropped.length, 'point')} with a missing or infinite coordinate.`,
    );
  }
  // A Float32 has 23 bits after its leading one.
  const step = 2 ** (Math.floor(Math.log2(largest)) - 23) * Math.max(...scale);
  if (raw.singlePrecision && step > COARSEST_HARMLESS_STEP) {
    warnings.push(
      `${name} stores large coordinates in single precision, which has rounded them to steps of ` +
        `${Number(step.toPrecision(2))} mm. Export it in double precision, or nearer to the origin.`,
    );
  }

  const given = raw.triangles?.length ? renumbered(raw.triangles, raw.points.length / 3, dropped) : undefined;
  const repair = given && repairMesh(points, given);
  if (!repair?.triangles.length) {
    const normals = raw.normals && unitLength(without(raw.normals, dropped));
    const variances = raw.variances && usableVariances(raw.variances, dropped, scale);
    if (raw.variances && !variances)
      warnings.push(`${name}: its variances are not used, as some are not above zero.`);
    return {
      cloud: { points, ...(normals && { normals }), ...(variances && { variances }) },
      dropped,
      warnings,
    };
  }
  const { triangles, duplicates, flipped } = repair;
  if (duplicates > 0) warnings.push(`${name}: left out ${counted(duplicates, 'duplicate triangle')}.`);
  if (flipped > 0) warnings.push(`${name}: turned ${counted(flipped, 'triangle')} that faced the wrong way.`);
  return {
    cloud: { points, triangles, normals: unitLength(summedNormals(points, triangles)) },
    dropped,
    warnings,
  };
}

/** `largest` is in the file's own unit. */
function scalePoints(points: Float64Array, [sx, sy, sz]: Vec3): { dropped: Uint32Array; largest: number } {
  const dropped: number[] = [];
  let largest = 0;
  for (let i = 0; i < points.length; i += 3) {
    const reach = Math.max(Math.abs(points[i]), Math.abs(points[i + 1]), Math.abs(points[i + 2]));
    if (!(reach < LARGEST_COORDINATE)) dropped.push(i / 3);
    else if (reach > largest) largest = reach;
    points[i] *= sx;
    points[i + 1] *= sy;
    points[i + 2] *= sz;
  }
  return { dropped: Uint32Array.from(dropped), largest };
}

function without<Values extends Float64Array | Float32Array>(triples: Values, dropped: Uint32Array): Values {
  if (dropped.length === 0) return triples;
  dropped.forEach((place, i) => {
    const end = i + 1 < dropped.length ? 3 * dropped[i + 1] : triples.length;
    triples.copyWithin(3 * (place - i), 3 * (place + 1), end);
  });
  return triples.slice(0, triples.length - 3 * dropped.length) as Values;
}

/** In mm². */
function usableVariances(all: Float32Array, dropped: Uint32Array, scale: Vec3): Float32Array | undefined {
  const gone = new Set(dropped);
  const factor = Math.max(...scale) ** 2;
  const variances = (gone.size > 0 ? all.filter((_, i) => !gone.has(i)) : all).map((each) => each * factor);
  return variances.every((each) => each > 0 && each < Infinity) ? variances : undefined;
}

/** The triangles that have no dropped corner, with the corners' new numbers. */
function renumbered(corners: Uint32Array, vertexCount: number, dropped: Uint32Array): Uint32Array {
  if (dropped.length === 0) return corners;
  const numbers = new Int32Array(vertexCount);
  for (let vertex = 0, gone = 0; vertex < vertexCount; vertex++) {
    numbers[vertex] = dropped[gone] === vertex ? -1 - gone++ : vertex - gone;
  }
  let length = 0;
  for (let i = 0; i < corners.length; i += 3) {
    if (numbers[corners[i]] < 0 || numbers[corners[i + 1]] < 0 || numbers[corners[i + 2]] < 0) continue;
    for (let k = 0; k < 3; k++) corners[length++] = numbers[corners[i + k]];
  }
  return corners.subarray(0, length);
}

/** Undefined if no normal is known. */
function unitLength(normals: Float32Array): Float32Array | undefined {
  let known = 0;
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    const isKnown = length > 0 && length < Infinity;
    for (let k = i; k < i + 3; k++) normals[k] = isKnown ? normals[k] / length : 0;
    if (isKnown) known++;
  }
  return known > 0 ? normals : undefined;
}
