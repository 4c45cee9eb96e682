import type { Outline } from '../../src/engine/cad/modeller';
import { dot, type Vec3 } from '../../src/engine/math/vec3';
import { isAt, slot, type Sample } from './sample';

/** The turned profile, as x and radius. */
// prettier-ignore
const PROFILE = [
  [0, 0], [0, 11], [1.5, 12.5], [30, 12.5], [30, 16], [70, 16], [70, 20], [71, 21], [81, 21], [82, 20], [82, 15],
  [94, 15], [94, 12.5], [120, 12.5], [120, 11], [150, 9.5], [150, 0],
];

export const shaft: Sample = {
  name: 'shaft',
  title: 'Gear shaft',
  description:
    'A turned shaft, slightly bent between its journals, with an oval gear seat and chatter on its taper.',
  points: 70_000,

  build(make) {
    const outline: Outline = PROFILE.map(([x, radius]): Vec3 => [x, 0, -radius]);
    const corners = [
      [30, 12.5],
      [70, 16],
      [82, 15],
      [94, 12.5],
    ];
    const turned = make.fillet(make.revolve(outline, [0, 0, 0], [1, 0, 0]), 1, ([x, y, z]) =>
      corners.some(([at, radius]) => isAt(x, at) && isAt(Math.hypot(y, z), radius)),
    );
    return make.cut(turned, make.prism(slot([41, 0, 11], 59, 10), [0, 0, 10]));
  },

  plan: {
    standard: 'ISO',
    features: {
      'left journal': { at: [[15, 0, 12.5]] },
      'right journal': { at: [[107, 0, 12.5]] },
      'gear seat': { at: [[50, 16, 0]] },
      shoulder: { at: [[70, 0, 18.5]] },
      collar: { at: [[76, 0, 21]] },
      taper: { at: [[135, 0, 10.25]] },
      keyway: {
        at: [
          [50, -5, 13],
          [50, 5, 13],
        ],
      },
    },
    datums: { A: 'left journal', B: 'right journal' },
    characteristics: [
      { id: '1', type: 'diameter', feature: 'left journal', lower: -0.03, upper: 0.03 },
      { id: '2', type: 'cylindricity', feature: 'left journal', tolerance: 0.02 },
      { id: '3', type: 'diameter', feature: 'right journal', lower: -0.03, upper: 0.03 },
      { id: '4', type: 'circularity', feature: 'gear seat', tolerance: 0.02 },
      { id: '5', type: 'total-runout', feature: 'gear seat', tolerance: 0.05, datums: ['A-B'] },
      { id: '6', type: 'circular-runout', feature: 'shoulder', tolerance: 0.04, datums: ['A-B'] },
      { id: '7', type: 'coaxiality', feature: 'collar', tolerance: 0.12, zone: 'diameter', datums: ['A-B'] },
      { id: '8', type: 'circular-runout', feature: 'taper', tolerance: 0.12, datums: ['A-B'] },
      { id: '9', type: 'width', feature: 'keyway', lower: -0.05, upper: 0.05 },
    ],
  },

  fault(point, normal) {
    const [x, y, z] = point;
    const [radius, angle] = [Math.hypot(y, z), Math.atan2(z, y)];
    const bend = x > 30 && x < 94 ? 0.035 * Math.sin((Math.PI * (x - 30)) / 64) : 0;
    const oval = isAt(radius, 16) && x < 70 ? 0.018 * Math.cos(2 * angle) : 0;
    const chatter = x > 120.001 && x < 149.999 ? 0.016 * Math.cos(5 * angle + x / 6) : 0;
    return dot([0, bend, 0], normal) + oval + chatter + (isAt(radius, 12.5) ? 0.003 : 0);
  },
};
