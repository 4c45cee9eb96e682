import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readText } from '../../../../test/cad';
import { inspect, viewInPlace } from '../../../../test/inspection';
import { AT, block, fixtureOf } from '../../../../test/pmi-fixture';
import { drawPlate } from '../../../../test/pmi-plate';
import { InputError } from '../../errors';
import { seededRandom } from '../../math/random';
import { dot } from '../../math/vec3';
import { faceAt } from '../../plan/feature';
import { parsePlan, writePlan } from '../../plan/parse-plan';
import type { Plan } from '../../plan/plan';
import { frameProblem } from '../../plan/sense';
import { decodeModel } from '../model-file';

const fixture = await fixtureOf();
const { part } = fixture.source;

describe('a whole file', () => {
  it('shows a shifted hole in that hole’s callouts alone', async () => {
    const { part, plan } = await readText(fixture.write(drawPlate));
    const hole = faceAt(part, AT.hole3, '');
    const fault = ([x, y]: readonly number[], face: number) =>
      face === hole ? dot([0.12, -0.05, 0], [(62 - x) / 5, (12 - y) / 5, 0]) : 0;
    const results = await inspect(part, plan!, viewInPlace(part, { count: 20_000, fault }), {
      filter: 'none',
    });
    const expected = [0, 0, 0, 2 * 0.13, 0, 0, 0, 10, 50.12];
    expect(results.map(({ value }) => value)).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  it('scales its tolerances with it where its unit is overridden', async () => {
    const { plan, part } = await readText(fixture.write(drawPlate), { units: 'cm' });
    expect(plan!.characteristics[0].tolerance).toBe(0.5);
    expect(plan!.features[plan!.characteristics[5].feature!].line!.flat()).toEqual([50, 0, 80, 750, 0, 80]);
    expect(plan!.characteristics.map((each) => frameProblem(part, plan!, each)).join('')).toBe('');
  });

  it('gives each use of a component its own callouts and datums', async () => {
    const assembly = await fixtureOf((make, oc) => {
      const [one, turn, both] = [block(make, oc), new oc.gp_Trsf_1(), new oc.TopoDS_Compound()];
      turn.SetValues(0, -1, 0, 200, 1, 0, 0, 0, 0, 0, 1, 5);
      const builder = new oc.BRep_Builder();
      builder.MakeCompound(both);
      for (const each of [one, one.Moved(new oc.TopLoc_Location_2(turn), false)]) builder.Add(both, each);
      return both;
    });
    const plan = assembly.read(assembly.write(drawPlate)).plan!;
    expect(plan.characteristics).toHaveLength(18);
    expect(plan.characteristics[11]).toMatchObject({ datums: ['A.2'], composite: '11' });
    expect(plan.features[plan.characteristics[14].feature!].line!.flat()).toEqual([200, 5, 13, 200, 75, 13]);
    for (const each of plan.characteristics)
      expect(frameProblem(assembly.source.part, plan, each)).toBeUndefined();
  });

  it('is in the flange sample as its model holds it', async () => {
    const file = (name: string) =>
      readFileSync(new URL(`../../../../public/samples/flange.${name}`, import.meta.url));
    const { plan, warnings } = await readText(file('step').toString());
    expect(warnings).toEqual([]);
    expect(plan!.characteristics).toHaveLength(13);
    expect(decodeModel(file('model'))!.plan).toEqual(plan);
  });

  it('ends in a sound plan or a clear refusal, however it is damaged', () => {
    const random = seededRandom(5);
    const below = (count: number) => Math.floor(random() * count);
    const text = fixture.write(drawPlate);
    const tokens = text.match(/#\d+|'[^']*'|[\w.+-]+|[^]/g)!;
    const start = tokens.indexOf('PLANE_ANGLE_MEASURE_WITH_UNIT');
    const references = [...tokens.keys()].filter((i) => i > start && tokens[i][0] === '#');
    const junk = [
      '',
      '(',
      ')',
      "'",
      ';',
      '/*',
      '$',
      '*',
      '=',
      '#0',
      '1E999',
      '-1.',
      '0.',
      '()',
      '.T.',
      '\\X2\\',
      '('.repeat(5000),
    ];
    let plans = 0;
    for (let run = 0; run < Number(process.env.FUZZ_RUNS ?? 300); run++) {
      const damaged = [...tokens];
      for (let edits = 1 + below(8); edits > 0; edits--) {
        const at = run % 4 ? start + below(tokens.length - start) : below(tokens.length);
        // A rewired reference keeps the syntax, and makes cycles and entities of the wrong type.
        if (run % 2)
          damaged[references[below(references.length)]] = tokens[references[below(references.length)]];
        else damaged[at] = below(2) ? junk[below(junk.length)] : tokens[below(tokens.length)];
      }
      let plan: Plan | null = null;
      try {
        ({ plan } = fixture.read(damaged.join('')));
      } catch (error) {
        if (!(error instanceof InputError && /cut off/.test(error.message))) throw error;
      }
      if (!plan) continue;
      plans++;
      for (const each of parsePlan(writePlan(plan), `run ${run}`).characteristics)
        frameProblem(part, plan, each);
    }
    expect(plans).toBeGreaterThan(240);
  });
});
