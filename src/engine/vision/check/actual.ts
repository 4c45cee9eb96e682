import { solvePositive } from '../../math/cholesky';
import { footOn, mapped, type Curve, type Round } from '../curve';
import { crossingNear, kinkAt, touching } from '../junction';
import { DEFINITIONS, readerOf } from '../model/constraints';
import { Span } from '../model/equations';
import { geometryOf, isJudged, type Constraint, type Geometry, type Model } from '../model/model';
import {
  apart,
  around,
  AT_REST,
  between,
  carrying,
  extentOf,
  mean,
  mover,
  plus,
  type Point,
  type Pose,
} from '../plane';
import { TANGENT } from './match';

/** The whole lines and circles that were fitted, by the element's name. One that is absent was not measured. */
export type Fitted = Map<string, Curve>;

const NOWHERE: Point = [NaN, NaN];

/** Gives the geometry of fitted curves: each node is a centre, or lies where its two elements meet. NaN marks what cannot be told. */
export function actualGeometry(model: Model): (fitted: Fitted) => Geometry {
  const nominal = geometryOf(model);

  const rules = new Map<string, (curve: Geometry['curve']) => Point>();
  for (const { elements } of model.contours) {
    elements.forEach((element, k) => {
      if (element.type !== 'line' && !rules.has(element.centre))
        rules.set(element.centre, (curve) => (curve(element.id) as Round).centre);
      if (element.type === 'circle') return;
      const [before, near] = [around(elements, k - 1).id, nominal.node(element.from)];
      const [a, b] = [nominal.curve(before), nominal.curve(element.id)];
      const smooth = Math.abs(kinkAt(a, b, near)) < TANGENT;
      const seamless =
        smooth &&
        (a.type === 'line'
          ? b.type === 'line'
          : b.type !== 'line' && apart(a.centre, b.centre) < 1e-3 * a.radius);
      rules.set(element.from, (curve) => {
        const [first, second] = [curve(before), curve(element.id)];
        if (seamless) return NOWHERE;
        if (!smooth) return crossingNear(first, second, near) ?? NOWHERE;
        // On the line, where there is one, since that is known far better than a short arc.
        const { point } = touching(first, second);
        return first.type === 'line' || second.type === 'line'
          ? point
          : between(footOn(first, point), footOn(second, point));
      });
    });
  }
  return (fitted) => {
    const curve = (id: string): Curve => fitted.get(id)!;
    return { curve, node: (id) => rules.get(id)!(curve) };
  };
}

export function movedGeometry({ node, curve }: Geometry, pose: Pose): Geometry {
  const move = mover(pose);
  return { node: (id) => move(node(id)), curve: (id) => mapped(curve(id), move) };
}

/** The model's frame: the constraints, three at most, that place the part and say nothing of its shape. */
export class Frame {
  readonly constraints: Constraint[];
  private readonly pivot: Point;
  private readonly size: number;
  private readonly readers;

  constructor(model: Model) {
    const nominal = geometryOf(model);
    this.pivot = mean(Object.values(model.nodes));
    this.size = extentOf(Object.values(model.nodes)) || 1;
    const span = new Span(1e-3);
    const placed = model.constraints.filter(({ type }) => DEFINITIONS[type].placed);
    // A coordinate must hold the part before a length may, and a toleranced one is left to be judged if another will do.
    const rank = (each: Constraint): number =>
      2 * +isJudged(each) + +(each.of.length > 1 && each.value !== 0);
    this.constraints = placed
      .sort((a, b) => rank(a) - rank(b))
      .filter((each) => span.add(this.slopeOf(readerOf(each, nominal), nominal, [0, 0, 0])));
    this.readers = this.constraints.map((each) => readerOf(each, nominal));
  }

  private poseOf([x, y, turn]: ArrayLike<number> & Iterable<number>): Pose {
    return carrying(this.pivot, plus(this.pivot, [x, y]), turn / this.size);
  }

  private slopeOf(
    read: (geometry: Geometry) => number[],
    geometry: Geometry,
    motion: number[],
  ): Float64Array {
    const step = 1e-5 * this.size;
    const at = (axis: number, change: number): number =>
      read(movedGeometry(geometry, this.poseOf(motion.with(axis, motion[axis] + change))))[0];
    return Float64Array.from([0, 1, 2], (axis) => (at(axis, step) - at(axis, -step)) / (2 * step)).map(
      (value) => (Math.abs(value) < 1e-6 ? 0 : value),
    );
  }

  /** The least motion that makes a geometry meet the frame's constraints. Null if a node that they need is unknown. */
  poseFor(geometry: Geometry): Pose | null {
    if (this.readers.length === 0) return AT_REST;
    let motion = [0, 0, 0];
    for (let pass = 0; pass < 12; pass++) {
      const misses = Float64Array.from(
        this.readers,
        (read) => -read(movedGeometry(geometry, this.poseOf(motion)))[0],
      );
      if (misses.every((miss) => Math.abs(miss) < 1e-10 * this.size)) return this.poseOf(motion);
      const slopes = this.readers.map((read) => this.slopeOf(read, geometry, motion));
      const square = Float64Array.from(
        slopes.flatMap((a) => slopes.map((b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2])),
      );
      if (!solvePositive(square, misses)) break;
      motion = motion.map((value, axis) =>
        slopes.reduce((sum, slope, k) => sum + slope[axis] * misses[k], value),
      );
    }
    return null;
  }
}
