// A block with holes, a slot and a boss, to which tests add AP242 PMI of their own.
import { PmiWriter, real, sourceOf, type Ref } from '../scripts/samples/pmi-writer';
import { readPmi, type Pmi } from '../src/engine/cad/pmi/read-pmi';
import type { PmiSource } from '../src/engine/cad/pmi/source';
import { StepFile } from '../src/engine/cad/step/step-file';
import type { Vec3 } from '../src/engine/math/vec3';
import { loadNodeKernel } from '../workers/kernel-node';
import { stepOf, type Build } from './cad';

/** 80 × 50 × 20, with three through holes and a blind one of ⌀10, a slot 8 wide, and a ⌀16 boss. */
export const block: Build = (make) =>
  make.cut(
    make.fuse(make.box([0, 0, 0], [80, 50, 20]), make.cylinder([62, 36, 20], [62, 36, 30], 16)),
    ...[12, 32, 62].map((x) => make.cylinder([x, 12, -1], [x, 12, 21], 10)),
    make.cylinder([12, 36, 10], [12, 36, 21], 10),
    make.box([30, 28, 12], [38, 51, 21]),
  );

/** A point on each face. */
// prettier-ignore
export const AT = {
  base: [40, 25, 0], top: [45, 20, 20], front: [40, 0, 10], left: [0, 25, 10], right: [80, 25, 10],
  hole1: [17, 12, 10], hole2: [37, 12, 10], hole3: [67, 12, 10], blind: [17, 36, 15], floor: [12, 36, 10],
  slotLeft: [30, 40, 16], slotRight: [38, 40, 16], boss: [70, 36, 25],
} as const satisfies Record<string, Vec3>;

export type FaceName = keyof typeof AT;

export class Drawing extends PmiWriter {
  on(...names: FaceName[]): Ref {
    return this.feature(names.map((name) => AT[name]));
  }

  datumOn(letter: string, ...names: FaceName[]): Ref {
    const faces = names.map((name) => this.face(AT[name]));
    return this.datum(letter, [this.aspect(faces, 'DATUM_FEATURE')]);
  }

  /** A frame of datums without modifiers. */
  frame(...datums: Ref[]): string {
    return this.system(datums.map((datum) => this.compartment(datum)));
  }

  point(point: Vec3): Ref {
    return this.add(`CARTESIAN_POINT('',(${point.map(real)}))`);
  }

  axes(origin: Vec3, z: Vec3 = [0, 0, 1], x: Vec3 = [1, 0, 0]): Ref {
    const [axis, reference] = [z, x].map((each) => this.add(`DIRECTION('',(${each.map(real)}))`));
    return this.add(`AXIS2_PLACEMENT_3D('orientation',${this.point(origin)},${axis},${reference})`);
  }

  polyline(...points: Vec3[]): Ref {
    return this.add(`POLYLINE('',(${points.map((point) => this.point(point))}))`);
  }

  circle(centre: Vec3, radius: number): Ref {
    return this.add(`CIRCLE('',${this.axes(centre)},${real(radius)})`);
  }

  words(text: string): Ref {
    return this.add(`DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','${text}')`);
  }

  property(owner: Ref, items: Ref[], name = '', type = 'REPRESENTATION'): void {
    const property = this.add(`PROPERTY_DEFINITION('${name}','',${owner})`);
    const representation = this.add(`${type}('',(${items}),${this.context})`);
    this.add(`PROPERTY_DEFINITION_REPRESENTATION(${property},${representation})`);
  }

  target(shape: string, id: string, axes: Ref, sizes: Record<string, number> = {}): Ref {
    const target = this.add(`PLACED_DATUM_TARGET_FEATURE('','${shape}',${this.shape},.T.,'${id}')`);
    const measures = Object.entries(sizes).map(([name, value]) => this.measure(value, `target ${name}`));
    this.property(target, [axes, ...measures], '', 'SHAPE_REPRESENTATION_WITH_PARAMETERS');
    return target;
  }

  size(aspect: Ref, name: string, nominal: number, range?: string, more: Ref[] = []): Ref {
    const items = [this.measure(nominal, 'nominal value'), ...more];
    return this.dimension(`DIMENSIONAL_SIZE(${aspect},'${name}')`, items, range);
  }

  location(from: Ref, to: Ref, nominal: number, more: Ref[] = []): Ref {
    const items = [this.measure(nominal, 'nominal value'), ...more];
    return this.dimension(
      `DIMENSIONAL_LOCATION('linear distance','',${from},${to})`,
      items,
      this.range(-0.1, 0.1),
    );
  }
}

export interface Fixture {
  source: PmiSource;
  write(draw: (drawing: Drawing) => void): string;
  /** The kernel has read the faces once, and is not run again. */
  read(text: string): Pmi;
}

export async function fixtureOf(build: Build = block): Promise<Fixture> {
  const step = await stepOf(build);
  const source = await sourceOf(await loadNodeKernel(), step);
  return {
    source,
    write(draw) {
      const drawing = new Drawing(step, source);
      draw(drawing);
      return drawing.text;
    },
    read: (text) => readPmi({ ...source, step: new StepFile(text, 'part.step') }),
  };
}
