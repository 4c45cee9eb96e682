import { describe, expect, it } from 'vitest';
import { volumeOf } from '../../../test/cad';
import type { Kernel } from '../cad/kernel';
import { unwatched } from '../job';
import { openCad } from './open-cad';

const noKernel: Kernel = { run: () => Promise.reject(new Error('A tessellation needs no kernel.')) };

/** A box of 1 × 2 × 3 inches: its sides are one strip, wound inward, its top a fan, and its bottom two triangles. */
const BOX = `
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);
#3=(CONVERSION_BASED_UNIT('INCH',#2)LENGTH_UNIT()NAMED_UNIT(*));
#4=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#3))REPRESENTATION_CONTEXT('',''));
#5=COORDINATES_LIST('',8,((0.,0.,0.),(1.,0.,0.),(1.,2.,0.),(0.,2.,0.),(0.,0.,3.),(1.,0.,3.),(1.,2.,3.),(0.,2.,3.)));
#6=COMPLEX_TRIANGULATED_FACE('',#5,8,((-1.,-1.,0.),(1.,-1.,0.),(1.,1.,0.),(-1.,1.,0.),(-1.,-1.,0.),(1.,-1.,0.),(1.,1.,0.),(-1.,1.,0.)),$,(),((1,5,2,6,3,7,4,8,1,5)),());
#7=COMPLEX_TRIANGULATED_FACE('',#5,4,(),$,(5,6,7,8),(),((1,2,3,4)));
#8=TRIANGULATED_FACE('',#5,4,((0.,0.,-1.)),$,(1,2,3,4),((1,3,2),(1,4,3)));
#9=TESSELLATED_SOLID('',(#6,#7,#8),$);
#10=TESSELLATED_SHAPE_REPRESENTATION('',(#9),#4);`;
const VOLUME = 6 * 25.4 ** 3;

function open(data: string) {
  const text = `ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`;
  return openCad(noKernel, new TextEncoder().encode(text), 'box.step', {}, unwatched);
}

describe('a STEP file with only a tessellation', () => {
  it('opens as a mesh, in its unit and facing outward', async () => {
    const { part, fileUnit, warnings } = await open(BOX);
    expect([part.kind, part.faces.length, fileUnit]).toEqual(['mesh', 6, 'in']);
    expect(volumeOf(part)).toBeCloseTo(VOLUME, 6);
    expect(warnings).toEqual([expect.stringMatching(/only a tessellation/)]);
  });

  it('places each use of a part', async () => {
    const use = (id: number, x: number) => `
      #${id}=CARTESIAN_POINT('',(${x}.,0.,0.));#${id + 1}=AXIS2_PLACEMENT_3D('',#${id},$,$);
      #${id + 2}=ITEM_DEFINED_TRANSFORMATION('','',#21,#${id + 1});
      #${id + 3}=(REPRESENTATION_RELATIONSHIP('','',#10,#11)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#${id + 2})SHAPE_REPRESENTATION_RELATIONSHIP());`;
    const { part } = await open(`${BOX}#11=SHAPE_REPRESENTATION('',(),#4);${use(20, 1)}${use(30, 10)}`);
    expect(volumeOf(part)).toBeCloseTo(2 * VOLUME, 6);
    expect([part.bounds.min[0], part.bounds.max[0]]).toEqual([0, 254]);
  });

  it('keeps its semantic PMI', async () => {
    const { plan } = await open(
      `${BOX}#11=SHAPE_ASPECT('','',$,.T.);#12=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#11,#10,#7);#13=FLATNESS_TOLERANCE('','',#2,#11);`,
    );
    expect(plan!.features[plan!.characteristics[0].feature!].at.map(([, , z]) => z)).toEqual([76.2]);
  });

  it('is refused with a corner that it does not list', async () => {
    await expect(open(BOX.replace('(1,4,3)', '(1,4,9)'))).rejects.toThrow(/box\.step is damaged: entity #8/);
  });
});
