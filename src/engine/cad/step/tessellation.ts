import { InputError } from '../../errors';
import type { Mesh } from '../../geometry/cloud';
import { compose, frameOf, IDENTITY, invert, move, type Rigid } from '../../math/rigid';
import { add, cross, dot, scale, subtract, type Vec3 } from '../../math/vec3';
import { axesOf } from './axes';
import type { Entity } from './entity';
import type { StepFile } from './step-file';
import { unitOfRepresentation } from './units';

/** A STEP file's facets, in millimetres. */
export interface Tessellation extends Mesh {
  /** For each face entity, its triangles. */
  trianglesOf: Map<number, number[]>;
}

const FACETS = /^(COMPLEX_)?TRIANGULATED_(FACE|SURFACE_SET)$/;
const BODIES = ['TESSELLATED_SOLID', 'TESSELLATED_SHELL'];
const RELATIONSHIP = 'SHAPE_REPRESENTATION_RELATIONSHIP';
const TRANSFORMED = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';
const MAX_NESTING = 32;
const MAX_USES = 100_000;

/** Null where the file has exact faces, or no facets. */
export function tessellationOf(step: StepFile, name: string): Tessellation | null {
  if (step.idsOf('ADVANCED_FACE', 'FACE_SURFACE', 'FACE').length > 0) return null;
  const points: number[] = [];
  const trianglesOf = new Map<number, number[]>();
  const isFacets = (entity: Entity): boolean => entity.types.some((type) => FACETS.test(type));
  const coordinates = new Map<Entity | undefined, number[][]>();
  for (const representation of step.all(
    'TESSELLATED_SHAPE_REPRESENTATION',
    'TESSELLATED_SHAPE_REPRESENTATION_WITH_ACCURACY_PARAMETERS',
  )) {
    const unit = unitOfRepresentation(representation) ?? 1;
    const faces = representation
      .entities(1)
      .flatMap((item) => (item.is(...BODIES) ? item.entities(1) : item));
    const placements = placementsOf(step, representation, [], name);
    for (const face of faces.filter(isFacets)) {
      const list = face.entity(1);
      if (!coordinates.has(list)) coordinates.set(list, list?.rows(2) ?? []);
      const own = trianglesOf.get(face.id) ?? [];
      trianglesOf.set(face.id, own);
      for (const corners of cornersOf(face, coordinates.get(list)!, name)) {
        for (const placement of placements) {
          own.push(points.length / 9);
          for (const corner of corners) points.push(...move(placement, scale(corner, unit)));
        }
      }
    }
  }
  if (points.length === 0) return null;
  const triangles = Uint32Array.from({ length: points.length / 3 }, (_, i) => i);
  return { points: Float64Array.from(points), triangles, trianglesOf };
}

function cornersOf(face: Entity, coordinates: number[][], name: string): Vec3[][] {
  const isComplex = face.types.some((type) => type.startsWith('COMPLEX'));
  const indices = face.numbers(isComplex ? -3 : -2);
  const normals = face.rows(3);
  const strips = isComplex ? face.rows(-2) : [];
  const fans = face.rows(-1);
  const triples = [
    ...strips.flatMap((strip) =>
      strip
        .slice(2)
        .map((last, i) => (i % 2 ? [strip[i + 1], strip[i], last] : [strip[i], strip[i + 1], last])),
    ),
    ...fans.flatMap((fan) => fan.slice(2).map((last, i) => [fan[0], fan[i + 1], last])),
  ];
  const vector = ([x, y, z]: number[] = []): Vec3 => [x, y, z];
  return triples.map((triple) => {
    const [a, b, c] = triple.map((index) =>
      vector(coordinates[(indices.length > 0 ? indices[index - 1] : index) - 1]),
    );
    if (![...a, ...b, ...c].every(Number.isFinite)) {
      throw new InputError(
        `${name} is damaged: entity #${face.id} has a corner that is not in its list. Copy or export it again.`,
      );
    }
    // Systems differ on a strip's winding, so the stated normals decide.
    const normal = triple.map((index) => vector(normals[normals.length > 1 ? index - 1 : 0])).reduce(add);
    return dot(normal, cross(subtract(b, a), subtract(c, a))) < 0 ? [a, c, b] : [a, b, c];
  });
}

/** Each place where the assembly uses a representation. */
function placementsOf(step: StepFile, representation: Entity, below: Entity[], name: string): Rigid[] {
  // Representations that are tied without a transformation share their coordinates.
  const alike = new Set([representation]);
  for (const each of alike) {
    for (const tie of step.users(each, RELATIONSHIP).filter((link) => !link.is(TRANSFORMED))) {
      for (const other of tie.entities()) alike.add(other);
    }
  }
  const placements = [...alike].flatMap((child) =>
    usesOf(step, child).flatMap(({ parent, from, to }) => {
      if (below.includes(parent) || below.length > MAX_NESTING) return [];
      const childToParent = compose(motionOf(to, parent), invert(motionOf(from, child)));
      return placementsOf(step, parent, [...below, child], name).map((outer) =>
        compose(outer, childToParent),
      );
    }),
  );
  if (placements.length > MAX_USES)
    throw new InputError(`${name} uses one part over ${MAX_USES} times. Export only the part to inspect.`);
  return placements.length > 0 ? placements : [IDENTITY];
}

function usesOf(step: StepFile, child: Entity): { parent: Entity; from?: Entity; to?: Entity }[] {
  const related = step.users(child, TRANSFORMED).flatMap((link) => {
    const [pair, frames] = [
      link.as('REPRESENTATION_RELATIONSHIP').entities(),
      link.as(TRANSFORMED).entity(0)?.entities() ?? [],
    ];
    const at = isWrittenBackwards(step, link, pair[0]) ? 1 : 0;
    return pair.length === 2 && pair[at] === child
      ? { parent: pair[1 - at], from: frames[at], to: frames[1 - at] }
      : [];
  });
  const mapped = step
    .users(child, 'REPRESENTATION_MAP')
    .flatMap((map) =>
      step
        .users(map, 'MAPPED_ITEM')
        .flatMap((item) =>
          step
            .users(item, 'SHAPE_REPRESENTATION')
            .map((parent) => ({ parent, from: map.entity(0), to: item.entity(2) })),
        ),
    );
  return [...related, ...mapped];
}

/** The component should come first, but some systems put the assembly there. */
function isWrittenBackwards(step: StepFile, link: Entity, first: Entity | undefined): boolean {
  const [context] = step.users(link, 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION');
  const assembly = context?.entity(1)?.entity(2)?.entity(3);
  const definitions = first && assembly ? step.users(first, 'SHAPE_DEFINITION_REPRESENTATION') : [];
  return definitions.some((definition) => definition.entity(0)?.entity(2) === assembly);
}

function motionOf(placement: Entity | undefined, representation: Entity): Rigid {
  const axes = axesOf(placement);
  const unit = unitOfRepresentation(representation) ?? 1;
  return axes ? frameOf(scale(axes.origin, unit), [axes.x, axes.y, axes.z]) : IDENTITY;
}
