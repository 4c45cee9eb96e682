import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import { AT, block, blockPlan, sampleModel } from '../../../test/lab-parts';
import { locatorOf } from '../geometry/part-locator';
import { summarise } from '../math/statistics';
import { pointAt } from '../math/vec3';
import { pointInside } from '../plan/face-point';
import type { Characteristic } from '../plan/plan';
import { BRIDGE_CMM } from './cmm-profile';
import { FAULTS, type Fault, type FaultKind } from './faults';
import { parseFaults, writeFaults } from './faults-file';
import { FaultyPart } from './faulty-part';
import { PAPER_LASER } from './laser-profile';
import { parseSensor, writeSensor } from './profile-file';
import { perfectScan, trueValues } from './true-values';

const flatness = { type: 'flatness', feature: 'top', tolerance: 1 };
const parallelism = { ...flatness, type: 'parallelism', datums: ['A'] };
const cylindricity = { type: 'cylindricity', feature: 'bore', tolerance: 1 };
const position = {
  type: 'position',
  feature: 'bore',
  tolerance: 1,
  zone: 'diameter' as const,
  datums: ['A', 'B', 'C'],
};
const diameter = { type: 'diameter', feature: 'bore', lower: -1, upper: 1 };

describe('true values', () => {
  it.each<[FaultKind, keyof typeof AT, Partial<Fault>, Omit<Characteristic, 'id'>, number]>([
    ['bow', 'top', {}, flatness, 0.08],
    ['waviness', 'top', { wavelength: 15 }, flatness, 0.08],
    ['dent', 'top', { radius: 4 }, flatness, 0.08],
    ['tilt', 'top', { angle: 90 }, parallelism, 0.08],
    ['tilt', 'top', {}, flatness, 0],
    ['shift', 'top', {}, { ...parallelism, type: 'surface-profile' }, 0.16],
    ['lobing', 'bore', { lobes: 5 }, cylindricity, 0.08],
    ['taper', 'bore', {}, cylindricity, 0.04],
    ['size', 'bore', {}, diameter, 24.08],
    ['shift', 'bore', { angle: 40 }, position, 0.16],
    ['shift', 'bore', { amount: 0.5 }, cylindricity, 0],
    ['tilt', 'bore', {}, position, 0.08],
  ])('%s on the %s has the value that geometry gives', async (kind, face, more, characteristic, expected) => {
    const made = new FaultyPart(block, [{ kind, at: AT[face], amount: 0.08, ...more }]);
    expectValue((await trueValues(made, blockPlan(characteristic)))[0], expected, 3e-4);
  });

  it('every fault moves every kind of face, by no more than its amount', () => {
    const part = sampleModel('blade');
    const faces = new Map(part.faces.map(({ surface }, face) => [surface.type, face]));
    expect(faces.size).toBeGreaterThanOrEqual(3);
    for (const face of faces.values()) {
      const { point } = pointInside(part, face);
      const plain = perfectScan(new FaultyPart(part), [face]);
      for (const kind of Object.keys(FAULTS) as FaultKind[]) {
        const made = new FaultyPart(part, [{ kind, at: point, amount: 0.1 }]);
        const heights = Array.from(plain.faces, (_, i) => {
          locatorOf(part).onFace(face, ...pointAt(plain.points, i), made.hit);
          return Math.abs(made.reliefAt(made.hit));
        });
        expect(summarise(heights).max, `${kind} on ${face}`).toBeGreaterThan(0.02);
        expect(summarise(heights).max).toBeLessThan(0.1001);
      }
    }
  });

  it('passes a size that is modelled at its limit', async () => {
    const verdictOf = async (kind: FaultKind) =>
      (
        await trueValues(
          new FaultyPart(block, [{ kind, at: AT.bore, amount: -0.05 }]),
          blockPlan({ ...diameter, lower: 0 }),
        )
      )[0].verdict;
    expect([await verdictOf('shift'), await verdictOf('size')]).toEqual(['pass', 'fail']);
  });

  it('refuses a fault that is not on the part', () => {
    expect(() => new FaultyPart(block, [{ kind: 'dent', at: [0, 0, 90], amount: 1 }])).toThrow(
      /70.0 mm from the nearest face/,
    );
  });
});

describe('stored faults and sensors', () => {
  const sensor = (fields: object) =>
    parseSensor(JSON.stringify({ format: 'minzone-sensor', version: 1, kind: 'laser', ...fields }), 's.json');

  it('are read back as they were written', () => {
    const faults: Fault[] = [{ kind: 'lobing', at: AT.bore, amount: -0.02, lobes: 7 }];
    expect(parseFaults(writeFaults(faults), 'f.json')).toEqual(faults);
    for (const each of [
      { kind: 'laser', profile: PAPER_LASER },
      { kind: 'cmm', profile: BRIDGE_CMM },
    ] as const)
      expect(parseSensor(writeSensor(each), 's.json')).toEqual(each);
    expect(sensor({ noiseGain: 2 }).profile).toEqual({ ...PAPER_LASER, name: 's.json', noiseGain: 2 });
  });

  it('are refused with the cause', () => {
    expect(() => sensor({ noisegain: 2 })).toThrow('s.json: "noisegain" is not a known field.');
    expect(() => sensor({ maxAlpha: 95 })).toThrow('"maxAlpha" must be from 1 to 85, but is 95.');
    expect(() => sensor({ nearest: 300 })).toThrow(/farthest stand-off/);
    expect(() => sensor({ version: 2 })).toThrow(/Update Minzone/);
    expect(() =>
      parseFaults('{"format":"minzone-faults","version":1,"faults":[{"kind":"bend"}]}', 'f.json'),
    ).toThrow(/fault 1: "kind" must be one of bow/);
  });
});
