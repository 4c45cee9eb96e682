import { describe, expect, it } from 'vitest';
import { viewInPlace } from '../../../../test/inspection';
import { AT, fixtureOf, type Drawing, type FaceName } from '../../../../test/pmi-fixture';
import { drawPlate, MMR, modifiers } from '../../../../test/pmi-plate';
import { measureScan } from '../../inspect/measure';
import { faceAt, facesOfFeature } from '../../plan/feature';
import { parsePlan, writePlan } from '../../plan/parse-plan';
import type { Plan } from '../../plan/plan';
import { Evaluator } from '../../tolerance/evaluator';

const fixture = await fixtureOf();
const { part } = fixture.source;

const { scan } = await measureScan(part, [viewInPlace(part, { count: 20_000 })]);

/** A perfect part must pass each callout that is not marked unsupported, and the plan must survive saving. */
function planOf(draw: (drawing: Drawing) => void): Plan {
  const plan = fixture.read(fixture.write(draw)).plan!;
  expect(parsePlan(writePlan(plan), 'saved')).toEqual(plan);
  const evaluator = new Evaluator(part, scan);
  for (const each of plan.characteristics) {
    const { reason, verdict } = evaluator.evaluate(plan, each);
    // A shaft of class g is smaller than its model.
    if (each.fit === 'g6') expect(verdict).toBe('fail');
    else expect([verdict, reason]).toEqual([each.unsupported ? 'not-measured' : 'pass', each.unsupported]);
  }
  return plan;
}

function facesNamed(plan: Plan, feature: unknown): string[] {
  const faces = facesOfFeature(part, plan, feature as string);
  return (Object.keys(AT) as FaceName[]).filter((name) => faces.includes(faceAt(part, AT[name], name)));
}

const because = (pattern: RegExp) => ({ unsupported: expect.stringMatching(pattern) });

describe('geometric tolerances', () => {
  it('come with their values, zones, frames and faces', () => {
    const plan = planOf(drawPlate);
    expect(plan.standard).toBe('ASME');
    expect(plan.characteristics.slice(0, 5)).toMatchObject([
      { id: '1', type: 'flatness', tolerance: 0.05 },
      {
        id: '2',
        type: 'position',
        tolerance: 0.5,
        zone: 'diameter',
        material: 'MMC',
        datums: ['A', 'B', 'C'],
      },
      { id: '3', type: 'position', tolerance: 0.1, zone: 'diameter', datums: ['A'], composite: '2' },
      { id: '4', type: 'position', tolerance: 0.3 },
      { id: '5', type: 'position', tolerance: 0.2 },
    ]);
    const faces = plan.characteristics.slice(0, 5).map(({ feature }) => facesNamed(plan, feature).join());
    expect(faces).toEqual(['top', 'hole1,hole2', 'hole1,hole2', 'hole3', 'slotLeft,slotRight']);
    expect(['A', 'B', 'C'].map((letter) => facesNamed(plan, plan.datums[letter]).join())).toEqual([
      'base',
      'front',
      'left',
    ]);
  });

  it('take each value in its own unit', () => {
    const { characteristics } = planOf((d) => {
      const inch = d.add(`(CONVERSION_BASED_UNIT('INCH',${d.measure(25.4)})LENGTH_UNIT()NAMED_UNIT(*))`);
      const micrometre = d.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MICRO.,.METRE.))');
      d.tolerance('FLATNESS', d.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.01),${inch})`), d.on('top'));
      d.tolerance('ROUNDNESS', d.measure(8, '', micrometre), d.on('boss'));
      d.size(d.on('boss'), 'diameter', 16, d.range(-0.002, 0.001, inch));
    });
    expect(characteristics).toMatchObject([
      { tolerance: 0.254 },
      { type: 'circularity', tolerance: 0.008 },
      { nominal: 16, lower: -0.0508, upper: 0.0254 },
    ]);
  });

  it('keep their modifiers', () => {
    const { characteristics } = planOf((d) => {
      d.standard('ASME Y14.5');
      const [a, b, c] = [d.datumOn('A', 'base'), d.datumOn('B', 'hole1'), d.datumOn('C', 'hole2')];
      const [small, top] = [d.measure(0.1), d.on('top')];
      const unit = `GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT(${d.measure(25)})`;
      const area = (rest: string) => `GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT(${rest})`;
      const rows = [
        d.tolerance('FLATNESS', d.measure(0.3), top),
        d.tolerance('FLATNESS', small, top, [unit, area(`.RECTANGULAR.,${d.measure(10)}`)]),
      ];
      d.add(`GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',${rows})`);
      d.tolerance('FLATNESS', small, top, [unit, area('.CIRCULAR.,$')]);
      d.tolerance('PARALLELISM', small, top, [d.frame(a), modifiers('TANGENT_PLANE', 'FREE_STATE')]);
      d.tolerance('SURFACE_PROFILE', d.measure(1), top, [
        `UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE(${d.measure(0.25)})`,
      ]);
      const most = `GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE(${small})`;
      const blind = d.tolerance('PERPENDICULARITY', d.measure(0), d.on('blind'), [
        d.frame(a),
        modifiers(MMR),
        most,
      ]);
      d.add(
        `PROJECTED_ZONE_DEFINITION(${d.zone(blind, 'within a cylinder')},(),${d.aspect([])},${d.measure(30)})`,
      );
      const pair = [b, c].map((datum) => d.compartment(datum, [MMR], 'DATUM_REFERENCE_ELEMENT'));
      const common = d.system([
        d.compartment(a, ['ORIENTATION']),
        d.compartment(`COMMON_DATUM_LIST((${pair}))`),
      ]);
      d.tolerance('POSITION', small, d.on('boss'), [common, modifiers('SEPARATE_REQUIREMENT')]);
      d.tolerance('STRAIGHTNESS', small, d.size(d.on('boss'), 'diameter', 16, d.range(-0.1, 0)));
      d.tolerance('SURFACE_PROFILE', small, d.group([d.on('left')], 'ALL_AROUND_SHAPE_ASPECT'));
      d.property(
        d.tolerance('POSITION', small, d.on('hole3'), [d.frame(a, b)]),
        [d.words('SIM REQT 2')],
        'semantic text',
      );
    });
    expect(characteristics.slice(1, 10)).toMatchObject([
      { per: { length: 25, width: 10 } },
      { per: { diameter: 25 } },
      { tangentPlane: true, freeState: true },
      { unequal: 0.25 },
      { tolerance: 0, material: 'MMC', maxTolerance: 0.1, projected: 30, zone: 'diameter' },
      {
        separate: true,
        datums: [
          { datum: 'A', orientationOnly: true },
          { datum: 'B-C', material: 'MMC' },
        ],
      },
      { type: 'straightness', median: true },
      { allAround: true },
      { simultaneous: '2' },
    ]);
    // Out of the blind hole's open end, although its datum lies the other way.
    expect(characteristics[5].projectedToward![2]).toBeGreaterThan(20);
  });

  it('are read in the form from before AP242', () => {
    const plan = planOf((d) => {
      const hole = d.add(`SHAPE_ASPECT('','',${d.shape},.T.)`);
      d.property(hole, [d.face(AT.hole3)], '', 'SHAPE_REPRESENTATION');
      const second = d.add(
        `REFERENCED_MODIFIED_DATUM(2,${d.datumOn('B', 'hole1')},.LEAST_MATERIAL_CONDITION.)`,
      );
      const first = d.add(`DATUM_REFERENCE(1,${d.datumOn('A', 'base')})`);
      d.tolerance('POSITION', d.measure(0.2), hole, [
        `GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((${second},${first}))`,
        'MODIFIED_GEOMETRIC_TOLERANCE(.MAXIMUM_MATERIAL_CONDITION.)',
      ]);
    });
    expect(plan.characteristics).toMatchObject([
      { material: 'MMC', datums: ['A', { datum: 'B', material: 'LMC' }] },
    ]);
    expect(facesNamed(plan, plan.characteristics[0].feature)).toEqual(['hole3']);
  });

  it('find their faces from lines, outlines, rims, threads, axes and edges', () => {
    const plan = planOf((d) => {
      const [value, frame] = [d.measure(0.1), d.frame(d.datumOn('A', 'base'), d.datumOn('B', 'left'))];
      d.tolerance('STRAIGHTNESS', value, d.aspect([d.polyline([5, 0, 8], [75, 0, 8])]));
      d.tolerance('FLATNESS', value, d.aspect([d.circle([45, 20, 20], 4)]));
      const lines = [20, 50].map((x) => d.aspect([d.polyline([x, 0, 0], [x, 0, 20])]));
      d.tolerance('FLATNESS', value, d.group([d.on('front'), ...lines], 'BETWEEN_SHAPE_ASPECT'));
      const edges = [30, 38].map((x) => d.polyline([x, 28, 20], [x, 50, 20]));
      for (const curves of [
        [d.circle([32, 12, 20], 5)],
        [d.circle([12, 36, 20], 6)],
        [d.polyline([62, 12, -5], [62, 12, 25])],
        edges,
      ]) {
        d.tolerance('POSITION', value, d.aspect(curves), [frame]);
      }
    });
    const features = plan.characteristics.map(({ feature }) => feature!);
    expect(features.map((name) => facesNamed(plan, name).join())).toEqual([
      'front',
      'top',
      'front',
      'hole2',
      'blind',
      'hole3',
      'slotLeft,slotRight',
    ]);
    const [line, disc, strip] = features.map((name) => plan.features[name]);
    expect(line.line!.flat()).toEqual([5, 0, 8, 75, 0, 8]);
    for (const [x, y] of disc.area!) expect(Math.hypot(x - 45, y - 20)).toBeCloseTo(4, 5);
    expect(strip.area!.map(([x, , z]) => `${x} ${z}`)).toEqual(['20 20', '50 20', '50 0', '20 0']);
  });

  it('hold all over, or wherever nothing else does', () => {
    const plan = planOf((d) => {
      d.tolerance('FLATNESS', d.measure(0.1), d.on('top'));
      d.tolerance('SURFACE_PROFILE', d.measure(2), d.shape);
      const general = d.tolerance('SURFACE_PROFILE', d.measure(1), d.shape, [
        d.frame(d.datumOn('A', 'base')),
      ]);
      d.add(`GEOMETRIC_TOLERANCE_AUXILIARY_CLASSIFICATION(.UNLESS_OTHERWISE_SPECIFIED.,${general})`);
    });
    expect(plan.characteristics[1].allOver).toBe(true);
    expect(facesNamed(plan, plan.characteristics[2].feature)).toEqual(Object.keys(AT).slice(2));
  });
});

describe('datum targets', () => {
  it('are points, lines, circles, rectangles and areas', () => {
    const plan = planOf((d) => {
      const floor = d.add(`DATUM_TARGET('','area',${d.shape},.T.,'A5')`);
      d.add(`GEOMETRIC_ITEM_SPECIFIC_USAGE('','',${floor},${d.representation},${d.face(AT.floor)})`);
      const a = d.datum('A', [
        d.target('point', '1', d.axes([5, 45, 0])),
        d.target('line', '2', d.axes([10, 25, 0], [1, 0, 0], [0, 0, 1]), { length: 30 }),
        d.target('circle', '3', d.axes([70, 40, 0]), { diameter: 6 }),
        d.target('rectangle', '4', d.axes([45, 5, 0], [0, 0, 1], [0, 1, 0]), { length: 6, width: 4 }),
        floor,
      ]);
      d.datum('B', [d.target('circle', '1', d.axes([45, 25, 90]), { diameter: 6 })]);
      d.tolerance('SURFACE_PROFILE', d.measure(1), d.on('top'), [d.frame(a)]);
    });
    expect(plan.datums.A).toEqual({
      targets: [
        { name: 'A1', shape: 'point', at: [5, 45, 0] },
        {
          name: 'A2',
          shape: 'line',
          points: [
            [10, 25, 0],
            [40, 25, 0],
          ],
        },
        { name: 'A3', shape: 'circle', at: [70, 40, 0], diameter: 6 },
        { name: 'A4', shape: 'rectangle', at: [45, 5, 0], direction: [0, 1, 0], length: 6, width: 4 },
        { name: 'A5', shape: 'area', feature: expect.any(String) },
      ],
    });
    expect(plan.datums.B).toEqual(because(/B1 is not on the part/));
  });
});

describe('dimensions', () => {
  it('take limits in each way that they are written', () => {
    const { characteristics } = planOf((d) => {
      const boss = d.on('boss');
      d.size(boss, 'diameter', 16, "LIMITS_AND_FITS('G','shaft','IT6','')");
      d.size(boss, 'diameter', 16, undefined, [
        d.measure(16.2, 'upper limit'),
        d.measure(15.9, 'lower limit'),
      ]);
      d.size(boss, 'diameter', 16, d.range(0.05, 0.05), [d.words('least squares association criteria')]);
      d.size(boss, 'diameter', 16, d.range(15.9, 16.2));
      const qualified = `QUALIFIED_REPRESENTATION_ITEM((${d.add("TYPE_QUALIFIER('maximum')")}))`;
      d.dimension(`DIMENSIONAL_SIZE(${boss},'radius')`, [
        d.measure(8, 'nominal value', d.millimetre, [qualified]),
      ]);
      d.dimension(
        `DIMENSIONAL_SIZE(${d.on('slotLeft', 'slotRight')},'thickness')`,
        [d.measure(8)],
        d.range(0, 0.1),
        'envelope requirement',
      );
      const angle = `ANGULAR_LOCATION('','',${d.on('top')},${d.on('left')},.EQUAL.)`;
      d.dimension(angle, [d.measure(90, '', d.degree)], d.range(-0.5, 0.5, d.degree));
    });
    expect(characteristics).toMatchObject([
      { fit: 'g6', lower: -0.017, upper: -0.006 },
      { nominal: 16, lower: -0.1, upper: 0.2 },
      { lower: -0.05, upper: 0.05, size: 'least-squares' },
      { lower: -0.1, upper: 0.2 },
      { type: 'radius', nominal: 8, upper: 0 },
      { type: 'width', envelope: true },
      { type: 'angle', nominal: 90, lower: -0.5 },
    ]);
    expect(characteristics[4].lower).toBeUndefined();
  });

  it('run the way that gives their value', () => {
    const plan = planOf((d) => {
      d.location(d.on('hole1'), d.on('boss'), 24);
      d.location(d.on('hole1'), d.on('boss'), 50, [d.axes([0, 0, 0])]);
      const [left, right] = [0, 80].map((x) => d.aspect([d.polyline([x, 0, 0], [x, 50, 0])]));
      d.location(left, right, 80);
      // The hole's depth from its rim, which equals its diameter.
      d.location(d.aspect([d.circle([12, 36, 20], 5)]), d.on('floor'), 10);
    });
    const [across, along, length, depth] = plan.characteristics;
    expect([across.direction, along.direction]).toEqual([
      [0, 1, 0],
      [1, 0, 0],
    ]);
    expect([length.feature, length.to].flatMap((name) => facesNamed(plan, name))).toEqual(['left', 'right']);
    expect([depth.feature, depth.to].flatMap((name) => facesNamed(plan, name))).toEqual(['top', 'floor']);
  });

  it('are counted, and not listed, where they set no limits', () => {
    const { plan, warnings } = fixture.read(
      fixture.write((d) => {
        d.standard('ISO 8015, general tolerances ISO 2768-mK');
        d.size(d.on('boss'), 'diameter', 16, undefined, [d.words('theoretical')]);
        d.size(d.on('hole1', 'hole2'), 'diameter', 10, d.range(0, 0.1));
        d.size(d.on('hole1'), 'diameter', 10);
        d.size(d.on('hole3'), 'diameter', 10);
      }),
    );
    expect(plan).toMatchObject({ standard: 'ISO', settings: { generalTolerance: 'm' } });
    expect(plan!.characteristics.map(({ feature }) => facesNamed(plan!, feature).join())).toEqual([
      'hole1,hole2',
      'hole3',
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^2 dimensions set no limits/)]);
  });
});

describe('what cannot be measured', () => {
  it('is listed with its reason', () => {
    const { characteristics } = planOf((d) => {
      const [value, a, b] = [d.measure(0.1), d.datumOn('A', 'base'), d.datumOn('B', 'hole1')];
      d.tolerance('FLATNESS', value, d.aspect([]));
      d.tolerance('FLATNESS', '$', d.on('top'));
      d.tolerance('FLATNESS', d.measure(-1), d.on('top'));
      d.tolerance('FLATNESS', value, d.on('top'), [modifiers('NOT_CONVEX')]);
      d.tolerance('PERPENDICULARITY', value, d.aspect([d.circle([32, 12, 20], 5)]), [d.frame(a)]);
      d.tolerance('POSITION', value, d.on('boss'), [
        d.system([d.compartment(a), d.compartment(b, ['TRANSLATION'])]),
      ]);
      d.tolerance('POSITION', value, d.on('boss'), [d.system([d.compartment(a), '#999999'])]);
      d.zone(d.tolerance('SURFACE_PROFILE', '$', d.on('top')), 'non uniform');
      d.size(d.on('hole1'), 'diameter', 12, d.range(-0.1, 0.1));
      d.size(d.on('hole1', 'boss'), 'diameter', 10, d.range(-0.1, 0.1));
      d.size(d.on('boss'), 'radius', 8, d.range(-0.1, 0.1), [d.words('controlled radius')]);
      d.size(d.on('boss'), 'diameter', 16, "LIMITS_AND_FITS('q','shaft','6','')");
      d.add("CYLINDRICITY_TOLERANCE('',=)");
      d.add(`BASIC_ROUND_HOLE('','',$,$,$,${value},${d.add(d.range(0, 0.1))},.T.)`);
    });
    // prettier-ignore
    expect(characteristics).toMatchObject([
      /no geometry/, /no value/, /"tolerance" that is not valid/, /"not convex"/, /which face is meant/, /datum B .*"translation"/,
      /names no datum/, /non-uniform/, /faces give 10/, /No size/, /"controlled radius"/, /no class q6/, /malformed/, /hole definition/,
    ].map(because));
    expect(characteristics[12].type).toBe('cylindricity');
  });

  it('is said of a file with only graphic PMI', () => {
    const picture = fixture.write((d) => d.add("ANNOTATION_CURVE_OCCURRENCE('flatness',(),$)"));
    expect(fixture.read(picture)).toEqual({
      plan: null,
      warnings: [expect.stringMatching(/only graphic PMI/)],
    });
    expect(fixture.read(fixture.write(() => {}))).toEqual({ plan: null, warnings: [] });
  });
});
