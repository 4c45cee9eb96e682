import type { Part } from '../../geometry/part';
import { IDENTITY, rotate } from '../../math/rigid';
import { normalise, pointAt, type Vec3 } from '../../math/vec3';
import { patchesOf } from '../../plan/patch';
import type { Entity } from '../step/entity';
import { endsOfDimension, isLike } from './aspects';
import { geometryOf, Placer, type Geometry } from './geometry';
import { facesIn, patchesAlong, patchesAt, patchesIn, roundsOf } from './locate';
import { roundedPoint } from './polylines';
import type { Occurrence } from './source';
import { representationsOf } from './stated-limits';

// A file says which faces or edges a dimension touches, and seldom how it runs between them. So the readings that a plan
// can express are tried in order of likelihood, and the one whose value in the model is the stated one is kept.

export interface Reading {
  type: string;
  ends: number[][];
  direction?: Vec3;
  /** Not what the file says in so many words, so it must give the stated value exactly. */
  isGuess?: boolean;
}

/** A list of readings for each callout that the dimension comes to; none where it touches no face. */
export function readingsOf(occurrence: Occurrence, dimension: Entity, type: string): Reading[][] {
  const { part } = occurrence;
  const aspects = endsOfDimension(dimension).slice(0, isLike(dimension, /_SIZE/) ? 1 : 2);
  const ends = aspects.map((aspect) => choicesOf(part, geometryOf(occurrence, aspect)));
  if (ends.length === 0 || ends.some((choices) => choices.length === 0)) return [];
  if (ends.length === 2) return [pairReadings(occurrence, dimension, type, ends)];
  const groups = type !== 'angle' && ends[0].length === 1 ? byShape(part, ends[0][0]) : [];
  return groups.length > 1
    ? groups.map((faces) => sizeReadings(type, [faces]))
    : [sizeReadings(type, ends[0])];
}

/** The sets of faces that an end may stand for. */
function choicesOf(part: Part, geometry: Geometry): number[][] {
  const { faces, curves, points, planes } = geometry;
  if (faces.length > 0) return [faces];
  const touched = [
    ...curves.map((curve) => patchesAlong(part, curve)),
    ...(curves.length > 0 ? [] : points.map((point) => patchesAt(part, point))),
  ];
  const common = (touched[0] ?? [])
    .filter((patch) => touched.every((patches) => patches.includes(patch)))
    .sort((a, b) => a.area - b.area);
  const choices = [
    roundsOf(part, geometry),
    ...common.map((patch) => [patch]),
    ...planes.map((axes) => patchesIn(part, axes)),
  ];
  return choices.map(facesIn).filter((choice) => choice.length > 0);
}

/** One radius may cover cylinders, tori and spheres, which a plan measures apart. */
function byShape(part: Part, faces: number[]): number[][] {
  const shapes = ['cylinder', 'torus', 'sphere'].map((shape) =>
    faces.filter((face) => part.faces[face].surface.type === shape),
  );
  return shapes.flat().length === faces.length ? shapes.filter((group) => group.length > 0) : [faces];
}

function sizeReadings(type: string, choices: number[][]): Reading[] {
  // Never a diameter: a hole's depth may equal it by chance.
  const others = type === 'angle' ? [] : ['width', 'distance'].filter((other) => other !== type);
  return [type, ...others].flatMap((each) =>
    choices.map((faces) => ({ type: each, ends: [faces], isGuess: each !== type })),
  );
}

function pairReadings(
  occurrence: Occurrence,
  dimension: Entity,
  type: string,
  [from, to]: number[][][],
): Reading[] {
  const stated = representationsOf(occurrence, dimension).flatMap((representation) =>
    representation.entities(1).flatMap((item) => new Placer(occurrence, representation).axes(item) ?? []),
  );
  const principal = [0, 1, 2].map((i) =>
    normalise(rotate(occurrence.placement.rotation, pointAt(IDENTITY.rotation, i))),
  );
  const directions =
    type === 'angle'
      ? [undefined]
      : [...stated.map(({ x }) => x), undefined, ...stated.flatMap(({ y, z }) => [y, z]), ...principal];
  const pairs = from.flatMap((first) => to.map((second) => [first, second]));
  const isOneSurface = (ends: number[][]): boolean => patchesOf(occurrence.part, ends.flat()).length === 1;
  const isGuess = pairs.length > 1;
  return [
    ...directions.flatMap((direction, i) =>
      pairs
        .filter((ends) => !isOneSurface(ends))
        .map((ends) => ({
          type,
          ends,
          direction: direction && roundedPoint(direction),
          isGuess: isGuess || i > stated.length,
        })),
    ),
    // From one side of a hole or a cone to the other; or across each slot of a pattern.
    ...pairs.map((ends) => ({
      type: type === 'angle' ? type : isOneSurface(ends) ? 'diameter' : 'width',
      ends: [ends.flat()],
      isGuess: isGuess || !isOneSurface(ends),
    })),
  ];
}
