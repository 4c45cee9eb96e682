import { diagonalOf } from '../../engine/geometry/bounds';
import { addScaled, distance, dot, pointAt, type Vec3 } from '../../engine/math/vec3';
import type { SurfacePoint } from '../../engine/plan/face-point';
import { NO_FACE } from '../../engine/scan/measured-scan';
import { STRAY, type DisplayCloud } from '../display/display-cloud';
import type { DisplayPart } from '../display/display-part';
import { castOnPart, castOnPoints, forPointsNear } from '../display/pick';
import type { CameraRig } from './camera-rig';
import type { Look } from './look';
import { PAINT_REACH } from './painter';
import { SAG } from './part-view';

/** What lies under the cursor. */
export interface Pick {
  /** On the part's drawn surface, or else the scan point, to single precision. */
  position: Vec3;
  /** An index into the cloud, or −1. */
  point: number;
  face: number;
  /** The length of a pixel there. */
  pixelSize: number;
}

export interface Pickable {
  rig: CameraRig;
  part: DisplayPart | null;
  cloud: DisplayCloud | null;
  look: Look;
}

const AIM_PIXELS = 3;

export function pickAt({ rig, part, cloud, look }: Pickable, x: number, y: number): Pick | null {
  const { pixelSize } = rig;
  const ray = rig.rayAt(x, y);
  const hit = part && castOnPart(part, ray);
  if (hit) {
    const local = addScaled(ray.from, ray.along, hit.distance);
    const point = cloud ? pointPainting(part, cloud, local, hit.face, pixelSize) : -1;
    return { position: rig.toScene(local), point, face: hit.face, pixelSize };
  }
  if (!cloud) return null;
  const isShown = (point: number): boolean => {
    if (cloud.hidden?.[point]) return false;
    // A speck that floats before a scanned surface is never what was aimed at.
    if (!cloud.paint) return cloud.discs?.[4 * point + 3] !== 0;
    return cloud.paint.faces[point] === STRAY ? look.showStrays && !look.faded : look.paint === 'points';
  };
  const point = castOnPoints(
    cloud,
    ray,
    Math.max(AIM_PIXELS * pixelSize, 1.5 * cloud.spacing),
    Infinity,
    isShown,
  );
  return point < 0
    ? null
    : { position: rig.toScene(pointAt(cloud.positions, point)), point, face: NO_FACE, pixelSize };
}

/** The point whose paint covers a place on a face, or −1. */
function pointPainting(
  part: DisplayPart,
  cloud: DisplayCloud,
  place: Vec3,
  face: number,
  pixelSize: number,
): number {
  if (!cloud.paint) return -1;
  const { faces, deviations, sample } = cloud.paint;
  const reach = Math.max(PAINT_REACH * cloud.spacing, pixelSize) + SAG * diagonalOf(part.bounds);
  const highest = Math.max(-(sample[0] ?? 0), sample.at(-1) ?? 0);
  let [nearest, least] = [-1, reach ** 2];
  forPointsNear(cloud, place, reach + highest, (point, squared) => {
    const aside = squared - deviations[point] ** 2;
    if (aside < least && (faces[point] === face || faces[point] === NO_FACE))
      [nearest, least] = [point, aside];
  });
  return nearest;
}

/** Whether a point on the part can be seen, and not at a grazing angle. */
export function isInPlainSight(rig: CameraRig, part: DisplayPart, { point, normal }: SurfacePoint): boolean {
  const { x, y, inSight } = rig.project(point);
  const ray = rig.rayAt(x, y);
  if (!inSight || dot(normal, ray.along) > -0.05) return false;
  const hit = castOnPart(part, ray);
  return !hit || distance(rig.toScene(ray.from), point) - hit.distance < 5 * SAG * diagonalOf(part.bounds);
}
