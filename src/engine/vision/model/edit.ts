import { InputError } from '../../errors';
import { bulged, headingAt, lengthOf, type Arc } from '../curve';
import { angleFrom, around, plus, type Point } from '../plane';
import { DEFINITIONS } from './constraints';
import { operandsOf } from './model-file';
import {
  CONSTRAINT_TYPES,
  elementsOf,
  EMPTY_MODEL,
  geometryOf,
  namerOf,
  nodesOf,
  withContours,
  type Constraint,
  type ConstraintType,
  type Element,
  type Model,
} from './model';
import { newConstraint } from './propose';

const fits = (model: Model, type: ConstraintType, of: string[]): boolean => {
  const { takes } = DEFINITIONS[type];
  return (
    takes.length === of.length && takes.every((operand, k) => operandsOf(model, of[k]).includes(operand))
  );
};

/** Drops the nodes that no element uses, and the constraints on what is gone. */
function swept(model: Model): Model {
  const used = new Set(elementsOf(model).flatMap(nodesOf));
  const next = {
    ...model,
    nodes: Object.fromEntries(Object.entries(model.nodes).filter(([id]) => used.has(id))),
  };
  return { ...next, constraints: next.constraints.filter(({ type, of }) => fits(next, type, of)) };
}

function withElements(
  model: Model,
  change: (element: Element) => Element | Element[],
  nodes: Model['nodes'] = {},
): Model {
  const contours = model.contours.map(({ hole, elements }) => ({ hole, elements: elements.flatMap(change) }));
  return swept({ ...model, nodes: { ...model.nodes, ...nodes }, contours });
}

/** The constraints that can be put on a selection. One line stands for its ends, and a circle also for its centre. */
export function offersFor(model: Model, selection: string[]): Pick<Constraint, 'type' | 'of'>[] {
  const elements = selection.map((id) => elementsOf(model).find((element) => element.id === id));
  const centres = elements.map((element, k) =>
    element && element.type !== 'line' ? element.centre : selection[k],
  );
  const [first, second] = elements;
  const readings = [selection, centres];
  if (first?.type === 'line' && selection.length === 1) readings.push([first.from, first.to]);
  if (first?.type === 'line' && second?.type === 'line')
    readings.push([[second.from, second.to].find((id) => !nodesOf(first).includes(id))!, first.id]);
  return CONSTRAINT_TYPES.flatMap((type) => {
    const of = readings
      .flatMap((reading) => [reading, reading.toReversed()])
      .find((reading) => fits(model, type, reading));
    return of ? [{ type, of }] : [];
  });
}

export const withConstraints = (model: Model, ...added: Constraint[]): Model => ({
  ...model,
  constraints: [...model.constraints, ...added],
});

export function withChanged(model: Model, id: string, change: Partial<Constraint>): Model {
  return {
    ...model,
    constraints: model.constraints.map((each) => (each.id === id ? { ...each, ...change } : each)),
  };
}

/** Removes the contour that holds an element or node. */
export function withoutContour(model: Model, id: string): Model {
  const contours = model.contours.filter(
    ({ elements }) => !elements.some((element) => element.id === id || nodesOf(element).includes(id)),
  );
  return contours.length === 0 ? EMPTY_MODEL : withContours(swept({ ...model, contours }), []);
}

/** The two elements that meet at a node, if it is a corner. */
export function cornerAt(model: Model, node: string): [before: Element, after: Element] | undefined {
  for (const { elements } of model.contours) {
    const k = elements.findIndex((element) => element.type !== 'circle' && element.from === node);
    if (k >= 0) return [around(elements, k - 1), elements[k]];
  }
}

/** Joins a corner's two elements into one line. Null if too little would be left. */
export function withoutCorner(model: Model, node: string): Model | null {
  const [before, after] = cornerAt(model, node) ?? [];
  if (!before || !after || before.type === 'circle' || after.type === 'circle') return null;
  if (model.contours.some(({ elements }) => elements.includes(after) && elements.length < 4)) return null;
  const line: Element = {
    id: before.type === 'line' ? before.id : namerOf(model)('L'),
    type: 'line',
    from: before.from,
    to: after.to,
  };
  return withElements(model, (element) => (element === before ? line : element === after ? [] : element));
}

/** A line becomes an arc that bows into the air, or into the material; an arc becomes a line. */
export function bent(model: Model, id: string, bulge: number): Model {
  const name = namerOf(model);
  const element = elementsOf(model).find((each) => each.id === id)!;
  if (element.type === 'circle') return model;
  const { from, to } = element;
  if (element.type === 'arc')
    return withElements(model, (each) =>
      each === element ? { id: name('L'), type: 'line', from, to } : each,
    );
  const centre = name('N');
  const arc: Element = { id: name('A'), type: 'arc', from, to, centre, clockwise: bulge < 0 };
  return withElements(model, (each) => (each === element ? arc : each), {
    [centre]: (bulged(model.nodes[from], model.nodes[to], bulge) as Arc).centre,
  });
}

/** Puts a new corner in the middle of a line. */
export function halved(model: Model, id: string): Model {
  const name = namerOf(model);
  const line = elementsOf(model).find((each) => each.id === id)!;
  if (line.type !== 'line') return model;
  const middle = name('N');
  const [[x0, y0], [x1, y1]] = [model.nodes[line.from], model.nodes[line.to]];
  const halves: Element[] = [
    { ...line, to: middle },
    { ...line, id: name('L'), from: middle },
  ];
  return withElements(model, (each) => (each === line ? halves : each), {
    [middle]: [(x0 + x1) / 2, (y0 + y1) / 2],
  });
}

/** Rounds the corner between two lines with a tangent arc, and dimensions it. The corner's own dimensions go. */
export function rounded(model: Model, node: string): Model {
  const [before, after] = cornerAt(model, node) ?? [];
  if (before?.type !== 'line' || after?.type !== 'line')
    throw new InputError('Only a corner between two lines can be rounded.');
  const { curve } = geometryOf(model);
  const corner = model.nodes[node];
  const [into, out] = [before, after].map(({ id }) => headingAt(curve(id), corner));
  const turn = angleFrom(into, out);
  if (Math.abs(turn) < 1e-3)
    throw new InputError('These two lines are in one row, so there is no corner to round.');
  const room = Math.min(lengthOf(curve(before.id)), lengthOf(curve(after.id))) / 4;
  const setback = Number((room / Math.tan(Math.abs(turn) / 2)).toPrecision(1)) * Math.tan(Math.abs(turn) / 2);
  const ends: Point[] = [plus(corner, into, -setback), plus(corner, out, setback)];
  const name = namerOf(model);
  const [from, to, centre, id] = [name('N'), name('N'), name('N'), name('A')];
  const arc: Element = { id, type: 'arc', from, to, centre, clockwise: turn < 0 };
  const next = withElements(
    model,
    (each) =>
      each === before ? [{ ...before, to: from }, arc] : each === after ? { ...after, from: to } : each,
    {
      [from]: ends[0],
      [to]: ends[1],
      [centre]: (bulged(ends[0], ends[1], Math.tan(turn / 4)) as Arc).centre,
    },
  );
  const tangents = [before, after].map((line) => newConstraint(next, 'tangent', [id, line.id], true, name));
  return withConstraints(next, ...tangents, newConstraint(next, 'radius', [id], false, name));
}
