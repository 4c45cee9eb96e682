import { move, rotate } from '../../math/rigid';
import { normalise, scale, type Vec3 } from '../../math/vec3';
import { DEGREE } from '../../units';
import { axesOf, vectorOf, type Axes } from '../step/axes';
import { polylineOf, type Polyline } from '../step/curves';
import type { Entity } from '../step/entity';
import { unitOfRepresentation, unitOfShapes } from '../step/units';
import { aspectOf, isLike, type Item } from './aspects';
import { spanOf } from './polylines';
import type { Occurrence } from './source';

/** What a callout is tied to, in the part's coordinates. */
export interface Geometry {
  faces: number[];
  /** The outer boundary of each of those faces, by face; worked out when asked for. */
  outlineOf: Map<number, () => Polyline>;
  /** The outlines of faces that are not the solid's: CAD systems lay such faces on it to mark an area. */
  marks: Polyline[];
  curves: Polyline[];
  points: Vec3[];
  /** Construction planes and coordinate systems. */
  planes: Axes[];
  types: Set<string>;
}

export const FACE = /^(ADVANCED_FACE|FACE_SURFACE|(COMPLEX_)?TRIANGULATED_FACE)$/;
const CONTAINER =
  /_SET$|_SHELL$|_BREP$|^BREP_WITH_VOIDS|_SURFACE_MODEL$|^TESSELLATED_SOLID|^COMPOUND_REPRESENTATION_ITEM|^ORIENTED_FACE|^FACE_(OUTER_)?BOUND/;
const SURFACE = /^PLANE$|_SURFACE$|^B_SPLINE_SURFACE|^SURFACE_OF_/;

/** Takes a representation's coordinates to the part's. */
export class Placer {
  private readonly unit: number;
  private readonly radians: number;

  constructor(
    private readonly occurrence: Occurrence,
    representation: Entity | undefined,
  ) {
    this.unit = unitOfRepresentation(representation) ?? unitOfShapes(occurrence.step) ?? 1;
    const degrees = unitOfRepresentation(representation, 'PLANE_ANGLE_UNIT');
    this.radians = degrees === undefined ? 1 : degrees * DEGREE;
  }

  readonly point = (point: Vec3): Vec3 => move(this.occurrence.placement, scale(point, this.unit));

  curve(entity: Entity | undefined): Polyline {
    return polylineOf(entity, this.radians).map(this.point);
  }

  axes(entity: Entity | undefined): Axes | undefined {
    const axes = axesOf(entity);
    const turn = (direction: Vec3): Vec3 => normalise(rotate(this.occurrence.placement.rotation, direction));
    return axes && { origin: this.point(axes.origin), x: turn(axes.x), y: turn(axes.y), z: turn(axes.z) };
  }

  outline(face: Entity): Polyline {
    const loops = face.entities(1).map((bound) => this.curve(bound.entity(1)));
    return loops.reduce((a, b) => (spanOf(b) > spanOf(a) ? b : a), []);
  }
}

export function geometryOf(occurrence: Occurrence, ...aspects: (Entity | undefined)[]): Geometry {
  const { step, part } = occurrence;
  const found = aspects.map((aspect) => aspectOf(step, aspect));
  const types = new Set(found.flatMap((aspect) => [...aspect.types]));
  const geometry: Geometry = {
    faces: [],
    outlineOf: new Map(),
    marks: [],
    curves: [],
    points: [],
    planes: [],
    types,
  };
  for (const { entity, representation } of leavesOf(
    occurrence,
    found.flatMap(({ items }) => items),
  )) {
    const placer = new Placer(occurrence, representation);
    const point = entity.is('CARTESIAN_POINT', 'VERTEX_POINT') && vectorOf(entity);
    const axes = entity.is('PLANE', 'AXIS2_PLACEMENT_3D') && placer.axes(entity);
    if (isLike(entity, FACE)) {
      const faces = occurrence.facesOf(entity.id).filter((face) => part.faces[face].triangleCount > 0);
      for (const face of faces) geometry.outlineOf.set(face, () => placer.outline(entity));
      if (faces.length === 0) geometry.marks.push(placer.outline(entity));
    } else if (point) geometry.points.push(placer.point(point));
    else if (axes) geometry.planes.push(axes);
    else geometry.curves.push(placer.curve(entity));
  }
  const curves = geometry.curves.filter((curve) => spanOf(curve) > 0);
  return { ...geometry, faces: [...geometry.outlineOf.keys()], curves };
}

/** Opens sets, shells and solids, and takes a surface for the faces that lie on it. */
export function leavesOf({ step }: Pick<Occurrence, 'step'>, items: Item[]): Item[] {
  const queue = new Map(items.map(({ entity, representation }) => [entity, representation]));
  const leaves: Item[] = [];
  for (const [entity, representation] of queue) {
    const faces = isLike(entity, SURFACE) ? step.users(entity, 'ADVANCED_FACE', 'FACE_SURFACE') : [];
    const inner = isLike(entity, CONTAINER) ? entity.entities() : faces;
    if (inner.length === 0) leaves.push({ entity, representation });
    for (const each of inner) if (!queue.has(each)) queue.set(each, representation);
  }
  return leaves;
}
