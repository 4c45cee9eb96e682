import { unwatched } from '../src/engine/job';
import { seededRandom } from '../src/engine/math/random';
import { cameraOfScale } from '../src/engine/vision/calibration/camera';
import { drawingOf, type Drawing } from '../src/engine/vision/check/check-part';
import { chainThrough, holeAt } from '../src/engine/vision/example';
import { measureImage } from '../src/engine/vision/measure';
import { modelOfChains } from '../src/engine/vision/model/from-curves';
import { discPoints, drawn, placed, POLYGONS, type Exposure } from './flat-images';

export interface Accuracy {
  /** Of every side's length and every diameter, in pixels; NaN where the outline was split wrongly. */
  errors: number[];
  /** For each parameter of each run, whether value ± U holds the truth. */
  held: boolean[];
}

/** Polygons and discs in random poses, measured with and without a model, at one millimetre to a pixel. */
export async function accuracyOf(runs: number, exposure: Partial<Exposure>): Promise<Accuracy> {
  const random = seededRandom(5);
  const polygons = Object.values(POLYGONS);
  const drawings = polygons.map((polygon) => drawingOf(modelOfChains([chainThrough(polygon)], ''), ''));
  const accuracy: Accuracy = { errors: [], held: [] };
  for (let run = 0; run < runs; run++) {
    const polygon = polygons[run % (polygons.length + 2)];
    const radius = Math.round(8 + 120 * random() ** 2);
    const drawing: Drawing =
      drawings[run % (polygons.length + 2)] ?? drawingOf(modelOfChains([holeAt([0, 0], radius)], ''), '');
    const shape = placed(
      [polygon ?? discPoints([0, 0], radius)],
      [155 + 10 * random(), 155 + 10 * random()],
      run < 7 ? 0 : 360 * random(),
    );
    const image = drawn(shape, { ...exposure, seed: run });
    const [{ chains, check }] = (
      await measureImage(image, { camera: cameraOfScale(1), drawing, settings: {} }, unwatched)
    ).parts;

    const sides = (ends: (readonly number[])[]): number[] =>
      ends
        .map(([x, y], k) =>
          Math.hypot(x - ends[(k + 1) % ends.length][0], y - ends[(k + 1) % ends.length][1]),
        )
        .sort((a, b) => a - b);
    const truth = polygon ? sides(polygon) : [2 * radius];
    const [first] = chains[0];
    const found =
      first.type === 'circle'
        ? [2 * first.radius]
        : sides(chains[0].map((curve) => (curve.type === 'line' ? curve.from : [NaN, NaN])));
    accuracy.errors.push(
      ...truth.map((length, k) => (found.length === truth.length ? found[k] - length : NaN)),
    );
    accuracy.held.push(
      ...check!.parameters.map(
        ({ value, uncertainty, nominal }) => value !== null && Math.abs(value - nominal) <= uncertainty!,
      ),
    );
  }
  return accuracy;
}
