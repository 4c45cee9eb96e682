import { centreOf, diagonalOf } from '../geometry/bounds';
import { gaussian, seededRandom } from '../math/random';
import { addScaled, dot, perpendiculars, subtract, type Vec3 } from '../math/vec3';
import type { Acquisition } from './acquisition';
import type { ProbePoint } from './cmm-patterns';
import { touchSigma } from './cmm-profile';
import type { ProbeProgram } from './cmm-program';
import type { FaultyPart } from './faulty-part';

/** The ball's contact is sought over this many ever finer rings of eight places. */
const REFINEMENTS = 9;

/** Touches each point of the program. Each axis has an error of scale of its own, within 1/K; each touch has noise. */
export function probe(made: FaultyPart, { sensor, touches }: ProbeProgram, seed = 1): Acquisition {
  const random = seededRandom(seed);
  const { stylusRadius, errorK, compensate } = sensor;
  const sigma = touchSigma(sensor);
  const mostScale = 1e-3 / errorK;
  const scales = [0, 1, 2].map(() => (2 * random() - 1) * mostScale);
  const middle = centreOf(made.part.bounds);
  const points = new Float64Array(3 * touches.length);
  let distances = 0;
  touches.forEach((touch, i) => {
    const { point, normal } = touch;
    const height = centreHeight(made, touch, stylusRadius) + sigma * gaussian(random);
    const [x, y, z] = addScaled(point, normal, height).map(
      (value, axis) => value + scales[axis] * (value - middle[axis]),
    );
    // The machine knows the ball's centre, and takes the radius off along the way that it came.
    const taken = addScaled([x, y, z], normal, compensate ? -stylusRadius : 0);
    points.set(taken, 3 * i);
    distances += Math.abs(dot(subtract(taken, point), normal) - reliefAt(made, touch, point));
  });
  return {
    cloud: {
      points,
      normals: Float32Array.from(touches.flatMap(({ normal }) => normal)),
      variances: new Float32Array(touches.length).fill(sigma ** 2),
    },
    ends: touches.map((_, i) => i + 1),
    meanDistance: distances / touches.length,
    accuracy: (mostScale * diagonalOf(made.part.bounds)) / 2,
  };
}

function reliefAt(made: FaultyPart, { face, normal: [nx, ny, nz] }: ProbePoint, [x, y, z]: Vec3): number {
  return made.reliefAt({ face, x, y, z, nx, ny, nz });
}

/** How high over the nominal point the ball stops. It touches a slope to one side, and bridges a valley that is too narrow. */
function centreHeight(made: FaultyPart, touch: ProbePoint, radius: number): number {
  const [first, second] = perpendiculars(touch.normal);
  const heightOn = (u: number, v: number): number =>
    reliefAt(made, touch, addScaled(addScaled(touch.point, first, u), second, v)) +
    Math.sqrt(radius * radius - u * u - v * v);
  let best = { u: 0, v: 0, height: heightOn(0, 0) };
  for (let ring = 0, step = radius / 2; ring < REFINEMENTS; ring++, step /= 2) {
    const { u: fromU, v: fromV } = best;
    for (let k = 0; k < 8; k++) {
      const [u, v] = [fromU + step * Math.cos((k * Math.PI) / 4), fromV + step * Math.sin((k * Math.PI) / 4)];
      const height = heightOn(u, v);
      if (height > best.height) best = { u, v, height };
    }
  }
  return best.height;
}
