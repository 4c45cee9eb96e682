import { describe, expect, it } from 'vitest';
import { frame, PLATE, SHAFT, size, type Callout, type Specimen } from '../../../test/planted';
import {
  newCharacteristic,
  nextDatumLetter,
  withDatum,
  withFeature,
  withoutCharacteristic,
  withoutDatum,
} from './edit-plan';
import { resolveFeature } from './feature';
import { frameCells } from './callout';
import { frameProblem, typesFor } from './sense';

const problemOf = ({ part, plan }: Specimen, callout: Callout) =>
  frameProblem(part, plan, { id: '1', ...callout });

describe('a frame that makes no sense', () => {
  it.each<[Callout, string]>([
    [frame('flatness', 'top', 'A'), 'Flatness takes no datum.'],
    [
      frame('flatness', 'bore'),
      'Flatness applies to a plane or a width (two opposed planes), and this is a cylinder.',
    ],
    [frame('flatness', 'top', '', { material: 'MMC' }), 'MMC needs a feature of size'],
    [frame('flatness', 'top', '', { tolerance: 0 }), 'zero needs a material modifier'],
    [frame('cylindricity', 'bore', '', { material: 'MMC' }), 'Cylindricity takes no "material".'],
    [frame('parallelism', 'top'), 'Parallelism needs a datum.'],
    [frame('parallelism', 'bottom', 'A'), 'is datum A itself'],
    [frame('parallelism', 'right', 'A'), 'stands at 90° to datum A. Use perpendicularity.'],
    [frame('perpendicularity', 'slope', 'B'), 'stands at 45° to datum B. Use angularity.'],
    [frame('parallelism', 'top', 'A', { zone: 'diameter' }), 'A diameter zone needs an axis'],
    [frame('position', 'h2'), 'Position needs a datum'],
    [frame('position', 'h2', 'A|A'), 'Datum A stands in the frame twice.'],
    [frame('position', 'h2', 'A', { zone: 'sphere' }), 'A spherical zone needs a sphere'],
    [frame('position', 'h2', 'A', { maxTolerance: 0.2 }), 'needs a material modifier'],
    [frame('position', 'h2', 'A', { material: 'MMC', maxTolerance: 0.05 }), 'less than the tolerance'],
    [frame('position', 'slot', 'A', { projected: 5 }), 'A projected zone needs an axis'],
    [frame('surface-profile', 'top', 'A', { unequal: 0, offset: 0 }), 'either unequal or offset'],
    [frame('total-runout', 'top', 'A'), 'needs a datum axis'],
    [frame('total-runout', 'h2', 'D'), 'surface of revolution about the datum axis'],
    [frame('total-runout', 'top', 'D(M)'), 'no material modifier'],
    [size('diameter', 'h1', { envelope: true, independent: true }), 'exclude each other'],
    [size('distance', 'top'), 'needs a second feature'],
    [size('distance', 'slope', { to: 'front' }), 'not parallel'],
    [frame('waviness', 'top'), 'cannot evaluate the type "waviness"'],
    [
      { ...frame('flatness', 'top'), materail: 'MMC' } as Callout,
      '"materail", which this version does not know',
    ],
  ])('is refused with the reason (%#): %s', (callout, reason) =>
    expect(problemOf(PLATE, callout)).toContain(reason),
  );

  it('has two parallel datum planes, or a point off the part', () => {
    const plan = withDatum(
      { ...PLATE.plan, features: { ...PLATE.plan.features, far: { at: [[0, 0, 50]] } } },
      'T',
      'top',
    );
    expect(problemOf({ ...PLATE, plan }, frame('position', 'h2', 'A|T'))).toContain('parallel to datum A');
    expect(problemOf({ ...PLATE, plan }, frame('flatness', 'far'))).toContain(
      '30.0 mm from the nearest face',
    );
  });
});

describe('features', () => {
  it.each([
    [PLATE, 'slot', 'width', 1, 10, -1],
    [PLATE, 'thickness', 'width', 1, 20, 1],
    [PLATE, 'holes', 'cylinder', 4, 8, -1],
    [PLATE, 'backs', 'plane', 1, undefined, 1],
    [SHAFT, 'journals', 'cylinder', 2, 20, 1],
    [SHAFT, 'ball', 'sphere', 1, 20, 1],
    [SHAFT, 'round', 'torus', 1, 8, 1],
  ])('are found from points on their faces (%#)', ({ part, plan }, name, kind, count, size, sense) => {
    const { members } = resolveFeature(part, plan, name);
    expect([members[0].kind, members.length, members[0].size, members[0].sense]).toEqual([
      kind,
      count,
      size,
      sense,
    ]);
  });

  it('are offered only the types that suit them', () => {
    expect(typesFor(PLATE.part, PLATE.plan, 'top')).not.toContain('cylindricity');
    expect(typesFor(PLATE.part, PLATE.plan, 'top')).toContain('flatness');
    expect(typesFor(SHAFT.part, SHAFT.plan, 'ball')).toEqual(
      expect.arrayContaining(['sphericity', 'diameter']),
    );
  });
});

describe('edits', () => {
  const { part, plan } = PLATE;

  it('reuse a feature of the same faces, and start a position with the datums that suit it', () => {
    expect(withFeature(part, plan, [PLATE.names.indexOf('h2')]).name).toBe('h2');
    expect(withFeature(part, plan, [12, 13]).name).toBe('hole pattern 1');
    expect(newCharacteristic(part, plan, 'position', 'h2')).toMatchObject({
      zone: 'diameter',
      datums: ['A', 'B', 'C'],
    });
    expect(nextDatumLetter(plan)).toBe('J');
  });

  it('leave no frame that names what was removed', () => {
    const characteristics = [
      { ...frame('position', 'holes', 'A|B'), id: '1' },
      { ...frame('position', 'holes', 'A'), id: '2', composite: '1' },
    ];
    expect(withoutDatum({ ...plan, characteristics }, 'B').characteristics[0].datums).toHaveLength(1);
    expect(withoutCharacteristic({ ...plan, characteristics }, '1').characteristics).toEqual([]);
  });
});

it('a frame is written as on a drawing', () => {
  const callout = frame('position', 'h1', 'A|D(M)', { zone: 'diameter', material: 'MMC', projected: 12 });
  expect(frameCells({ id: '1', ...callout })).toMatchObject({
    symbol: '⌖',
    tolerance: '⌀0.1 Ⓜ Ⓟ 12',
    datums: ['A', 'D Ⓜ'],
  });
});
