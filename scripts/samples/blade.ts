import type { Outline } from '../../src/engine/cad/modeller';
import { dot, type Vec3 } from '../../src/engine/math/vec3';
import { DEGREE } from '../../src/engine/units';
import { bump, isAt, type Sample } from './sample';

const PLATFORM = 12;
const SPAN = 84;
const HOLES = [-38, 38];

/** Inner Bézier points of each side, in chords, from the leading edge at 0 to the trailing edge at 1. */
// prettier-ignore
const SIDES = {
  convex: [[0, 0.13], [0.25, 0.3], [0.6, 0.24], [0.85, 0.12], [1, 0.05]],
  concave: [[1, -0.04], [0.85, 0], [0.6, 0.08], [0.25, 0.06], [0, -0.11]],
};

/** The aerofoil narrows, twists and leans towards its tip. */
function place(share: number, [along, across]: number[]): Vec3 {
  const [chord, twist] = [54 - 14 * share, (-8 + 42 * share) * DEGREE];
  const [x, y] = [(along - 0.45) * chord, (across - 0.08) * chord * (1 - 0.25 * share)];
  const [cos, sin] = [Math.cos(twist), Math.sin(twist)];
  return [x * cos - y * sin + 5 * share ** 2, x * sin + y * cos, PLATFORM + SPAN * share];
}

function section(share: number): Outline {
  return [
    { controls: SIDES.convex.map((point) => place(share, point)), to: place(share, [1, 0]) },
    { controls: SIDES.concave.map((point) => place(share, point)), to: place(share, [0, 0]) },
  ];
}

export const blade: Sample = {
  name: 'blade',
  title: 'Compressor vane',
  description: 'A twisted free-form aerofoil that has sprung at its tip, with a dent near the leading edge.',
  points: 70_000,

  build(make) {
    let platform = make.fillet(make.box([-48, -22, 0], [48, 22, PLATFORM]), 6, ([, , z]) =>
      isAt(z, PLATFORM / 2),
    );
    platform = make.chamfer(platform, 1.5, ([, , z]) => isAt(z, PLATFORM));
    return make.cut(
      make.fuse(platform, make.loft([-0.05, 0.2, 0.45, 0.72, 1].map(section))),
      ...HOLES.map((x) => make.cylinder([x, 0, -1], [x, 0, PLATFORM + 1], 8)),
    );
  },

  plan: {
    standard: 'ISO',
    features: {
      seat: { at: [[0, 0, 0]] },
      flank: { at: [[0, -22, 5]] },
      end: { at: [[-48, 0, 5]] },
      'convex side': { at: [place(0.5, [0.5, 0.2])] },
      'concave side': { at: [place(0.5, [0.5, 0.02])] },
      tip: { at: [place(1, [0.4, 0.1])] },
      holes: { at: HOLES.map((x) => [x, 4, 6]) },
    },
    datums: { A: 'seat', B: 'flank', C: 'end' },
    characteristics: [
      { id: '1', type: 'flatness', feature: 'seat', tolerance: 0.04 },
      { id: '2', type: 'surface-profile', feature: 'convex side', tolerance: 0.3, datums: ['A', 'B', 'C'] },
      { id: '3', type: 'surface-profile', feature: 'concave side', tolerance: 0.5, datums: ['A', 'B', 'C'] },
      { id: '4', type: 'surface-profile', feature: 'concave side', tolerance: 0.15 },
      { id: '5', type: 'parallelism', feature: 'tip', tolerance: 0.1, datums: ['A'] },
      { id: '6', type: 'diameter', feature: 'holes', lower: -0.05, upper: 0.05 },
      {
        id: '7',
        type: 'position',
        feature: 'holes',
        tolerance: 0.1,
        zone: 'diameter',
        datums: ['A', 'B', 'C'],
      },
    ],
  },

  fault(point, normal) {
    const [x, y, z] = point;
    const share = Math.max(0, z - PLATFORM) / SPAN;
    const spring = dot([-0.004 * y * share, 0.004 * x * share + 0.12 * share ** 2, 0], normal);
    const dent = normal[1] > 0 ? -0.14 * bump(point, place(0.45, [0.25, 0.18]), 7) : 0;
    return spring + dent + (isAt(z, 0) ? 0.006 * Math.cos(x / 14) : 0);
  },
};
