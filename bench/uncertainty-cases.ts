// Parts with random faults, and the true values that follow from those faults by geometry alone.
import type { Random } from '../src/engine/math/random';
import type { Vec3 } from '../src/engine/math/vec3';
import { DEGREE } from '../src/engine/units';
import { bored, frame, leaning, lobes, PLATE, SHAFT, size } from '../test/planted';
import type { Callout, Fault, Faults, Specimen } from '../test/planted';

export interface Case {
  specimen: Specimen;
  faults: Faults;
  /** A dimension has its least and its greatest true value. */
  truths: [Callout, number | [least: number, greatest: number]][];
}

const round = { zone: 'diameter' } as const;

/** A size of fault: none at all one time in eight. */
const upTo = (random: Random, most: number): number => (random() < 0.125 ? 0 : most * random());
const either = (random: Random, most: number): number => most * (2 * random() - 1);
/** Zero at both ends of the stretch, and 1 in its middle. */
const arch = (at: number, from: number, to: number): number => 1 - ((2 * at - from - to) / (to - from)) ** 2;

export function plateCase(random: Random): Case {
  const [wave, tilt, bow, lobe, hollow] = [0.04, 0.1, 0.08, 0.02, 0.03].map((most) => upTo(random, most));
  const [lift, growth, slotShift, dx, dy, ex, ey, fx, fy] = Array.from({ length: 9 }, () =>
    either(random, 0.08),
  );
  const [wavelength, order] = [25 + 20 * random(), 3 + Math.floor(3 * random())];
  const faults: Faults = {
    // A hollow datum still rests on its two ends.
    bottom: ([x]) => -hollow * arch(x, 0, 100),
    top: ([x]) => lift + wave * Math.sin((2 * Math.PI * x) / wavelength),
    right: ([, , z]) => (tilt * z) / 20,
    slope: ([x]) => bow * arch(x, 80, 100),
    slotLeft: [slotShift, 0, 0],
    slotRight: [slotShift + growth, 0, 0],
    bore: lobes(order, lobe),
    h1: leaning([dx, dy], [ex, ey]),
    h3: bored(growth, fx, fy),
  };
  const oval = order % 2 === 0 ? 2 * lobe : 0;
  return {
    specimen: PLATE,
    faults,
    truths: [
      [frame('flatness', 'top'), 2 * wave],
      [frame('straightness', 'slope'), bow],
      [frame('cylindricity', 'bore'), 2 * lobe],
      [frame('circularity', 'bore'), 2 * lobe],
      [frame('parallelism', 'top', 'A'), 2 * wave],
      [frame('perpendicularity', 'right', 'A'), tilt],
      [frame('angularity', 'slope', 'A|B'), bow],
      [frame('perpendicularity', 'h1', 'A', round), Math.hypot(ex - dx, ey - dy)],
      [frame('position', 'h1', 'A|B|C', round), 2 * Math.max(Math.hypot(dx, dy), Math.hypot(ex, ey))],
      [frame('position', 'h3', 'A|D|B', round), 2 * Math.hypot(fx, fy)],
      [frame('position', 'slot', 'A|B|C'), Math.abs(2 * slotShift + growth)],
      [frame('surface-profile', 'top', 'A|B|C'), 2 * (Math.abs(lift) + wave)],
      [frame('surface-profile', 'right', 'A|B|C'), 2 * tilt],
      [frame('surface-profile', 'slope'), bow],
      [size('diameter', 'bore'), [20 - oval, 20 + oval]],
      [size('diameter', 'h3'), 8 + growth],
      [size('width', 'slot'), 10 + growth],
      [size('width', 'length'), [100, 100 + tilt]],
      [size('distance', 'h3', { to: 'left' }), 75 + fx],
      [size('angle', 'right', { to: 'left' }), Math.atan(tilt / 20) / DEGREE],
    ],
  };
}

export function shaftCase(random: Random): Case {
  const [offset, taper, wobble, egg] = [0.05, 0.04, 0.002, 0.04].map((most) => upTo(random, most));
  const [ballX, ballZ, swell] = [0.05, 0.05, 0.05].map((most) => either(random, most));
  const body: Fault = ([, , z], [x, y]): Vec3 => {
    const wider = (taper * (z - 24)) / 26;
    return [offset + wider * x, wider * y, 0];
  };
  const ball: Fault = (_, [x, y, z]) => egg * (x * x - y * y) + ballX * x + ballZ * z;
  return {
    specimen: SHAFT,
    faults: { body, ball, shoulder: ([x]) => wobble * x, cone: swell },
    truths: [
      [frame('sphericity', 'ball'), 2 * egg],
      [frame('straightness', 'body', '', round), 0],
      [frame('coaxiality', 'body', 'A-B'), 2 * offset],
      [frame('line-profile', 'body'), 2 * taper],
      [frame('circular-runout', 'body', 'A-B'), 2 * offset],
      [frame('circular-runout', 'cone', 'A-B'), 0],
      [frame('total-runout', 'body', 'A-B'), 2 * offset + taper],
      [frame('total-runout', 'shoulder', 'A-B'), 32 * wobble],
      [size('diameter', 'body'), [40, 40 + 2 * taper]],
    ],
  };
}
