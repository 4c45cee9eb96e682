import { areaOf, type Curve } from '../curve';
import { apart, type Point } from '../plane';

export const MODEL_FORMAT = 'minzone-flat-model';

/** A flat part's drawing, in millimetres and degrees with y up. The constraints fix the shape; the nodes only say roughly where it is. */
export interface Model {
  format: typeof MODEL_FORMAT;
  version: 1;
  nodes: Record<string, Point>;
  /** The outline first, anticlockwise, then the holes, clockwise. */
  contours: ModelContour[];
  constraints: Constraint[];
}

export interface ModelContour {
  hole: boolean;
  /** One circle, or lines and arcs that each start where the one before ends. */
  elements: Element[];
}

export type Element =
  | { id: string; type: 'line'; from: string; to: string }
  | { id: string; type: 'arc'; from: string; to: string; centre: string; clockwise: boolean }
  | { id: string; type: 'circle'; centre: string; radius: number };

export const CONSTRAINT_TYPES = [
  'x',
  'y',
  'horizontal',
  'vertical',
  'distance',
  'angle',
  'line-distance',
  'radius',
  'diameter',
  'tangent',
  'concentric',
] as const;

export type ConstraintType = (typeof CONSTRAINT_TYPES)[number];

export interface Constraint {
  id: string;
  type: ConstraintType;
  /** The nodes and elements that it holds. */
  of: string[];
  /** Its parameter. */
  value: number;
  /** Offsets from the value. With neither, it shapes the model and is not judged. */
  lower?: number;
  upper?: number;
  /** Where its text stands, from where it would by itself. */
  label?: Point;
}

export const EMPTY_MODEL: Model = {
  format: MODEL_FORMAT,
  version: 1,
  nodes: {},
  contours: [],
  constraints: [],
};

/** Where things are: in the model itself, in the solver's unknowns, or on a measured part. */
export interface Geometry {
  node(id: string): Point;
  curve(id: string): Curve;
}

export const elementsOf = ({ contours }: Model): Element[] => contours.flatMap(({ elements }) => elements);
export const isJudged = ({ lower, upper }: Constraint): boolean => lower !== undefined || upper !== undefined;

export function nodesOf(element: Element): string[] {
  return [
    ...(element.type === 'circle' ? [] : [element.from, element.to]),
    ...(element.type === 'line' ? [] : [element.centre]),
  ];
}

export function geometryOf(
  model: Model,
  node = (id: string): Point => model.nodes[id],
  radius?: (id: string) => number,
): Geometry {
  const table = new Map(
    model.contours.flatMap(({ hole, elements }) =>
      elements.map((element) => [element.id, { element, hole }] as const),
    ),
  );
  const curve = (id: string): Curve => {
    const { element, hole } = table.get(id)!;
    if (element.type === 'circle')
      return {
        type: 'circle',
        centre: node(element.centre),
        radius: radius?.(id) ?? element.radius,
        turn: hole ? -1 : 1,
      };
    const [from, to] = [node(element.from), node(element.to)];
    if (element.type === 'line') return { type: 'line', from, to };
    const centre = node(element.centre);
    return { type: 'arc', from, to, centre, radius: apart(from, centre), turn: element.clockwise ? -1 : 1 };
  };
  return { node, curve };
}

/** The curves of each contour. */
export function chainsOf(model: Model): Curve[][] {
  const { curve } = geometryOf(model);
  return model.contours.map(({ elements }) => elements.map(({ id }) => curve(id)));
}

export const materialArea = (model: Model): number =>
  chainsOf(model).reduce((sum, chain) => sum + areaOf(chain), 0);

/** Gives names such as N1, N2… that the model does not use yet. */
export function namerOf(model: Model): (prefix: string) => string {
  const taken = new Set([
    ...Object.keys(model.nodes),
    ...[...elementsOf(model), ...model.constraints].map(({ id }) => id),
  ]);
  return (prefix) => {
    let count = 1;
    while (taken.has(prefix + count)) count++;
    taken.add(prefix + count);
    return prefix + count;
  };
}

function backwards(element: Element): Element {
  if (element.type === 'circle') return element;
  return {
    ...element,
    from: element.to,
    to: element.from,
    ...(element.type === 'arc' && { clockwise: !element.clockwise }),
  };
}

/** With the outline first, and each contour running with the material on its left. */
export function oriented(model: Model): Model {
  const chains = chainsOf(model);
  const contours = model.contours.map(({ hole, elements }, k) => ({
    hole,
    elements: areaOf(chains[k]) < 0 === hole ? elements : elements.map(backwards).reverse(),
  }));
  return { ...model, contours: contours.sort((a, b) => +a.hole - +b.hole) };
}

/** Adds a closed chain of curves, with nodes and names of its own. The largest contour is the outline. */
export function withContours(model: Model, chains: Curve[][]): Model {
  const name = namerOf(model);
  const nodes = { ...model.nodes };
  const place = (point: Point): string => {
    const id = name('N');
    nodes[id] = point;
    return id;
  };
  const added = chains.map((chain) => {
    const starts = chain.map((curve) => (curve.type === 'circle' ? '' : place(curve.from)));
    const elements = chain.map((curve, k): Element => {
      if (curve.type === 'circle')
        return { id: name('C'), type: 'circle', centre: place(curve.centre), radius: curve.radius };
      const ends = { from: starts[k], to: starts[(k + 1) % chain.length] };
      if (curve.type === 'line') return { id: name('L'), type: 'line', ...ends };
      return { id: name('A'), type: 'arc', ...ends, centre: place(curve.centre), clockwise: curve.turn < 0 };
    });
    return { hole: false, elements };
  });
  const joined = { ...model, nodes, contours: [...model.contours, ...added] };
  const areas = chainsOf(joined).map((chain) => Math.abs(areaOf(chain)));
  const outline = areas.indexOf(Math.max(...areas));
  return oriented({
    ...joined,
    contours: joined.contours.map((contour, k) => ({ ...contour, hole: k !== outline })),
  });
}
