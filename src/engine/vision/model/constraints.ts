import { DEGREE } from '../../units';
import { offsetFrom, type Line, type Round } from '../curve';
import { touching } from '../junction';
import { angleFrom, apart, minus, modulo, norm, times, type Point } from '../plane';
import type { Constraint, ConstraintType, Geometry } from './model';

/** `round` is an arc or a circle, and `element` any of the three. */
export type Operand = 'node' | 'line' | 'round' | 'element';

interface Definition {
  title: string;
  takes: Operand[];
  /** How its parameter's names start. */
  prefix: string;
  /** `signed` may be any number; a `size` takes its side from the sketch; a `relation` is always 0. */
  parameter: 'signed' | 'size' | 'relation';
  /** It is read along the model's axes, and so changes when the part moves. */
  placed?: true;
  /** A number, or an offset whose length is the value. */
  read(geometry: Geometry, of: string[]): number | Point;
}

const round = ({ curve }: Geometry, id: string): Round => curve(id) as Round;
function heading({ curve }: Geometry, id: string): Point {
  const { from, to } = curve(id) as Line;
  return minus(to, from);
}

export const DEFINITIONS: Record<ConstraintType, Definition> = {
  x: {
    title: 'Fixed x',
    takes: ['node'],
    prefix: 'X',
    parameter: 'signed',
    placed: true,
    read: ({ node }, [a]) => node(a)[0],
  },
  y: {
    title: 'Fixed y',
    takes: ['node'],
    prefix: 'Y',
    parameter: 'signed',
    placed: true,
    read: ({ node }, [a]) => node(a)[1],
  },
  horizontal: {
    title: 'Horizontal distance',
    takes: ['node', 'node'],
    prefix: 'H',
    parameter: 'size',
    placed: true,
    read: ({ node }, [a, b]) => node(b)[0] - node(a)[0],
  },
  vertical: {
    title: 'Vertical distance',
    takes: ['node', 'node'],
    prefix: 'V',
    parameter: 'size',
    placed: true,
    read: ({ node }, [a, b]) => node(b)[1] - node(a)[1],
  },
  distance: {
    title: 'Distance',
    takes: ['node', 'node'],
    prefix: 'S',
    parameter: 'size',
    read: ({ node }, [a, b]) => apart(node(a), node(b)),
  },
  angle: {
    title: 'Angle',
    takes: ['line', 'line'],
    prefix: 'W',
    parameter: 'size',
    read: (geometry, [a, b]) => angleFrom(heading(geometry, b), times(heading(geometry, a), -1)) / DEGREE,
  },
  'line-distance': {
    title: 'Distance to line',
    takes: ['node', 'line'],
    prefix: 'P',
    parameter: 'size',
    read: ({ node, curve }, [a, b]) => -offsetFrom(curve(b), node(a)),
  },
  radius: {
    title: 'Radius',
    takes: ['round'],
    prefix: 'R',
    parameter: 'size',
    read: (geometry, [a]) => round(geometry, a).radius,
  },
  diameter: {
    title: 'Diameter',
    takes: ['round'],
    prefix: 'D',
    parameter: 'size',
    read: (geometry, [a]) => 2 * round(geometry, a).radius,
  },
  tangent: {
    title: 'Tangency',
    takes: ['round', 'element'],
    prefix: 'T',
    parameter: 'relation',
    read: ({ curve }, [a, b]) => touching(curve(a), curve(b)).gap,
  },
  // Twice the distance between the centres: the diameter of the zone, as in ISO 1101.
  concentric: {
    title: 'Concentricity',
    takes: ['round', 'round'],
    prefix: 'K',
    parameter: 'relation',
    read: (geometry, [a, b]) => times(minus(round(geometry, b).centre, round(geometry, a).centre), 2),
  },
};

export type Reader = (geometry: Geometry) => number[];

/** How far a geometry is from the constraint's parameter, in one or two numbers. `sketch` says which side a size is on. */
export function readerOf({ type, of, value }: Constraint, sketch: Geometry): Reader {
  const { read, parameter } = DEFINITIONS[type];
  const side = parameter === 'size' && (read(sketch, of) as number) < -1e-9 ? -1 : 1;
  return (geometry) => {
    const reading = read(geometry, of);
    if (typeof reading !== 'number') return [...reading];
    const excess = side * reading - value;
    return [type === 'angle' ? modulo(excess + 180, 360) - 180 : excess];
  };
}

/** The actual parameter, from a reader's numbers. */
export const actualOf = ({ value }: Constraint, excess: number[]): number =>
  excess.length > 1 ? norm([excess[0], excess[1]]) : value + excess[0];

/** The parameter that a geometry would give to a new constraint. */
export function presentValue(type: ConstraintType, of: string[], geometry: Geometry): number {
  const { read, parameter } = DEFINITIONS[type];
  if (parameter === 'relation') return 0;
  const value = +(read(geometry, of) as number).toFixed(9);
  return parameter === 'size' ? Math.abs(value) : value + 0;
}

/** Why a constraint cannot have this parameter or these limits, if it cannot. */
export function faultOf({ type, value, lower, upper }: Constraint): string | undefined {
  const { parameter } = DEFINITIONS[type];
  if (parameter === 'relation' && value !== 0) return 'its value must be 0';
  if (parameter === 'size' && value < 0) return 'its value cannot be negative';
  if (['distance', 'radius', 'diameter'].includes(type) && value === 0) return 'its value must be above 0';
  if (type === 'angle' && value > 180) return 'an angle is at most 180°';
  if ((lower ?? -Infinity) > (upper ?? Infinity)) return 'its lower tolerance is above its upper';
}
