import { CCD_PRESETS, type CcdCamera } from '../../engine/sensors/camera';
import type { CalibrationView } from '../../engine/vision/calibration/calibrate';
import type { Camera } from '../../engine/vision/calibration/camera';
import type { MeasureSettings } from '../../engine/vision/measure';
import { EMPTY_MODEL, type Model } from '../../engine/vision/model/model';
import { PLAIN_SHOT, type Shot } from '../../engine/vision/simulate';

export interface Frames {
  id: string;
  name: string;
  /** Image files of one still scene, which are averaged. */
  frames: Blob[];
}

/** What turns a picture into millimetres. */
export interface Rig {
  camera: Camera | null;
  blank?: Frames;
  gamma?: number;
}

export interface Picture extends Frames {
  role: 'part' | 'target' | 'blank';
  /** A simulated picture brings the calibration of its own camera, and the parameters that its part was made with. */
  rig?: Rig;
  truth?: Record<string, number>;
  /** Of a target, once it has been calibrated on. */
  marks?: CalibrationView;
}

export interface Simulator {
  ccd: CcdCamera;
  shot: Shot;
  /** How its camera is calibrated; `none` takes the scale from its data sheet. */
  target: 'chessboard' | 'dots' | 'none';
  useBlank: boolean;
}

/** All that the user has made. It is never changed in place, so a step to undo is just an earlier one. */
export interface Work {
  name: string;
  model: Model;
  pictures: Picture[];
  camera: Camera | null;
  /** Of the last calibration on a target. */
  lens?: { rms: number; focal: readonly number[] | null; warnings: string[] };
  settings: MeasureSettings;
  simulator: Simulator;
}

export const NO_WORK: Work = {
  name: 'part',
  model: EMPTY_MODEL,
  pictures: [],
  camera: null,
  settings: {},
  simulator: { ccd: CCD_PRESETS.telecentric.camera, shot: PLAIN_SHOT, target: 'chessboard', useBlank: true },
};

export const hasShape = ({ contours }: Model): boolean => contours.length > 0;
export const isEmpty = ({ model, pictures, camera }: Work): boolean =>
  !hasShape(model) && pictures.length === 0 && !camera;

/** Random, so that it meets none from a restored project. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export function rigOf({ pictures, camera, settings }: Work, picture: Picture): Rig {
  const blanks = picture.role === 'blank' ? [] : pictures.filter(({ role }) => role === 'blank');
  const blank = {
    id: blanks.map(({ id }) => id).join(),
    name: blanks[0]?.name,
    frames: blanks.flatMap(({ frames }) => frames),
  };
  return picture.rig ?? { camera, gamma: settings.gamma, ...(blanks.length > 0 && { blank }) };
}
