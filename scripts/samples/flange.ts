import type { Outline } from '../../src/engine/cad/modeller';
import { dot, type Vec3 } from '../../src/engine/math/vec3';
import { DEGREE } from '../../src/engine/units';
import { bump, isAt, type Sample } from './sample';

const BOLTS = [30, 90, 150, 210, 270, 330].map((angle) => [
  46 * Math.cos(angle * DEGREE),
  46 * Math.sin(angle * DEGREE),
]);
const DOWEL = [46, 0];
const from = ([x, y]: Vec3, [cx, cy]: number[] = [0, 0]): number => Math.hypot(x - cx, y - cy);

/** Radius and height: a spigot below the plate, a hub above it, and a bearing seat in the hub. */
// prettier-ignore
const SECTION = [[14, -6], [31, -6], [32, -5], [32, 0], [57, 0], [58, 1], [58, 11], [57, 12], [31, 12], [29, 29], [28, 30], [22, 30], [21, 29], [21, 14], [14, 14]];

export const flange: Sample = {
  name: 'flange',
  title: 'Bearing flange',
  description:
    'Its STEP file carries the tolerances. The bolt circle is turned out of place, and the seat runs out.',
  points: 100_000,
  planIsPmi: true,

  build(make) {
    const section: Outline = SECTION.map(([radius, height]) => [radius, 0, height]);
    const turned = make.revolve(section, [0, 0, 0], [0, 0, 1]);
    return make.cut(
      make.fillet(turned, 3, (middle) => isAt(middle[2], 12) && isAt(from(middle), 31)),
      make.cylinder([DOWEL[0], DOWEL[1], -1], [DOWEL[0], DOWEL[1], 13], 8),
      ...BOLTS.map(([x, y]) => make.cylinder([x, y, -1], [x, y, 13], 9)),
    );
  },

  plan: {
    standard: 'ASME',
    features: {
      face: { at: [[-46, 0, 0]] },
      spigot: { at: [[0, 32, -2.5]] },
      dowel: { at: [[46, 4, 6]] },
      top: { at: [[-46, 0, 12]] },
      seat: { at: [[0, 21, 22]] },
      shoulder: { at: [[0, 17, 14]] },
      hub: { at: [[0, 29.9, 22]] },
      bolts: { at: BOLTS.map(([x, y]) => [x, y + 4.5, 6]) },
    },
    datums: { A: 'face', B: 'spigot', C: 'dowel' },
    // prettier-ignore
    characteristics: [
      { id: '1', type: 'flatness', feature: 'face', tolerance: 0.05 },
      { id: '2', type: 'perpendicularity', feature: 'spigot', tolerance: 0.04, zone: 'diameter', datums: ['A'] },
      { id: '3', type: 'position', feature: 'dowel', tolerance: 0.1, zone: 'diameter', datums: ['A', 'B'] },
      { id: '4', type: 'position', feature: 'bolts', tolerance: 0.15, zone: 'diameter', material: 'MMC', datums: ['A', 'B', 'C'] },
      { id: '5', type: 'position', feature: 'bolts', tolerance: 0.05, zone: 'diameter', material: 'MMC', datums: ['A'], composite: '4' },
      { id: '6', type: 'total-runout', feature: 'seat', tolerance: 0.04, datums: ['A', 'B'] },
      { id: '7', type: 'parallelism', feature: 'shoulder', tolerance: 0.04, datums: ['A'] },
      { id: '8', type: 'surface-profile', feature: 'hub', tolerance: 0.3, datums: ['A', 'B'] },
      { id: '9', type: 'diameter', feature: 'spigot', fit: 'h9' },
      { id: '10', type: 'diameter', feature: 'seat', fit: 'H9' },
      { id: '11', type: 'diameter', feature: 'dowel', lower: 0, upper: 0.08 },
      { id: '12', type: 'diameter', feature: 'bolts', lower: 0, upper: 0.2 },
      { id: '13', type: 'distance', feature: 'top', to: 'face', lower: -0.1, upper: 0.1 },
    ],
  },

  fault(point, normal) {
    const [x, y, z] = point;
    const radius = from(point);
    // The bolt circle is turned by 0.17° about the axis, as one.
    if (BOLTS.some((bolt) => isAt(from(point, bolt), 4.5)))
      return dot([-0.003 * y, 0.003 * x, 0], normal) - 0.03;
    if (isAt(from(point, DOWEL), 4)) return -0.02;
    if (isAt(radius, 32) && z < 0) return -0.018;
    if (isAt(radius, 21)) return dot([0.03, 0.02, 0], normal) - 0.016;
    if (isAt(z, 0)) return 0.008 * Math.cos(2 * Math.atan2(y, x));
    if (isAt(z, 12)) return 0.05 * bump(point, [-30, -36, 12], 18);
    return z > 12 && radius > 28 ? 0.08 * bump(point, [21, -21, 21], 12) : 0;
  },
};
