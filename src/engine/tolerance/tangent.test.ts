import { beforeAll, describe, expect, it } from 'vitest';
import { readText, stepOf } from '../../../test/cad';
import { expectValue } from '../../../test/expect-value';
import { bored, frame, inspector, lobes, PLATE, SHAFT, size, specimenOf } from '../../../test/planted';
import { faceAt } from '../plan/feature';
import type { Vec3 } from '../math/vec3';

describe('a distance whose nominal runs to a side', () => {
  // Hole 1 is 0.1 larger and 0.02 further from the left face; hole 2 is 0.04 smaller.
  const read = inspector(PLATE, { h1: bored(0.1, 0.02), h2: bored(-0.04), slotLeft: 0.03 });

  it.each([
    ['the wall between a hole and a face', 'h1', { to: 'left', nominal: 11 }, 10.97],
    ['a hole’s far side from a datum', 'h1', { datums: ['C'], nominal: 19 }, 19.07],
    ['the web between two holes', 'h1', { to: 'h2', nominal: 52 }, 51.95],
    ['over two holes', 'h1', { to: 'h2', nominal: 68 }, 68.01],
    ['a slot’s near wall', 'slot', { to: 'left', nominal: 50 }, 50.03],
    ['the one datum of a frame that can be its end', 'h1', { datums: ['A', 'C'] }, 15.02],
  ])('is %s', (_, feature, more, truth) => expectValue(read(size('distance', feature, more)), truth));

  it('is refused where it could mean two things', () => {
    expect(read(size('distance', 'h1', { to: 'h2', nominal: 56 })).reason).toContain('either feature');
    expect(read(size('distance', 'h1', { datums: ['A', 'B', 'C'] })).reason).toContain('two datums');
  });

  it('is judged on the surface there, and not on the fitted circle', () => {
    const oval = inspector(PLATE, { h1: lobes(2, 0.15) });
    const result = oval(size('distance', 'h1', { to: 'left', nominal: 11 }));
    // The fitted circle gives 11.
    expect(Math.abs(result.max! - 11.15)).toBeLessThan(0.01);
    expect(result.verdict).toBe('fail');
  });
});

describe('a slot with round ends', () => {
  let read: ReturnType<typeof inspector>;
  beforeAll(async () => {
    const { part } = await readText(
      await stepOf((make) =>
        make.cut(
          make.box([0, 0, 0], [50, 30, 10]),
          // prettier-ignore
          make.prism([[35, 11, 4], { via: [39, 15, 4], to: [35, 19, 4] }, [15, 19, 4], { via: [11, 15, 4], to: [15, 11, 4] }], [0, 0, 7]),
        ),
      ),
    );
    // prettier-ignore
    const places: Record<string, Vec3> = { west: [11, 15, 7], east: [39, 15, 7], south: [25, 11, 7], north: [25, 19, 7], floor: [25, 15, 4], front: [25, 0, 5], back: [25, 30, 5] };
    const names = part.faces.map(
      (_, face) =>
        Object.keys(places).find((name) => faceAt(part, places[name], name) === face) ?? `f${face}`,
    );
    const groups = { ends: 'west east', slot: 'west east south north floor', sides: 'front back' };
    // 0.06 wider, 0.03 off centre, and 0.06 + 0.1 longer.
    const [moved, stretched] = [bored(0.06, 0, 0.03), bored(0.06, 0.1, 0.03)];
    const faults = { west: moved, south: moved, north: moved, east: stretched };
    read = inspector(specimenOf(part, names.join(' '), groups, { A: 'sides' }), faults);
  });

  it('has a length over its ends, and a distance between their centres', () => {
    expectValue(read(size('width', 'ends')), 28.16);
    expectValue(read(size('width', 'slot', { nominal: 28 })), 28.16);
    expectValue(read(size('distance', 'west', { to: 'east', nominal: 28 })), 28.16);
    expectValue(read(size('distance', 'ends')), 20.1);
  });

  it('is judged by its walls where all its faces are named', () => {
    expectValue(read(size('width', 'slot')), 8.06);
    expectValue(read(frame('symmetry', 'slot', 'A')), 0.06);
  });
});

it('a point on an edge names no face', () => {
  const read = inspector(PLATE, {}, { features: { rim: { at: [[55, 25, 20]] } } });
  expect(read(frame('position', 'rim', 'A|B|C')).reason).toContain('as near to one face as to another');
});

it('the uncertainty of an oval that was seen from one side holds its true sizes', () => {
  const keep = ([x]: Vec3, name: string) => name !== 'body' || x > 3;
  const { min, max, uncertainty } = inspector(
    SHAFT,
    { body: lobes(2, 0.02) },
    {},
    { keep },
  )(size('diameter', 'body'));
  expect(Math.max(Math.abs(min! - 39.96), Math.abs(max! - 40.04))).toBeLessThan(uncertainty!);
});
