import type { Outline } from '../../src/engine/cad/modeller';
import { dot, type Vec3 } from '../../src/engine/math/vec3';
import { DEGREE } from '../../src/engine/units';
import { bump, isAt, slot, type Sample } from './sample';

const BORE_HEIGHT = 54;
const HOLES = [
  [-49, 14],
  [49, 14],
  [49, 62],
  [-49, 62],
];
const fromBore = ([x, , z]: Vec3): number => Math.hypot(x, z - BORE_HEIGHT);
const fromHole = ([x, y]: Vec3, [hx, hy]: number[]): number => Math.hypot(x - hx, y - hy);

/** Two flanks at 15° to the vertical, tangent to a round top. */
function upright(): Outline {
  const [x, z] = [25 * Math.cos(15 * DEGREE), BORE_HEIGHT + 25 * Math.sin(15 * DEGREE)];
  const foot = x + (z - 12) * Math.tan(15 * DEGREE);
  return [[foot, 0, 12], [x, 0, z], { via: [0, 0, BORE_HEIGHT + 25], to: [-x, 0, z] }, [-foot, 0, 12]];
}

export const bracket: Sample = {
  name: 'bracket',
  title: 'Bearing bracket',
  description: 'A milled part with a three-lobed bore, a bolt hole out of place and a swelling on its base.',
  points: 100_000,

  build(make) {
    const base = make.fillet(make.box([-62, 0, 0], [62, 76, 12]), 10, ([, , z]) => isAt(z, 6));
    const boss = make.cylinder([0, 14, BORE_HEIGHT], [0, 26, BORE_HEIGHT], 40);
    let body = make.fuse(base, make.prism(upright(), [0, 14, 0]), boss);
    body = make.fillet(body, 2, (middle) => isAt(middle[1], 14) && isAt(fromBore(middle), 20));
    const rib = make.prism(
      [
        [-4, 14, 12],
        [-4, 48, 12],
        [-4, 14, 30],
      ],
      [8, 0, 0],
    );
    body = make.fillet(body, 3, ([x, y, z]) => isAt(z, 12) && y > 1 && y < 15 && Math.abs(x) < 45);
    body = make.cut(
      make.fuse(body, rib),
      make.cylinder([0, -1, BORE_HEIGHT], [0, 27, BORE_HEIGHT], 28),
      make.prism(slot([-16, 62, -1], 16, 10), [0, 0, 14]),
      ...HOLES.map(([x, y]) => make.cylinder([x, y, -1], [x, y, 13], 9)),
    );
    const isMouth = (middle: Vec3): boolean =>
      (isAt(fromBore(middle), 14) && !isAt(middle[1], 13)) ||
      (isAt(middle[2], 12) && HOLES.some((hole) => isAt(fromHole(middle, hole), 4.5)));
    return make.chamfer(body, 1, isMouth);
  },

  plan: {
    standard: 'ISO',
    features: {
      base: { at: [[30, 40, 0]] },
      back: { at: [[0, 0, 20]] },
      side: { at: [[-62, 38, 6]] },
      top: { at: [[30, 40, 12]] },
      bore: { at: [[14, 13, BORE_HEIGHT]] },
      'boss face': { at: [[17.5, 26, BORE_HEIGHT]] },
      'bolt holes': { at: HOLES.map(([x, y]) => [x, y + 4.5, 5]) },
      slot: {
        at: [
          [0, 57, 6],
          [0, 67, 6],
        ],
      },
    },
    datums: { A: 'base', B: 'back', C: 'side' },
    characteristics: [
      { id: '1', type: 'flatness', feature: 'base', tolerance: 0.05 },
      { id: '2', type: 'perpendicularity', feature: 'back', tolerance: 0.1, datums: ['A'] },
      { id: '3', type: 'flatness', feature: 'top', tolerance: 0.05 },
      { id: '4', type: 'diameter', feature: 'bore', lower: -0.05, upper: 0.1 },
      { id: '5', type: 'cylindricity', feature: 'bore', tolerance: 0.03 },
      {
        id: '6',
        type: 'position',
        feature: 'bore',
        tolerance: 0.2,
        zone: 'diameter',
        datums: ['A', 'B', 'C'],
      },
      { id: '7', type: 'parallelism', feature: 'boss face', tolerance: 0.06, datums: ['B'] },
      { id: '8', type: 'diameter', feature: 'bolt holes', lower: 0, upper: 0.15 },
      {
        id: '9',
        type: 'position',
        feature: 'bolt holes',
        tolerance: 0.15,
        zone: 'diameter',
        material: 'MMC',
        datums: ['A', 'B', 'C'],
      },
      { id: '10', type: 'width', feature: 'slot', lower: -0.05, upper: 0.1 },
    ],
  },

  fault(point, normal) {
    const [x, y, z] = point;
    const lean = dot([0, 0.0006 * z, 0], normal);
    const bow = dot([0, 0, 0.018 * (x / 62) ** 2], normal);
    let fault = lean + bow;
    if (isAt(z, 12)) fault += 0.09 * bump(point, [30, 42, 12], 13) - 0.04 * bump(point, [-34, 40, 12], 10);
    if (isAt(fromBore(point), 14)) fault += -0.012 + 0.03 * Math.cos(3 * Math.atan2(z - BORE_HEIGHT, x));
    if (isAt(Math.abs(y - 62), 5) && Math.abs(x) < 21) fault -= 0.015;
    const shifts: Vec3[] = [
      [0.02, 0.01, 0],
      [-0.015, 0.025, 0],
      [0.12, -0.07, 0],
      [0.01, -0.03, 0],
    ];
    HOLES.forEach((hole, i) => {
      if (fromHole(point, hole) < 5.499 && z > 0) fault += dot(shifts[i], normal) - 0.03;
    });
    return fault;
  },
};
