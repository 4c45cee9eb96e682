// Exact parts of revolution about the z axis, built without the CAD kernel.
import type { Part } from '../src/engine/geometry/part';
import type { Surface } from '../src/engine/geometry/surface';
import type { Vec3 } from '../src/engine/math/vec3';
import { Builder, circleBoundary } from './parts';

/** A corner of the outline. With `about`, an anticlockwise arc round that centre leads to it. */
export type Corner = [radius: number, z: number, about?: [radius: number, z: number]];

const AROUND = 24;

function surfaceOf([r0, z0]: Corner, [r1, z1, about]: Corner): [Surface, 1 | -1] {
  const direction: Vec3 = [0, 0, 1];
  if (about) {
    const [point, radius] = [[0, 0, about[1]] as const, Math.hypot(r0 - about[0], z0 - about[1])];
    if (about[0] === 0) return [{ type: 'sphere', point, radius }, 1];
    return [{ type: 'torus', point, direction, radius: about[0], minorRadius: radius }, 1];
  }
  const point: Vec3 = [0, 0, z0];
  if (z0 === z1) return [{ type: 'plane', point, direction }, r1 < r0 ? 1 : -1];
  const sense = z1 > z0 ? 1 : -1;
  if (r0 === r1) return [{ type: 'cylinder', point, direction, radius: r0 }, sense];
  const slope = (r1 - r0) / (z1 - z0);
  const halfAngle = Math.atan(Math.abs(slope));
  return [{ type: 'cone', point, direction: [0, 0, Math.sign(slope)], radius: r0, halfAngle }, sense];
}

/** Places along one side of the outline, each with the angle of its outward normal. */
function stationsOf([r0, z0]: Corner, [r1, z1, about]: Corner) {
  const tilt = Math.atan2(r0 - r1, z1 - z0);
  if (!about)
    return [
      { r: r0, z: z0, tilt },
      { r: r1, z: z1, tilt },
    ];
  const [from, to] = [Math.atan2(z0 - about[1], r0 - about[0]), Math.atan2(z1 - about[1], r1 - about[0])];
  const radius = Math.hypot(r0 - about[0], z0 - about[1]);
  return Array.from({ length: 11 }, (_, k) => {
    const tilt = from + ((to - from) * k) / 10;
    return { r: about[0] + radius * Math.cos(tilt), z: about[1] + radius * Math.sin(tilt), tilt };
  });
}

/** The outline runs out from the axis, up and back. Face i leads from corner i to the next. */
export function turnedPart(outline: Corner[]): Part {
  const builder = new Builder();
  outline.slice(1).forEach((to, i) => {
    const stations = stationsOf(outline[i], to);
    const normalAt = (k: number, angle: number): Vec3 => {
      const { tilt } = stations.at(k)!;
      return [Math.cos(tilt) * Math.cos(angle), Math.cos(tilt) * Math.sin(angle), Math.sin(tilt)];
    };
    const normals = new Map<Vec3, Vec3>();
    const vertex = (k: number, step: number): Vec3 => {
      const [{ r, z }, angle] = [stations[k], (2 * Math.PI * step) / AROUND];
      const point: Vec3 = [r * Math.cos(angle), r * Math.sin(angle), z];
      normals.set(point, normalAt(k, angle));
      return point;
    };
    const corners: Vec3[] = [];
    let area = 0;
    stations.slice(1).forEach(({ r, z }, k) => {
      area += Math.PI * (r + stations[k].r) * Math.hypot(r - stations[k].r, z - stations[k].z);
      for (let step = 0; step < AROUND; step++) {
        if (stations[k].r > 1e-9) corners.push(vertex(k, step), vertex(k, step + 1), vertex(k + 1, step + 1));
        if (r > 1e-9) corners.push(vertex(k, step), vertex(k + 1, step + 1), vertex(k + 1, step));
      }
    });
    const boundary = [outline[i], to].flatMap(([radius, z], end) =>
      radius > 0 ? circleBoundary({ x: 0, y: 0, radius }, z, end ? -1 : 1, (a) => normalAt(-end, a)) : [],
    );
    builder.add(...surfaceOf(outline[i], to), area, boundary, corners, (point) => normals.get(point)!);
  });
  return builder.finish();
}
