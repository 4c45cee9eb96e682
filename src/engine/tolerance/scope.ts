import { InputError } from '../errors';
import {
  add,
  cross,
  distance,
  dot,
  length,
  normalise,
  perpendiculars,
  scale,
  subtract,
  type Vec3,
} from '../math/vec3';
import type { Scope } from '../plan/feature';
import { countOf, subsetOf } from './gauge';
import type { Sample } from './sampler';

/** In point spacings. */
const DEFAULT_STRIP = 3;
const STRETCH = 3;

/** The samples' points within a line's strip or an area, with the share of that which they cover. */
export function narrowed(samples: Sample[], { line, strip, area }: Scope): Sample[] {
  const { spacing } = samples[0];
  const seen = new Set<number>();
  const isInside = line
    ? stripTest(line, (strip ?? DEFAULT_STRIP * spacing) / 2, STRETCH * spacing, seen)
    : areaTest(area!);
  const kept = samples.map((sample) => {
    const { points, nominal } = sample;
    // A plane's own deviation must not count as distance from its line.
    const flat = typeof nominal === 'function' ? undefined : nominal;
    const indices: number[] = [];
    for (let i = 0; i < countOf(sample); i++) {
      const point: Vec3 = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
      const height = flat ? dot(subtract(point, flat.origin), flat.directions[0]) : 0;
      if (isInside(flat ? subtract(point, scale(flat.directions[0], height)) : point)) indices.push(i);
    }
    return subsetOf(sample, indices);
  });
  const covered = kept.reduce((sum, sample) => sum + countOf(sample) * sample.spacing ** 2, 0);
  const share = line
    ? seen.size / Math.ceil(lengthOf(line) / (STRETCH * spacing))
    : covered / length(areaVector(area!));
  return kept.map((sample) => ({ ...sample, coverage: Math.min(1, share) }));
}

function lengthOf(line: Vec3[]): number {
  return line.slice(1).reduce((sum, to, i) => sum + distance(line[i], to), 0);
}

function areaVector(corners: Vec3[]): Vec3 {
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  return scale(
    spokes.slice(1).reduce((sum, spoke, i) => add(sum, cross(spokes[i], spoke)), [0, 0, 0]),
    0.5,
  );
}

/** Adds to `seen` the stretch of the line that each accepted point lies by. */
function stripTest(
  line: Vec3[],
  halfWidth: number,
  stretch: number,
  seen: Set<number>,
): (point: Vec3) => boolean {
  if (lengthOf(line) === 0) throw new InputError('The line has no length.');
  const segments = line.slice(1).map((to, i) => ({
    from: line[i],
    direction: normalise(subtract(to, line[i])),
    span: distance(line[i], to),
    before: lengthOf(line.slice(0, i + 1)),
  }));
  return (point) =>
    segments.some(({ from, direction, span, before }) => {
      const offset = subtract(point, from);
      const along = dot(offset, direction);
      const isBeside = along >= 0 && along < span && dot(offset, offset) - along * along <= halfWidth ** 2;
      if (isBeside) seen.add(Math.floor((before + along) / stretch));
      return isBeside;
    });
}

/** By the even-odd rule, as seen along the polygon's normal. */
function areaTest(corners: Vec3[]): (point: Vec3) => boolean {
  if (length(areaVector(corners)) === 0) throw new InputError("The area's corners lie on one line.");
  const [a, b] = perpendiculars(normalise(areaVector(corners)));
  const flat = corners.map((corner) => [dot(corner, a), dot(corner, b)]);
  return (point) => {
    const [x, y] = [dot(point, a), dot(point, b)];
    return flat.reduce((inside, [x1, y1], i) => {
      const [x0, y0] = flat.at(i - 1)!;
      return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) ? !inside : inside;
    }, false);
  };
}
