import type { Verdict } from '../../tolerance/result';
import { COVERAGE_FACTOR } from '../../tolerance/uncertainty';
import { decide } from '../../tolerance/verdict';
import { grown, lengthOf, type Curve } from '../curve';
import { actualOf, DEFINITIONS, readerOf } from '../model/constraints';
import {
  elementsOf,
  geometryOf,
  isJudged,
  type Constraint,
  type ConstraintType,
  type Model,
} from '../model/model';
import { plus, type Pose } from '../plane';
import { actualGeometry, Frame, movedGeometry, type Fitted } from './actual';

/** Plain JSON, in millimetres or degrees. */
export interface Parameter {
  id: string;
  type: ConstraintType;
  nominal: number;
  lower?: number;
  upper?: number;
  value: number | null;
  /** Expanded, about 95%. */
  uncertainty: number | null;
  verdict: Verdict;
  reason?: string;
}

/** A constraint without tolerances: read, but not judged. */
export type Reference = Pick<Parameter, 'id' | 'type' | 'nominal' | 'value' | 'uncertainty'>;

export function judged(
  constraint: Constraint,
  value: number | null,
  uncertainty: number | null,
  reason?: string,
): Parameter {
  const { id, type, value: nominal, lower, upper } = constraint;
  const stated = { id, type, nominal, lower, upper };
  if (value === null || uncertainty === null)
    return { ...stated, value: null, uncertainty: null, verdict: 'not-measured', reason };
  // No concentricity is below 0, so a lower limit of 0 cannot be missed.
  const floor = type === 'concentric' && !(lower! > 0) ? -Infinity : (lower ?? -Infinity);
  const margin = Math.min(value - nominal - floor, (upper ?? Infinity) - (value - nominal));
  return { ...stated, value, uncertainty, verdict: decide(margin, uncertainty, 'guarded') };
}

/** A curve moved by a third of its length, in each way that it can be. */
function displaced(curve: Curve): Curve[] {
  const by = lengthOf(curve) / 3;
  if (curve.type === 'line') return [grown(curve, by), { ...curve, from: grown(curve, by).from }];
  return [
    { ...curve, radius: curve.radius + by },
    ...[[by, 0] as const, [0, by] as const].map((shift) => ({ ...curve, centre: plus(curve.centre, shift) })),
  ];
}

export interface Readings {
  parameters: Parameter[];
  references: Reference[];
}

/**
 * Puts the fitted curves into the constraints. Each of `errors` is those curves under one independent error of one
 * standard deviation, so the changes that they make add up in squares. The part is first brought into the model's
 * frame, unless `placing` gives the pose in which it is judged where it lies.
 */
export function readParameters(model: Model, measured: Fitted, errors: Fitted[], placing?: Pose): Readings {
  const [nominal, geometryFor, frame] = [geometryOf(model), actualGeometry(model), new Frame(model)];
  const constraints = model.constraints.filter((each) => placing || !frame.constraints.includes(each));
  const readers = constraints.map((each) => readerOf(each, nominal));
  const readAll = (curves: Fitted): number[][] => {
    const geometry = geometryFor(curves);
    const pose = placing ?? frame.poseFor(geometry);
    const placed = pose && movedGeometry(geometry, pose);
    return readers.map((read, k) =>
      DEFINITIONS[constraints[k].type].placed ? (placed ? read(placed) : [NaN]) : read(geometry),
    );
  };
  // An element without a fit stands in as drawn. Whatever then depends on its place is not measured.
  const missing = elementsOf(model)
    .filter(({ id }) => !measured.has(id))
    .map(({ id }) => [id, nominal.curve(id)] as const);
  const fitted = new Map([...measured, ...missing]);
  const readings = readAll(fitted);
  const variancesUnder = (changes: Fitted[]): number[] => {
    const sums = readings.map(() => 0);
    for (const change of changes) {
      readAll(new Map([...fitted, ...change])).forEach((changed, k) => {
        for (let i = 0; i < changed.length; i++) sums[k] += (changed[i] - readings[k][i]) ** 2;
      });
    }
    return sums;
  };
  const variances = variancesUnder(errors);
  const doubts = variancesUnder(
    missing.flatMap(([id, curve]) => displaced(curve).map((moved) => new Map([[id, moved]]))),
  );
  const all = constraints.map((constraint, k) => {
    const [value, uncertainty] = [
      actualOf(constraint, readings[k]),
      COVERAGE_FACTOR * Math.sqrt(variances[k] + doubts[k]),
    ];
    if (Number.isFinite(value + uncertainty) && doubts[k] <= variances[k])
      return judged(constraint, value, uncertainty);
    return judged(
      constraint,
      null,
      null,
      'It rests on an element that is too short in this image, or on a node that no corner marks.',
    );
  });
  return {
    parameters: all.filter((_, k) => isJudged(constraints[k])),
    references: all
      .filter((_, k) => !isJudged(constraints[k]))
      .map(({ id, type, nominal, value, uncertainty }) => ({ id, type, nominal, value, uncertainty })),
  };
}
