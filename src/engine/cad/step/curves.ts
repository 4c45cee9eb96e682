import { SplineBasis } from '../../geometry/nurbs-basis';
import { addScaled, distance, dot, normalise, scale, subtract, type Vec3 } from '../../math/vec3';
import { axesOf, pointIn, vectorOf } from './axes';
import type { Entity } from './entity';

/** Points that lie on a curve, in its order. A closed curve ends on its first point. */
export type Polyline = Vec3[];

/** A curve before it is trimmed. */
interface Basis {
  at(t: number): Vec3;
  parameterOf(point: Vec3): number;
  range: [number, number];
  kind: 'line' | 'conic' | 'spline';
}

const STEPS_ROUND = 72;
const STEPS_ALONG_SPLINE = 64;
const MAX_NESTING = 4;
const MAX_DEGREE = 25;
const TURN = 2 * Math.PI;

/** Empty for what is no curve, or is malformed. `radians` is the size of the unit that trims a conic. */
export function polylineOf(curve: Entity | undefined, radians: number, depth = 0): Polyline {
  if (!curve || depth > MAX_NESTING) return [];
  const inner = (entity: Entity | undefined): Polyline => polylineOf(entity, radians, depth + 1);
  if (curve.is('POLYLINE'))
    return curve
      .entities(1)
      .map(vectorOf)
      .filter((point) => !!point);
  if (curve.is('COMPOSITE_CURVE', 'EDGE_LOOP', 'PATH')) return chain(curve.entities(1).map(inner));
  if (curve.is('COMPOSITE_CURVE_SEGMENT', 'ORIENTED_EDGE')) return inner(curve.entities()[0]);
  const isEdge = curve.is('EDGE_CURVE');
  if (!isEdge && !curve.is('TRIMMED_CURVE')) {
    const basis = basisOf(curve);
    return basis ? sample(basis, ...basis.range) : [];
  }
  const carrier = curve.entity(isEdge ? 3 : 1);
  const basis = basisOf(carrier);
  if (!basis) return inner(carrier);
  const [from, to] = (isEdge ? [1, 2] : [2, 3]).map((index) => {
    const point = vectorOf(curve.entity(index));
    return point
      ? basis.parameterOf(point)
      : curve.numbers(index)[0] * (basis.kind === 'conic' ? radians : 1);
  });
  if (basis.kind === 'line') return sample(basis, from, to);
  if (basis.kind === 'spline') return from === to ? sample(basis, ...basis.range) : sample(basis, from, to);
  const sense = curve.keywords(4)[0] === 'F' ? -1 : 1;
  const sweep = (((sense * (to - from)) % TURN) + TURN) % TURN;
  return sample(basis, from, from + sense * (sweep < 1e-6 ? TURN : sweep));
}

/** Joins pieces end to end, each turned the way that continues the line. */
export function chain(pieces: Polyline[]): Polyline {
  const [first, ...rest] = pieces.filter((piece) => piece.length > 1);
  if (!first) return [];
  const gap = (point: Vec3, piece: Polyline): number =>
    Math.min(distance(point, piece[0]), distance(point, piece.at(-1)!));
  const isBackwards = rest[0] && gap(first[0], rest[0]) < gap(first.at(-1)!, rest[0]);
  const line = isBackwards ? first.toReversed() : [...first];
  for (const piece of rest) {
    const end = line.at(-1)!;
    const onward = distance(end, piece[0]) <= distance(end, piece.at(-1)!) ? piece : piece.toReversed();
    for (const point of onward.slice(1)) line.push(point);
  }
  return line;
}

function sample(basis: Basis, from: number, to: number): Polyline {
  const round = Math.max(4, Math.ceil((STEPS_ROUND * Math.abs(to - from)) / TURN - 1e-9));
  const steps = { line: 1, conic: round, spline: STEPS_ALONG_SPLINE }[basis.kind];
  if (!Number.isFinite(from + to)) return [];
  const points = Array.from({ length: steps + 1 }, (_, i) => basis.at(from + ((to - from) * i) / steps));
  return points.flat().every(Number.isFinite) ? points : [];
}

function basisOf(given: Entity | undefined): Basis | undefined {
  const curve = given?.is('SURFACE_CURVE', 'SEAM_CURVE', 'INTERSECTION_CURVE') ? given.entities()[0] : given;
  if (curve?.is('LINE')) return lineOf(curve);
  if (curve?.is('CIRCLE', 'ELLIPSE')) return conicOf(curve);
  return curve?.is('B_SPLINE_CURVE_WITH_KNOTS') ? splineOf(curve) : undefined;
}

function lineOf(line: Entity): Basis | undefined {
  const vector = line.entity(2);
  const [origin, direction] = [vectorOf(line.entity(1)), vectorOf(vector?.entity(1))];
  if (!origin || !direction) return undefined;
  const step = scale(normalise(direction), vector?.number(2) ?? 1);
  return {
    at: (t) => addScaled(origin, step, t),
    parameterOf: (point) => dot(subtract(point, origin), step) / dot(step, step),
    range: [0, 1],
    kind: 'line',
  };
}

function conicOf(conic: Entity): Basis | undefined {
  const [axes, a] = [axesOf(conic), conic.number(2)];
  if (!axes || !a) return undefined;
  const b = conic.number(3) ?? a;
  return {
    at: (t) => pointIn(axes, a * Math.cos(t), b * Math.sin(t)),
    parameterOf(point) {
      const offset = subtract(point, axes.origin);
      return Math.atan2(dot(offset, axes.y) / b, dot(offset, axes.x) / a);
    },
    range: [0, TURN],
    kind: 'conic',
  };
}

function splineOf(curve: Entity): Basis | undefined {
  const [shape, knotted] = [curve.as('B_SPLINE_CURVE', 1), curve.as('B_SPLINE_CURVE_WITH_KNOTS', 6)];
  const degree = shape.number(0) ?? 0;
  const controls = shape.entities(1).map(vectorOf);
  const weights = curve.is('RATIONAL_B_SPLINE_CURVE') ? curve.as('RATIONAL_B_SPLINE_CURVE').numbers(0) : [];
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE || controls.length <= degree)
    return undefined;
  const repeats = knotted.numbers(0);
  const knots = knotted
    .numbers(1)
    .flatMap((knot, i) => Array.from({ length: Math.min(repeats[i], degree + 1) }, () => knot));
  if (knots.length !== controls.length + degree + 1 || controls.includes(undefined)) return undefined;
  const basis = new SplineBasis(Float64Array.from(knots), degree);
  const at = (t: number): Vec3 => {
    basis.evaluate(basis.clamp(t));
    let [sum, weight]: [Vec3, number] = [[0, 0, 0], 0];
    basis.values.forEach((value, i) => {
      const share = value * (weights[basis.first + i] ?? 1);
      [sum, weight] = [addScaled(sum, controls[basis.first + i]!, share), weight + share];
    });
    return scale(sum, 1 / weight);
  };
  const { start, end } = basis;
  const steps = 4 * STEPS_ALONG_SPLINE;
  const parameters = Array.from({ length: steps + 1 }, (_, i) => start + ((end - start) * i) / steps);
  const parameterOf = (point: Vec3): number => {
    const gaps = parameters.map((t) => distance(at(t), point));
    return parameters[gaps.indexOf(Math.min(...gaps))];
  };
  return { at, parameterOf, range: [start, end], kind: 'spline' };
}
