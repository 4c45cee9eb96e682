import type { Nurbs, Primitive } from '../geometry/surface';
import { IDENTITY, move, moveAll, rotate, type Rigid } from '../math/rigid';
import { cross, dot, normalise, pointAt, type Vec3 } from '../math/vec3';
import { mapRims, rewound, type Sheet } from './sheet';

/** Like a rigid motion, but its matrix may also scale evenly and mirror. */
export type Placement = Rigid;

export function scaling(factor: number): Placement {
  return { ...IDENTITY, rotation: IDENTITY.rotation.map((value) => value * factor) };
}

/** Negative for a mirror image. */
export function scaleOf({ rotation: rows }: Placement): number {
  const factor = Math.cbrt(dot(pointAt(rows, 0), cross(pointAt(rows, 1), pointAt(rows, 2))));
  return Math.abs(Math.abs(factor) - 1) < 1e-12 ? Math.sign(factor) : factor;
}

export function placeSheet(sheet: Sheet, placement: Placement): Sheet {
  const factor = scaleOf(placement);
  const turn = (direction: Vec3): Vec3 => normalise(rotate(placement.rotation, direction));
  const turning: Rigid = {
    ...IDENTITY,
    rotation: placement.rotation.map((value) => value / Math.abs(factor)),
  };
  const { surface } = sheet;
  // A mirror reverses Sᵤ × Sᵥ, but leaves a primitive's natural normal on its side.
  const sideKept = factor > 0 || surface.type !== 'nurbs';
  const placed: Sheet = {
    ...sheet,
    surface: surface.type === 'nurbs' ? placeNurbs(surface, placement) : placePrimitive(surface, placement),
    sense: sheet.sense > 0 === sideKept ? 1 : -1,
    area: sheet.area * factor * factor,
    points: moveAll(placement, sheet.points),
    normals: Float32Array.from(moveAll(turning, sheet.normals)),
    rims: mapRims(sheet.rims, (point) => move(placement, point), turn),
  };
  return factor > 0 ? placed : rewound(placed);
}

function placePrimitive(surface: Primitive, placement: Placement): Primitive {
  const size = Math.abs(scaleOf(placement));
  const placed = { ...surface, point: move(placement, surface.point) };
  if ('direction' in placed) placed.direction = normalise(rotate(placement.rotation, placed.direction));
  if ('radius' in placed) placed.radius *= size;
  if ('minorRadius' in placed) placed.minorRadius *= size;
  return placed;
}

function placeNurbs(surface: Nurbs, { rotation, translation }: Placement): Nurbs {
  const controls = surface.controls.slice();
  for (let at = 0; at < controls.length; at += 4) {
    const turned = rotate(rotation, [controls[at], controls[at + 1], controls[at + 2]]);
    for (let axis = 0; axis < 3; axis++)
      controls[at + axis] = turned[axis] + controls[at + 3] * translation[axis];
  }
  return { ...surface, controls };
}
