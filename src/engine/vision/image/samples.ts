import { WHITE, type GreyImage } from '../../sensors/camera-image';

/** Pixels as a decoder gives them: grey, grey and alpha, RGB or RGBA. */
export interface Samples {
  width: number;
  height: number;
  channels: number;
  /** Bits of a sample. Below 8 they are packed, and each row starts on a byte. */
  depth: number;
  data: ArrayLike<number>;
  palette?: number[][];
}

/** Luma by ITU-R 601. What is transparent counts as white, unless that would hide white things drawn on it. */
function greyOf(
  samples: ArrayLike<number>,
  at: number,
  channels: number,
  top: number,
  backdrop: number,
): number {
  const grey =
    channels < 3 ? samples[at] : 0.299 * samples[at] + 0.587 * samples[at + 1] + 0.114 * samples[at + 2];
  const alpha = channels % 2 === 0 && backdrop >= 0 ? samples[at + channels - 1] / top : 1;
  return Math.round(((alpha * grey) / top + (1 - alpha) * backdrop) * WHITE);
}

/** 1 or 0 behind transparent pixels; −1 if the alpha channel is empty, as some programs leave it. */
function backdropOf({ data, channels }: Samples, top: number): number {
  let [sum, weight] = [0, 0];
  for (let at = 0; at < data.length; at += channels) {
    sum += data[at] * data[at + channels - 1];
    weight += data[at + channels - 1];
  }
  return weight === 0 ? -1 : sum / weight > 0.75 * top ? 0 : 1;
}

export function greyImageOf(samples: Samples): GreyImage {
  const { width, height, channels, depth, data, palette } = samples;
  const top = 2 ** depth - 1;
  const grey = new Uint16Array(width * height);
  if (channels > 1) {
    const backdrop = channels % 2 === 0 ? backdropOf(samples, top) : 1;
    for (let i = 0; i < grey.length; i++) grey[i] = greyOf(data, i * channels, channels, top, backdrop);
    return { width, height, data: grey, step: WHITE / top };
  }
  const table = Uint16Array.from({ length: top + 1 }, (_, value) =>
    palette?.[value]
      ? greyOf(palette[value], 0, palette[value].length, 255, 1)
      : Math.round((value * WHITE) / top),
  );
  if (depth >= 8) {
    for (let i = 0; i < grey.length; i++) grey[i] = table[data[i]];
  } else {
    const rowBytes = Math.ceil((width * depth) / 8);
    for (let y = 0; y < height; y++) {
      for (let x = 0, bit = 0; x < width; x++, bit += depth)
        grey[y * width + x] = table[(data[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & top];
    }
  }
  return { width, height, data: grey, step: WHITE / top };
}

/** The least distance between the greys in use, since a file of 8 bits may hold a camera's 16 levels. */
export function stepOf({ data, step }: GreyImage): number {
  const used = new Uint8Array(WHITE + 1);
  for (let i = 0; i < data.length; i++) used[data[i]] = 1;
  let [smallest, last] = [Infinity, -Infinity];
  for (let grey = 0; grey <= WHITE; grey++)
    if (used[grey]) [smallest, last] = [Math.min(smallest, grey - last), grey];
  return Number.isFinite(smallest) ? Math.max(smallest, Math.min(step, 257)) : step;
}

/** Turns an image as its EXIF orientation, 1 to 8, asks. */
export function upright(image: GreyImage, orientation = 1): GreyImage {
  if (!(orientation >= 2 && orientation <= 8)) return image;
  const { width, height, data } = image;
  const backwards = [2, 3, 7, 8].includes(orientation);
  const upwards = [3, 4, 6, 7].includes(orientation);
  const [alongRow, alongColumn] = [backwards ? -1 : 1, upwards ? -width : width];
  const first = (backwards ? width - 1 : 0) + (upwards ? (height - 1) * width : 0);
  const [columns, rows, right, down] =
    orientation > 4 ? [height, width, alongColumn, alongRow] : [width, height, alongRow, alongColumn];
  const turned = new Uint16Array(data.length);
  for (let y = 0; y < rows; y++)
    for (let x = 0; x < columns; x++) turned[y * columns + x] = data[first + x * right + y * down];
  return { ...image, width: columns, height: rows, data: turned };
}
