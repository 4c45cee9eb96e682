import { InputError } from '../../errors';
import { DEGREE } from '../../units';
import {
  areaOf,
  headingAt,
  lengthOf,
  movedChain,
  pointOn,
  polygonOf,
  reversed,
  sweepOf,
  type Curve,
  type Line,
} from '../curve';
import { kinkAt } from '../junction';
import { apart, around, bearing, boxOf, carrying, encloses, extentOf, least, minus, TURN } from '../plane';
import { DEFINITIONS } from './constraints';
import { MAX_ELEMENTS } from './model-file';
import { EMPTY_MODEL, withContours, type Model } from './model';
import { completed } from './propose';
import { solveModel } from './solve';

export type Open = Exclude<Curve, { type: 'circle' }>;

/** Joins curves end to end, turning them as needed. Those that close no loop are left over. */
export function loopsOf(curves: Curve[], gap: number): { loops: Curve[][]; left: Open[] } {
  const loops: Curve[][] = curves.filter(({ type }) => type === 'circle').map((circle) => [circle]);
  const same = (a: Open, b: Open): boolean =>
    Math.abs(lengthOf(a) - lengthOf(b)) <= 2 * gap && apart(pointOn(a, 0.5), pointOn(b, 0.5)) <= gap;
  let pool = curves.filter((curve): curve is Open => curve.type !== 'circle' && lengthOf(curve) > gap);
  pool = pool.filter((curve, k) => !pool.slice(0, k).some((other) => same(curve, other)));
  const left: Open[] = [];
  // Leaders and centre lines have a loose end.
  for (let count = -1; count !== left.length;) {
    count = left.length;
    const ends = pool.flatMap(({ from, to }) => [from, to]);
    const dangles = ({ from, to }: Open): boolean =>
      [from, to].some((end) => ends.filter((other) => apart(end, other) <= gap).length < 2);
    left.push(...pool.filter(dangles));
    pool = pool.filter((curve) => !left.includes(curve));
  }
  while (pool.length > 0) {
    const chain = [pool.shift()!];
    while (apart(chain[0].from, chain.at(-1)!.to) > gap) {
      const end = chain.at(-1)!.to;
      const at = pool.findIndex(({ from, to }) => Math.min(apart(from, end), apart(to, end)) <= gap);
      if (at < 0) break;
      const [next] = pool.splice(at, 1);
      chain.push(apart(next.from, end) <= gap ? next : (reversed(next) as Open));
    }
    if (apart(chain[0].from, chain.at(-1)!.to) <= gap) loops.push(chain);
    else left.push(...chain);
  }
  // A loop that is drawn twice counts once.
  const keyOf = (loop: Curve[]): string =>
    JSON.stringify(boxOf(polygonOf(loop)), (_, value) =>
      typeof value === 'number' ? Math.round(value / gap) : value,
    );
  return { loops: [...new Map(loops.map((loop) => [keyOf(loop), loop])).values()], left };
}

/** Joins neighbours that lie on one line or circle, since no image could show where they meet. */
export function fused(chain: Curve[], gap: number): Curve[] {
  const continues = (a: Curve, b: Curve): boolean =>
    a.type === 'line' && b.type === 'line'
      ? Math.abs(kinkAt(a, b, a.to)) * Math.min(lengthOf(a), lengthOf(b)) <= gap &&
        Math.abs(kinkAt(a, b, a.to)) < DEGREE
      : a.type === 'arc' && b.type === 'arc' && a.turn === b.turn && apart(a.centre, b.centre) <= 10 * gap;
  const first = chain.findIndex((curve, k) => !continues(around(chain, k - 1), curve));
  const [any] = chain;
  if (first < 0)
    return any.type === 'arc'
      ? [{ type: 'circle', centre: any.centre, radius: any.radius, turn: any.turn }]
      : chain;
  const joined: Curve[] = [];
  for (let k = first; k < first + chain.length; k++) {
    const [last, curve] = [joined.at(-1), around(chain, k)];
    if (last && continues(last, curve))
      joined[joined.length - 1] = { ...(last as Open), to: (curve as Open).to };
    else joined.push(curve);
  }
  return joined;
}

/** How many loops lie round each. */
export function depthsOf(loops: Curve[][]): number[] {
  const polygons = loops.map((loop) => polygonOf(loop, 0.02));
  const areas = loops.map((loop) => Math.abs(areaOf(loop)));
  return loops.map(
    (loop, k) =>
      polygons.filter((polygon, other) => areas[other] > areas[k] && encloses(polygon, pointOn(loop[0], 0.4)))
        .length,
  );
}

/** An outline and its holes as a model with a complete set of dimensions. */
export function modelOfChains(chains: Curve[][], name: string, closeness?: number): Model {
  const count = chains.flat().length;
  if (count > MAX_ELEMENTS)
    throw new InputError(`${name} has ${count} lines and arcs, and a model holds at most ${MAX_ELEMENTS}.`);
  const model = completed(withContours(EMPTY_MODEL, chains), closeness);
  // A tenth of a micrometre, and a thousandth of a degree, are below what any drawing means.
  const constraints = model.constraints.map((each) => ({
    ...each,
    value: +each.value.toFixed(each.type === 'angle' ? 3 : 4) + 0,
  }));
  return solveModel({ ...model, constraints }).model;
}

/** Lays the longest side along the bottom, and the part against the two axes. */
export function squared(chains: Curve[][], mirror: boolean): Curve[][] {
  const upright = chains.map((chain) => movedChain(chain, carrying([0, 0], [0, 0], 0, mirror)));
  const base = least(
    upright[0].filter((curve): curve is Line => curve.type === 'line'),
    (line) => -lengthOf(line) * (1 + 0.01 * headingAt(line, line.from)[0]),
  );
  const turned = upright.map((chain) =>
    movedChain(chain, carrying([0, 0], [0, 0], base ? -bearing(minus(base.to, base.from)) : 0)),
  );
  const [rim] = turned[0];
  const origin =
    rim.type !== 'line' && sweepOf(rim) === TURN ? rim.centre : boxOf(polygonOf(turned[0], 0.002)).min;
  return turned.map((chain) => movedChain(chain, carrying(origin, [0, 0], 0)));
}

/**
 * From a photograph of a good part, with `pixel` millimetres to a pixel. Lengths are rounded to what the image
 * can show, and an angle that it cannot tell from a whole degree becomes that.
 */
export function modelOfPhotograph(chains: Curve[][], pixel: number, name: string): Model {
  if (chains.some((chain) => chain.length === 0))
    throw new InputError(`${name} has a contour that is too small to make a model from.`);
  const upright = squared(chains, true);
  const model = modelOfChains(upright, name, Math.max(pixel, 0.003 * extentOf(polygonOf(upright[0]))));
  const decimals = Math.max(0, Math.ceil(-Math.log10(pixel)));
  const constraints = model.constraints.map((constraint) => {
    const { type } = constraint;
    const value = DEFINITIONS[type].placed && Math.abs(constraint.value) < pixel ? 0 : constraint.value;
    const whole =
      type === 'angle' &&
      [15, 1]
        .map((step) => step * Math.round(value / step))
        .find((near, k) => Math.abs(near - value) < [0.4, 0.1][k]);
    return {
      ...constraint,
      value: typeof whole === 'number' ? whole : +value.toFixed(type === 'angle' ? 1 : decimals) + 0,
    };
  });
  const tidy = solveModel({ ...model, constraints });
  return tidy.status === 'complete' ? tidy.model : model;
}
