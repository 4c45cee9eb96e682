import type { Shape, ShapeType } from '../src/engine/fit/shape';
import { gaussian, randomRigid, type Random } from '../src/engine/math/random';
import { move, moveAll, rotate, type Rigid } from '../src/engine/math/rigid';
import type { Vec3 } from '../src/engine/math/vec3';

/** A patch of a shape about the z axis. */
export interface Recipe {
  count: number;
  radius: number;
  /** Along the axis, or along a cone's slope. */
  length: number;
  /** The angle covered about the axis, and around a torus's tube or up a sphere. */
  sweep: number;
  tubeSweep: number;
  tubeFrom: number;
  halfAngle: number;
  minorRadius: number;
  noise: number;
}

export const PLAIN: Recipe = {
  count: 40,
  radius: 20,
  length: 30,
  sweep: 2 * Math.PI,
  tubeSweep: 2.4,
  tubeFrom: -1.2,
  halfAngle: 0.3,
  minorRadius: 6,
  noise: 0.01,
};

/** The point at shares s and t of the patch, `off` from it along the normal. */
export function pointOn(type: ShapeType, recipe: Recipe, s: number, t: number, off: number): Vec3 {
  const { radius, length, halfAngle, minorRadius } = recipe;
  const tube = recipe.tubeFrom + t * recipe.tubeSweep;
  const about = (rho: number, z: number): Vec3 => [
    rho * Math.cos(s * recipe.sweep),
    rho * Math.sin(s * recipe.sweep),
    z,
  ];
  const [cos, sin] = [Math.cos(halfAngle), Math.sin(halfAngle)];
  const points: Record<ShapeType, Vec3> = {
    line: about(off, t * length),
    plane: [s * radius, t * length, off],
    circle: about(radius + off, 0),
    sphere: about((radius + off) * Math.cos(tube), (radius + off) * Math.sin(tube)),
    cylinder: about(radius + off, t * length),
    cone: about(radius + t * length * sin + off * cos, t * length * cos - off * sin),
    torus: about(radius + (minorRadius + off) * Math.cos(tube), (minorRadius + off) * Math.sin(tube)),
  };
  return points[type];
}

export function pointsOn(type: ShapeType, recipe: Recipe, random: Random): Float64Array {
  const points = new Float64Array(3 * recipe.count);
  for (let i = 0; i < recipe.count; i++) {
    points.set(pointOn(type, recipe, random(), random(), recipe.noise * gaussian(random)), 3 * i);
  }
  return points;
}

export function nominalOf(type: ShapeType, { radius, halfAngle, minorRadius }: Recipe, pose: Rigid): Shape {
  const point = move(pose, [0, 0, 0]);
  return {
    type,
    point,
    direction: rotate(pose.rotation, [0, 0, 1]),
    radius,
    halfAngle,
    minorRadius,
  } as Shape;
}

const LEAST = { line: 2, plane: 3, circle: 3, sphere: 4, cylinder: 5, cone: 6, torus: 7 };

/** From whole shapes to short arcs, stubby to long, steep to flat, and exact to rough, in a random pose. */
export function randomCase(
  type: ShapeType,
  random: Random,
): { recipe: Recipe; points: Float64Array; shape: Shape } {
  const pick = (...choices: number[]): number => choices[Math.floor(random() * choices.length)];
  const radius = pick(2, 20, 150);
  const recipe: Recipe = {
    count: LEAST[type] + pick(0, 2, 6, 20, 60, 400),
    radius,
    length: radius * pick(0.1, 0.5, 2, 20),
    sweep: pick(0.3, 1, 3, 2 * Math.PI, 2 * Math.PI),
    tubeSweep: type === 'torus' ? pick(1, 1.57, 3, 2 * Math.PI) : pick(0.4, 1.5),
    tubeFrom: type === 'torus' ? 2 * Math.PI * random() : -random(),
    halfAngle: pick(0.02, 0.3, 0.8, 1.3, 1.53),
    minorRadius: radius * pick(0.05, 0.3, 0.7),
    noise: radius * pick(0, 1e-6, 1e-4, 5e-4),
  };
  const pose = randomRigid(random, 200);
  return {
    recipe,
    points: moveAll(pose, pointsOn(type, recipe, random)),
    shape: nominalOf(type, recipe, pose),
  };
}
