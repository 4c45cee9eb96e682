// Parts that are bent, twisted or have holes out of place, and noisy scans of them.
import type { Modeller, Shape } from '../src/engine/cad/modeller';
import type { Part } from '../src/engine/geometry/part';
import { sampleSurface } from '../src/engine/geometry/sample-surface';
import type { View } from '../src/engine/inspect/measurement';
import { gaussian, randomRigid, seededRandom } from '../src/engine/math/random';
import { move, turnAbout } from '../src/engine/math/rigid';
import { add, addScaled, pointAt, type Vec3 } from '../src/engine/math/vec3';

export interface DeformedPart {
  name: string;
  faces: number;
  build(make: Modeller): Shape;
  /** Where a point of the nominal really is. */
  deform(point: Vec3): Vec3;
}

const isAt = (value: number, target: number): boolean => Math.abs(value - target) < 1e-3;

/** Rolls the x axis up into an arc, with `middle` at rest and the plane z = `height` unstretched. */
function bend([x, y, z]: Vec3, radius: number, middle: number, height: number): Vec3 {
  const [angle, arm] = [(x - middle) / radius, radius - (z - height)];
  return [middle + arm * Math.sin(angle), y, height + radius - arm * Math.cos(angle)];
}

const twist = (point: Vec3, perLength: number, centre: Vec3): Vec3 =>
  move(turnAbout(centre, [perLength * (point[0] - centre[0]), 0, 0]), point);

/** Moves a vertical hole or boss, and lets the material around it give way over 6 mm. */
function shift(point: Vec3, [x, y]: number[], radius: number, [dx, dy]: number[]): Vec3 {
  const share = Math.min(1, Math.max(0, 1 - (Math.hypot(point[0] - x, point[1] - y) - radius) / 6));
  return add(point, [share * dx, share * dy, 0]);
}

const drill = (make: Modeller, [x, y]: number[], diameter: number, from = -1): Shape =>
  make.cylinder([x, y, from], [x, y, 99], diameter);

export const DEFORMED_PARTS: DeformedPart[] = [
  {
    name: 'bent bar',
    faces: 8,
    build: (make) =>
      make.cut(make.box([0, 0, 0], [100, 30, 6]), drill(make, [20, 15], 10), drill(make, [80, 15], 10)),
    deform: (point) => bend(shift(point, [80, 15], 5.1, [0.6, -0.4]), 600, 50, 3),
  },
  {
    name: 'twisted plate',
    faces: 14,
    build: (make) =>
      make.cut(
        make.fillet(make.box([0, 0, 0], [110, 60, 5]), 8, ([, , z]) => isAt(z, 2.5)),
        ...[
          [16, 16],
          [94, 16],
          [94, 44],
          [16, 44],
        ].map((at) => drill(make, at, 9)),
      ),
    deform: (point) => twist(shift(point, [94, 44], 4.6, [-0.5, 0.3]), 0.0009, [55, 30, 2.5]),
  },
  {
    name: 'bracket with moved holes',
    faces: 17,
    build(make) {
      const angle = make.prism(
        [
          [0, 0, 0],
          [90, 0, 0],
          [90, 0, 8],
          [8, 0, 8],
          [8, 0, 40],
          [0, 0, 40],
        ],
        [0, 56, 0],
      );
      const rounded = make.fillet(angle, 5, ([x, , z]) => isAt(x, 8) && isAt(z, 8));
      const boss = make.fuse(rounded, make.cylinder([45, 28, 8], [45, 28, 20], 22));
      const blended = make.fillet(boss, 3, ([x, y, z]) => isAt(z, 8) && isAt(Math.hypot(x - 45, y - 28), 11));
      const cross = [14, 42].map((y) => make.cylinder([-1, y, 28], [9, y, 28], 8));
      return make.cut(
        blended,
        drill(make, [45, 28], 10),
        drill(make, [76, 14], 8),
        drill(make, [76, 42], 8),
        ...cross,
      );
    },
    deform(point) {
      const [x, y, z] = shift(
        shift(shift(point, [76, 14], 4.1, [0.8, 0.3]), [76, 42], 4.1, [-0.3, 0.5]),
        [45, 28],
        14.1,
        [0.3, -0.2],
      );
      return [x - 0.0009 * Math.max(0, z - 13) ** 2, y, z];
    },
  },
  {
    name: 'bent and twisted tray',
    faces: 25,
    build(make) {
      const outer = make.fillet(make.box([0, 0, 0], [120, 70, 14]), 10, ([, , z]) => isAt(z, 7));
      const pocket = make.fillet(make.box([26, 12, 5], [94, 58, 25]), 7, ([, , z]) => isAt(z, 15));
      const holes = [
        [13, 18],
        [107, 18],
        [107, 52],
        [13, 52],
        [60, 35],
      ].map((at) => drill(make, at, 8));
      return make.chamfer(
        make.cut(outer, pocket, ...holes),
        1.5,
        ([x, y, z]) => isAt(z, 5) && isAt(Math.hypot(x - 60, y - 35), 4),
      );
    },
    deform: (point) =>
      bend(twist(shift(point, [107, 18], 4.1, [0.4, 0.4]), 0.0005, [60, 35, 7]), 1200, 60, 7),
  },
];

export interface Scanning {
  count: number;
  noise: number;
  deform?(point: Vec3): Vec3;
  keep?(point: Vec3, normal: Vec3): boolean;
}

/** In a random pose. */
export function scanDeformed(part: Part, { count, noise, deform, keep }: Scanning, seed = 1): View {
  const random = seededRandom(seed);
  const pose = randomRigid(random, 200);
  const { points, normals } = sampleSurface(part, count, random);
  const scan: number[] = [];
  for (let i = 0; 3 * i < points.length; i++) {
    const [point, normal] = [pointAt(points, i), pointAt(normals, i)];
    if (keep?.(point, normal) === false) continue;
    scan.push(...move(pose, addScaled(deform?.(point) ?? point, normal, noise * gaussian(random))));
  }
  return { name: 'scan', cloud: { points: Float64Array.from(scan) }, unitsStated: true };
}
