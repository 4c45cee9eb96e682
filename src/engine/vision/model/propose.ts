import { generalDeviation } from '../../plan/limits';
import { DEGREE } from '../../units';
import { headingAt, lengthOf, type Round } from '../curve';
import { kinkAt } from '../junction';
import { apart, around, cross, least } from '../plane';
import { DEFINITIONS, presentValue } from './constraints';
import { Equations, Span } from './equations';
import {
  elementsOf,
  geometryOf,
  namerOf,
  type Constraint,
  type ConstraintType,
  type Element,
  type Model,
} from './model';

/** `shaping` ones get no tolerance: they place the part, or say that it is smooth. */
type Candidate = [type: ConstraintType, of: string[], shaping?: boolean];
type LineElement = Extract<Element, { type: 'line' }>;

/** ISO 2768-1, class m. A size below its tables gets a fifth of itself. */
function generalLimits(model: Model, { type, of, value }: Constraint): Pick<Constraint, 'lower' | 'upper'> {
  const { curve } = geometryOf(model);
  const deviation =
    type === 'angle'
      ? generalDeviation('m', Math.min(...of.map((id) => lengthOf(curve(id)))), 'angular')!
      : (generalDeviation('m', value, type === 'radius' ? 'edge' : 'linear') ??
        (value > 1 ? 2 : value / 5 || 0.1));
  if (type === 'concentric') return { upper: 2 * deviation };
  return { lower: -deviation.toFixed(3), upper: +deviation.toFixed(3) };
}

/** A constraint that the model meets as it is drawn, with a general tolerance unless it only shapes or places. */
export function newConstraint(
  model: Model,
  type: ConstraintType,
  of: string[],
  shaping = false,
  name = namerOf(model),
): Constraint {
  const constraint = {
    id: name(DEFINITIONS[type].prefix),
    type,
    of,
    value: presentValue(type, of, geometryOf(model)),
  };
  return shaping ? constraint : { ...constraint, ...generalLimits(model, constraint) };
}

/** What a draughtsman would dimension, best first. The last ones can fix anything that is left. */
function* candidates(model: Model, closeness: number): Generator<Candidate> {
  const { node, curve } = geometryOf(model);
  const elements = elementsOf(model);
  const rounds = elements.filter((element) => element.type !== 'line');
  const isLine = (element: Element): element is LineElement => element.type === 'line';
  const heading = (line: LineElement): readonly [number, number] =>
    headingAt(curve(line.id), node(line.from));
  const sine = (a: LineElement, b: LineElement): number => Math.abs(cross(heading(a), heading(b)));
  const joints = model.contours.flatMap(({ elements: chain }) =>
    chain.flatMap((after, k) =>
      after.type === 'circle' ? [] : [{ before: around(chain, k - 1), after, at: after.from }],
    ),
  );
  const smooth = joints.filter(
    ({ before, after, at }) =>
      !(isLine(before) && isLine(after)) &&
      Math.abs(kinkAt(curve(before.id), curve(after.id), node(at))) < 0.5 * DEGREE,
  );
  const isSharp = (id: string): boolean => !smooth.some(({ at }) => at === id);

  // The two datum edges: long, and of equals the lowest and the leftmost.
  const rim = model.contours[0].elements.filter(isLine);
  const merit = (line: LineElement): number =>
    lengthOf(curve(line.id)) * (1 - 1e-4 * (heading(line)[1] - heading(line)[0]));
  const base = least(rim, (line) => -merit(line) * (1 + Math.abs(heading(line)[0]) ** 50)) as
    LineElement | undefined;
  const side =
    base &&
    least(
      rim.filter((line) => sine(line, base) > 0.5),
      (line) => -merit(line) * sine(line, base) ** 8,
    );
  const datums = [base, side].filter((line) => line !== undefined);
  const corner =
    base &&
    [base.from, base.to]
      .filter(isSharp)
      .sort((a, b) => +[side?.from, side?.to].includes(b) - +[side?.from, side?.to].includes(a))[0];
  const origin = corner || (rounds[0]?.centre ?? base!.from);
  yield ['x', [origin], true];
  yield ['y', [origin], true];
  const centres = rounds.map(({ centre }) => centre);
  const far = least(
    [...centres, ...joints.map(({ at }) => at).filter(isSharp)],
    (id) => -apart(node(id), node(origin)),
  );
  const [from, to] = base ? [base.from, base.to] : [origin, far];
  const lying = Math.abs(node(to)[0] - node(from)[0]) >= Math.abs(node(to)[1] - node(from)[1]);
  if (apart(node(from), node(to)) > 2 * closeness)
    yield [lying ? 'vertical' : 'horizontal', [from, to], true];

  for (const { before, after } of smooth)
    yield ['tangent', isLine(before) ? [after.id, before.id] : [before.id, after.id], true];
  for (const [k, round] of rounds.entries()) {
    const first = rounds
      .slice(0, k)
      .find(({ centre }) => apart(node(centre), node(round.centre)) <= closeness);
    if (first) yield ['concentric', [first.id, round.id]];
  }
  for (const { id, type } of rounds) yield [type === 'circle' ? 'diameter' : 'radius', [id]];
  for (const contour of model.contours) {
    const lines = contour.elements.filter(isLine);
    const start = Math.max(
      0,
      lines.findIndex((line) => line === base),
    );
    if (base && contour.hole && lines.length > 0)
      yield ['angle', [least(datums, (datum) => -sine(datum, lines[0])).id, lines[0].id]];
    for (let k = start + 1; k < start + lines.length; k++)
      yield ['angle', [around(lines, k - 1).id, around(lines, k).id]];
  }
  const lines = elements.filter(isLine);
  for (const line of lines) {
    const datum = datums.find((other) => other !== line && sine(line, other) < 1e-3);
    const end = [line.from, line.to].find(isSharp) ?? line.from;
    if (datum) yield ['line-distance', [end, datum.id]];
  }
  for (const line of lines)
    if (isSharp(line.from) && isSharp(line.to)) yield ['distance', [line.from, line.to]];
  const circles = rounds
    .toSorted((a, b) => (curve(b.id) as Round).radius - (curve(a.id) as Round).radius)
    .map(({ centre }) => centre);
  for (const id of [...circles, ...joints.map(({ at }) => at).filter(isSharp), ...Object.keys(model.nodes)]) {
    for (const datum of datums)
      if (id !== datum.from && id !== datum.to) yield ['line-distance', [id, datum.id]];
    if (id === origin) continue;
    yield ['horizontal', [origin, id]];
    yield ['vertical', [origin, id]];
  }
}

/** Adds one constraint for each freedom that the model still has. Centres within `closeness` millimetres are concentric. */
export function completed(model: Model, closeness = 1e-4): Model {
  if (model.contours.length === 0) return model;
  const equations = new Equations(model);
  const { start } = equations;
  const span = new Span();
  for (const [owner, read] of equations.readers())
    for (const { slope } of equations.rowsOf(owner, read, start)) span.add(slope);
  const constraints = [...model.constraints];
  const name = namerOf(model);
  // A dimension that nearly follows from the others would fix its freedom badly, so at first only clear ones are taken.
  for (const share of [0.02, 1e-5]) {
    for (const [type, of, shaping] of candidates(model, closeness)) {
      if (span.basis.length === start.length) break;
      const rows = equations.rowsOf(
        '',
        equations.readerOf(newConstraint(model, type, of, true, String)),
        start,
      );
      if (!rows.every(({ slope }) => span.isNew(slope, share))) continue;
      for (const { slope } of rows) span.add(slope);
      constraints.push(newConstraint(model, type, of, shaping, name));
    }
  }
  return { ...model, constraints };
}
