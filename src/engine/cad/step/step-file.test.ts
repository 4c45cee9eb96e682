import { describe, expect, it } from 'vitest';
import { distance } from '../../math/vec3';
import { polylineOf } from './curves';
import { StepFile } from './step-file';

const fileOf = (data: string) =>
  new StepFile(`ISO-10303-21;HEADER;ENDSEC;DATA;\n${data}\nENDSEC;END-ISO-10303-21;`, 'part.step');

describe('the exchange structure', () => {
  it('reads complex instances, comments, typed values and broken lines', () => {
    const file = fileOf(
      `/* #9=GONE(); */ #1 = ( A('x;y') /* ) */ B(LENGTH_MEASURE(1.\r\n5E1), (#2, $), .T.) );\n#2=c(*);`,
    );
    const entity = file.get(1)!;
    expect([entity.types, file.idsOf('GONE'), file.idsOf('C')]).toEqual([['A', 'B'], [], [2]]);
    expect([entity.as('A').text(0), entity.as('B').number(0), entity.keywords()]).toEqual(['x;y', 15, ['T']]);
    expect(file.users(file.get(2)!, 'B')).toEqual([entity]);
  });

  it('reads the escapes in strings', () => {
    const text = String.raw`#1=A('it''s \X2\23002316\X0\ \X\B0 \S\D \X4\0001F600\X0\ a\\b');`;
    expect(fileOf(text).get(1)!.text(0)).toBe("it's ⌀⌖ ° Ä 😀 a\\b");
  });

  it('loses only the instance that is malformed', () => {
    const file = fileOf(`#1=A(${'('.repeat(100_000)});#2=A(1 2);#3=A(3);`);
    expect(file.all('A').map(({ id }) => id)).toEqual([3]);
  });
});

describe('curves', () => {
  const file = fileOf(`
    #1=CARTESIAN_POINT('',(0.,0.,0.));#2=AXIS2_PLACEMENT_3D('',#1,$,$);#3=CIRCLE('',#2,2.);
    #4=TRIMMED_CURVE('',#3,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(90.)),.F.,.PARAMETER.);
    #5=CARTESIAN_POINT('',(2.,0.,0.));#6=CARTESIAN_POINT('',(2.,2.,0.));#7=CARTESIAN_POINT('',(0.,2.,0.));
    #8=(B_SPLINE_CURVE(2,(#5,#6,#7),.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)RATIONAL_B_SPLINE_CURVE((1.,${Math.SQRT1_2},1.))REPRESENTATION_ITEM(''));
    #9=COMPOSITE_CURVE('',(#9,#9),.F.);`);

  it.each([
    { id: 4, turns: 3 / 4 },
    { id: 8, turns: 1 / 4 },
  ])('follows $turns of a circle', ({ id, turns }) => {
    const line = polylineOf(file.get(id), Math.PI / 180);
    for (const point of line) expect(Math.hypot(...point)).toBeCloseTo(2, 12);
    expect(distance(line.at(-1)!, [0, 2, 0])).toBeLessThan(1e-12);
    expect(line.slice(1).reduce((sum, point, i) => sum + distance(point, line[i]), 0)).toBeCloseTo(
      4 * Math.PI * turns,
      2,
    );
  });

  it('gives nothing for one that is made of itself', () => {
    expect(polylineOf(file.get(9), 1)).toEqual([]);
  });
});
