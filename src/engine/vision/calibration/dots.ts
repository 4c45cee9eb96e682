import { InputError } from '../../errors';
import { median } from '../../math/statistics';
import { blurred, WHITE, type GreyImage } from '../../sensors/camera-image';
import type { Photograph } from '../image/read-image';
import { edgePoints, sharpnessOf } from '../outline/edges';
import { findThreshold, type Shade } from '../outline/threshold';
import { maskOf, middleOf, traceContours, type Trace } from '../outline/trace';
import { mean, minus, polygonMoments, thinned, type Point } from '../plane';
import { findLattices, type Mark } from './lattice';
import { reduced, sample } from './saddles';

/** Divided by its own local mean, so that one threshold serves the whole frame. */
function evenlyLit(image: GreyImage): GreyImage {
  const { width, height } = image;
  const factor = Math.ceil(Math.min(width, height) / 48);
  const small = reduced(image, factor);
  const light = { ...small, data: blurred(small.data, small.width, small.height, 4) };
  const data = image.data.map((grey, i) => {
    const local = sample(light, [
      ((i % width) + 0.5) / factor - 0.5,
      (Math.floor(i / width) + 0.5) / factor - 0.5,
    ]);
    return Math.min(WHITE, (0.25 * WHITE * grey) / (local + 0.02 * WHITE));
  });
  return { width, height, data, step: image.step / 4 };
}

/** An ellipse's rim lies at one distance from its centre, once that is measured in the rim's own spread. */
function isElliptic({ cracks, area }: Trace): boolean {
  const rim = cracks.map(middleOf);
  const centre = mean(rim);
  const rays = rim.map((point) => minus(point, centre));
  const [xx, xy, yy] = [
    [0, 0],
    [0, 1],
    [1, 1],
  ].map(([a, b]) => rays.reduce((sum, ray) => sum + ray[a] * ray[b], 0) / rays.length);
  const determinant = xx * yy - xy * xy;
  const radii = rays.map(([x, y]) => Math.sqrt((yy * x * x - 2 * xy * x * y + xx * y * y) / determinant / 2));
  const play = 0.12 + 1.8 / Math.sqrt(area);
  return determinant > 0.06 * (xx + yy) ** 2 && radii.every((radius) => Math.abs(radius - 1) < play);
}

function dotsOf(image: GreyImage, part: Shade): Mark[] {
  const threshold = findThreshold(image, { part });
  const scene = { image, threshold, mask: maskOf(image, threshold) };
  const blobs = traceContours(scene.mask, 6).filter(
    (trace) => trace.area > 0 && trace.rims === 0 && isElliptic(trace),
  );
  if (blobs.length < 9 || blobs.length > 100_000) return [];
  const { blur } = sharpnessOf(scene, thinned(blobs, 50));
  const areas = new Map<Point, number>();
  for (const blob of blobs) {
    const rim = edgePoints(scene, blob, blur).map(({ at }) => at);
    const centre = rim.length >= 6 ? polygonMoments(rim).centroid : null;
    if (centre && Number.isFinite(centre[0] + centre[1])) areas.set(centre, blob.area);
  }
  // Dust may outnumber the dots, but it does not outweigh them.
  const sizes = [...areas.values()].sort((a, b) => a - b);
  let half = sizes.reduce((sum, area) => sum + area, 0) / 2;
  const usual = Math.min(sizes.find((area) => (half -= area) <= 0) ?? 0, median(sizes.slice(-9)));
  const dots = [...areas.keys()].filter((dot) => areas.get(dot)! > usual / 8);
  return (
    findLattices(dots, (a, b) => Math.abs(Math.log(areas.get(a)! / areas.get(b)!)) < Math.log(3))[0] ?? []
  );
}

/** The centres of a square grid of dark or light dots, of any extent and with any of them missing. */
export function findDots(image: Photograph): Mark[] {
  let best: Mark[] = [];
  for (const prepare of [evenlyLit, (plain: GreyImage) => plain]) {
    const prepared = prepare(image);
    for (const part of ['dark', 'light'] as const) {
      const marks = dotsOf(prepared, part);
      if (marks.length > best.length) best = marks;
      if (best.length >= 200) return best;
    }
  }
  if (best.length < 12) throw new InputError(`${image.name} shows no grid of at least 12 dots.`);
  return best;
}
