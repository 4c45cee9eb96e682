import { InvalidArgumentError, Option, type Command } from 'commander';
import type { MeasureSettings } from '../engine/vision/measure';
import { numberThat, repeated } from './options';

export interface ImageOptions extends Pick<MeasureSettings, 'gamma' | 'threshold' | 'part' | 'dust'> {
  blank?: string[];
  average?: boolean;
  json?: boolean;
}

export interface MeasureOptions extends ImageOptions, MeasureSettings {
  scale?: number;
  camera?: string;
  dpi?: number[] | 'file';
  model?: string;
}

const positive = numberThat('a number above 0', (value) => value > 0);
const notNegative = numberThat('a number, 0 or more', (value) => value >= 0);

function dpi(text: string): MeasureOptions['dpi'] {
  if (text === 'file') return text;
  if (text.split('x').length > 2) throw new InvalidArgumentError('It must be as in 600, 600x1200 or file.');
  return text.split('x').map(positive);
}

/** The options that say how an image is made ready, and how its parts are found. */
export function addImageOptions(command: Command): Command {
  return command
    .option(
      '--blank <image>',
      'a frame of the empty table, to even out the light; several are averaged',
      repeated,
    )
    .option('--average', 'take the images as frames of one still scene, and use their mean')
    .option(
      '--gamma <number>',
      "the camera's response: about 2.2 for most cameras and scanners (default: 1)",
      numberThat('from 0.2 to 5', (value) => value >= 0.2 && value <= 5),
    )
    .option(
      '--threshold <grey>',
      'the grey between part and background, 0 to 255 (default: automatic)',
      numberThat('from 0 to 255', (value) => value >= 0 && value <= 255),
    )
    .addOption(
      new Option('--part <shade>', "the parts' shade (default: the opposite of the frame's rim)").choices([
        'dark',
        'light',
      ]),
    )
    .option('--dust <pixels>', 'ignore what is narrower than this (default: automatic)', notNegative)
    .option('--json', 'print one JSON value');
}

export function addMeasureCommand(program: Command): void {
  const command = program
    .command('measure')
    .description('measure the flat parts in photographs or flatbed scans, and check them against a model')
    .argument('<images...>', 'PNG, JPEG, BMP or TIFF')
    .addOption(
      new Option('--scale <mm-per-pixel>', 'the size of a pixel')
        .argParser(positive)
        .conflicts(['camera', 'dpi']),
    )
    .addOption(new Option('--camera <file>', 'a camera file from minzone calibrate').conflicts('dpi'))
    .option(
      '--dpi <dpi>',
      "a scanner's resolution, as in 600 or 600x1200, or file for what each image states",
      dpi,
    )
    .option(
      '--model <file>',
      'a model from the Camera workspace, or a DXF; without one, it lists what it finds',
    )
    .option('--placing', "also judge where the part lies, with the model's origin at the image's first pixel")
    .option(
      '--edge-uncertainty <pixels>',
      'how far the optics may misplace an edge (default: 0, not stated)',
      notNegative,
    )
    .option(
      '--scale-uncertainty <percent>',
      'how far the scale may be off (default: 0, not stated)',
      notNegative,
    );
  addImageOptions(command).action(async (images: string[], options: MeasureOptions) => {
    const { runMeasure } = await import('./measure-run');
    await runMeasure(images, options);
  });
}
