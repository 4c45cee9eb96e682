import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf, type PartLocator } from '../geometry/part-locator';
import { quantile } from '../math/statistics';
import { addScaled, dot, pointAt, type Vec3 } from '../math/vec3';
import type { MeasuredScan } from '../scan/measured-scan';
import { footOf, normalOf } from './exact-faces';
import { outlinesOf, type Outline } from './section-outline';
import { along, SectionFrame, type SectionPlane, type Spot } from './section-plane';

/** One scan point in a section. */
export interface Tooth {
  /** On the nominal outline. */
  root: Spot;
  /** The outline's outward unit normal there. */
  outward: Spot;
  /** Along the surface's own normal, as on the map. It is less than the gap in the plane where the cut is oblique. */
  deviation: number;
  /** Where the scanned surface crosses the plane. */
  scanned: Spot;
}

export interface Section {
  plane: SectionPlane;
  /** The thickness of the slice that the points came from. */
  band: number;
  outlines: Outline[];
  teeth: Tooth[];
  /** Points that are not of the part, or all of them where there is no nominal. */
  loose: Spot[];
}

/** Of a scan without a nominal, or with a pose that cannot be trusted, only the points. */
export interface SectionScan extends Partial<Pick<MeasuredScan, 'deviations' | 'faces'>> {
  points: Float64Array;
  spacing: number;
  /** The points to leave out. */
  erased?: Uint32Array;
}

/** The band is made thinner to keep within this many points. */
const MOST_POINTS = 8000;
const BAND_IN_SPACINGS = 2;
/** A face at less than this sine to the plane, about 12°, has no outline to speak of for its points to stand on. */
const LEAST_SLOPE = 0.2;

export function sectionOf(
  part: Part | null,
  scan: SectionScan | null,
  plane: SectionPlane,
  wantedBand = BAND_IN_SPACINGS * (scan?.spacing ?? 0),
): Section {
  const frame = new SectionFrame(plane);
  const outlines = part ? outlinesOf(part, frame) : [];
  if (!scan) return { plane, band: 0, outlines, teeth: [], loose: [] };
  const { chosen, band } = sliceOf(scan, plane, wantedBand);
  const section: Section = { plane, band, outlines, teeth: [], loose: [] };
  for (const index of chosen) {
    const point = pointAt(scan.points, index);
    const deviation = scan.deviations?.[index] ?? NaN;
    if (!part || Number.isNaN(deviation)) section.loose.push(frame.spotOf(point));
    else {
      const tooth = toothOf(locatorOf(part), frame, point, scan.faces![index], deviation, band);
      if (tooth) section.teeth.push(tooth);
    }
  }
  return section;
}

function sliceOf(
  { points, erased }: SectionScan,
  { normal: [x, y, z], offset }: SectionPlane,
  wanted: number,
): { chosen: number[]; band: number } {
  const gapOf = (i: number): number =>
    Math.abs(x * points[3 * i] + y * points[3 * i + 1] + z * points[3 * i + 2] - offset);
  const chosen: number[] = [];
  for (let i = 0, skipped = 0; i < points.length / 3; i++) {
    if (erased && skipped < erased.length && erased[skipped] === i) skipped++;
    else if (gapOf(i) <= wanted / 2) chosen.push(i);
  }
  if (chosen.length <= MOST_POINTS) return { chosen, band: wanted };
  const half = quantile(chosen.map(gapOf), MOST_POINTS / chosen.length);
  return { chosen: chosen.filter((i) => gapOf(i) <= half), band: 2 * half };
}

const hit = new Hit();

/** Slides the point's foot along its face into the plane. Projecting it instead would smear a sloping face. */
function toothOf(
  locator: PartLocator,
  frame: SectionFrame,
  point: Vec3,
  face: number,
  deviation: number,
  band: number,
): Tooth | null {
  if (face >= 0) locator.onFace(face, ...point, hit);
  else locator.nearest(...point, hit);
  const across = frame.plane.normal;
  for (let step = 0; step < 8; step++) {
    const [foot, normal] = [footOf(hit), normalOf(hit)];
    const facing = dot(normal, across);
    const slope = Math.sqrt(1 - facing ** 2);
    if (!(slope > LEAST_SLOPE)) return null;
    const height = frame.heightOf(foot);
    if (Math.abs(height) < 1e-6 * (1 + band)) {
      const [root, outward] = [frame.spotOf(foot), along([0, 0], frame.spotOf(normal), 1 / slope)];
      return { root, outward, deviation, scanned: along(root, outward, deviation / slope) };
    }
    const steepest = addScaled(across, normal, -facing);
    locator.onFace(hit.face, ...addScaled(foot, steepest, -height / slope ** 2), hit);
  }
  // Its face ends before the plane.
  return null;
}
