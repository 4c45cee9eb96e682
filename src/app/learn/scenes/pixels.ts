import { InputError } from '../../../engine/errors';
import { unwatched } from '../../../engine/job';
import { CCD_PRESETS, type CcdCamera } from '../../../engine/sensors/camera';
import type { GreyImage } from '../../../engine/sensors/camera-image';
import { DEGREE } from '../../../engine/units';
import { cameraOfScale, pixelMapOf, type Camera } from '../../../engine/vision/calibration/camera';
import { drawingOf } from '../../../engine/vision/check/check-part';
import type { Parameter } from '../../../engine/vision/check/parameters';
import { polygonOf, type Circle } from '../../../engine/vision/curve';
import { examplePlate } from '../../../engine/vision/example';
import { measureImage } from '../../../engine/vision/measure';
import { chainsOf, type Model } from '../../../engine/vision/model/model';
import {
  apart,
  between,
  boxOf,
  carrying,
  least,
  mean,
  mover,
  type Point,
} from '../../../engine/vision/plane';
import { madePart, photographPart, PLAIN_SHOT } from '../../../engine/vision/simulate';
import type { Settings } from './settings';

export interface Photo {
  model: Model;
  /** The model as it was made. */
  made: Model;
  ccd: CcdCamera;
  camera: Camera;
  image: GreyImage;
}

/** Places are pixels of the image. */
export interface PixelsScene {
  image: GreyImage;
  threshold: number;
  /** The size of a pixel. */
  pixel: number;
  /** The bore as it really is. */
  truth: { centre: Point; diameter: number };
  /** The subpixel edge points, and the lines and arcs through them. */
  edges: Point[];
  outlines: Point[][];
  /** The bore's diameter from the count of its light pixels, and from its edge points. */
  byCount: number;
  byEdge: number;
  /** The bore in the check against the model, and how many dimensions pass. */
  byModel: Parameter;
  passed: [count: number, of: number];
}

const FIELD = 88;
const OVERSIZE = 0.04;
const SHOT = { ...PLAIN_SHOT, rotation: 12 };

const boreOf = ({ constraints }: Model): string => constraints.find(({ type }) => type === 'diameter')!.id;

export function photoOf({ width }: Pick<Settings['pixels'], 'width'>): Photo {
  const model = examplePlate();
  const made = madePart(model, { ...SHOT, faults: { [boreOf(model)]: OVERSIZE } });
  const ccd = { ...CCD_PRESETS.telecentric.camera, width, height: 0.75 * width, field: FIELD };
  return { model, made, ccd, camera: cameraOfScale(FIELD / width), image: photographPart(ccd, made, SHOT) };
}

function trueBore({ made, ccd: { width, height } }: Photo): PixelsScene['truth'] {
  const chains = chainsOf(made);
  const { min, max } = boxOf(polygonOf(chains[0]));
  const pose = carrying(between(min, max), SHOT.shift, SHOT.rotation * DEGREE);
  const { centre, radius } = chains[1][0] as Circle;
  const [x, y] = mover(pose)(centre).map((length) => (length * width) / FIELD);
  return { centre: [(width - 1) / 2 + x, (height - 1) / 2 - y], diameter: 2 * radius };
}

export async function pixelsScene(settings: Omit<Settings['pixels'], 'stage'>): Promise<PixelsScene> {
  const photo = photoOf(settings);
  const { image, camera, model } = photo;
  const setup = {
    camera,
    drawing: drawingOf(model, 'The model'),
    settings: { threshold: settings.threshold },
  };
  const { parts, traces, reason } = await measureImage(
    { ...image, name: 'The photograph' },
    setup,
    unwatched,
  );
  if (parts.length === 0) throw new InputError(reason!);
  const [{ contours, chains, check }] = parts;
  const [truth, toPixel, pixel] = [trueBore(photo), pixelMapOf(camera), FIELD / settings.width];
  const middleOf = (k: number): Point => mean(contours[k].points.map(({ at }) => at));
  const bore = least([...contours.keys()].slice(1), (k) => apart(toPixel(middleOf(k)), truth.centre));
  const { parameters } = check!;
  return {
    image,
    threshold: settings.threshold,
    pixel,
    truth,
    edges: contours.flatMap(({ points }) => points.map(({ at }) => toPixel(at))),
    outlines: chains.map((chain) => polygonOf(chain, 0.03).map(toPixel)),
    byCount: 2 * pixel * Math.sqrt(-traces.whole[bore].area / Math.PI),
    byEdge:
      (2 * contours[bore].points.reduce((sum, { at }) => sum + apart(at, middleOf(bore)), 0)) /
      contours[bore].points.length,
    byModel: parameters.find(({ id }) => id === boreOf(model))!,
    passed: [parameters.filter(({ verdict }) => verdict === 'pass').length, parameters.length],
  };
}
