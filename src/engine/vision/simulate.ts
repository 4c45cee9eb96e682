import { InputError } from '../errors';
import { gaussian, seededRandom } from '../math/random';
import { disc, fieldOf, photograph, type CcdCamera } from '../sensors/camera';
import type { GreyImage } from '../sensors/camera-image';
import { DEGREE } from '../units';
import type { GridTarget } from './calibration/target';
import { movedChain, polygonOf } from './curve';
import { DEFINITIONS } from './model/constraints';
import { chainsOf, isJudged, type Model } from './model/model';
import { solveModel } from './model/solve';
import { between, boxOf, carrying, type Point } from './plane';

/** How a part is made wrongly, and how it lies under the simulated camera. */
export interface Shot {
  /** Added to parameters, by the constraint's name. */
  faults: Record<string, number>;
  /** σ of a random fault on every toleranced parameter, as a share of half its tolerance. */
  scatter: number;
  /** Anticlockwise, in degrees. */
  rotation: number;
  /** From the middle of the view, in millimetres. */
  shift: Point;
  turnedOver: boolean;
  seed: number;
}

export const PLAIN_SHOT: Shot = {
  faults: {},
  scatter: 0,
  rotation: 20,
  shift: [0, 0],
  turnedOver: false,
  seed: 1,
};

/** The model as it is made, with its true parameters. */
export function madePart(model: Model, { faults, scatter, seed }: Shot): Model {
  const random = seededRandom(seed + 7919);
  const constraints = model.constraints.map((constraint) => {
    const { id, type, value, lower = 0, upper = 0 } = constraint;
    if (DEFINITIONS[type].parameter === 'relation') return constraint;
    const drift = isJudged(constraint) ? (scatter * (upper - lower) * gaussian(random)) / 2 : 0;
    return { ...constraint, value: value + drift + (Object.hasOwn(faults, id) ? faults[id] : 0) };
  });
  const made = solveModel({ ...model, constraints });
  if (made.status === 'impossible')
    throw new InputError(`The part cannot be made with these faults. ${made.message}`);
  return made.model;
}

export function photographPart(
  camera: CcdCamera,
  made: Model,
  { rotation, shift, turnedOver, seed }: Shot,
): GreyImage {
  const chains = chainsOf(made);
  const { min, max } = boxOf(polygonOf(chains[0]));
  const pose = carrying(between(min, max), shift, rotation * DEGREE, turnedOver);
  // A chord of this angle lies within a thousandth of a pixel of an arc of 500 pixels.
  return photograph(
    camera,
    chains.map((chain) => polygonOf(movedChain(chain, pose), 0.004)),
    seed,
  );
}

export const photographBlank = (camera: CcdCamera, seed: number): GreyImage =>
  photograph(camera, [], seed, 0);

/** A target that fills the view, with a round pitch. */
export function targetFor(camera: CcdCamera, type: GridTarget['type']): GridTarget {
  const [width, height] = fieldOf(camera);
  const pitch = Number((width / 20).toPrecision(1));
  const count = (side: number): number => Math.max(4, Math.floor((0.94 * side) / pitch) - 1);
  return type === 'dots' ? { type, pitch } : { type, pitch, columns: count(width), rows: count(height) };
}

/** The target is printed dark on the lit table, whichever way parts are lit. */
export function photographTarget(camera: CcdCamera, target: GridTarget, seed: number): GreyImage {
  const { pitch } = target;
  const [columns, rows] =
    target.type === 'dots'
      ? fieldOf(camera).map((side) => Math.ceil(side / pitch) + 1)
      : [target.columns + 1, target.rows + 1];
  const marks: Point[][] = [];
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) {
      const [x, y] = [(i - columns / 2) * pitch, (j - rows / 2) * pitch];
      if (target.type === 'dots') marks.push(disc([x + pitch / 2, y + pitch / 2], pitch / 5));
      else if ((i + j) % 2 === 0)
        marks.push([
          [x, y],
          [x + pitch, y],
          [x + pitch, y + pitch],
          [x, y + pitch],
        ]);
    }
  }
  return photograph({ ...camera, backlit: true }, marks, seed, 0);
}
