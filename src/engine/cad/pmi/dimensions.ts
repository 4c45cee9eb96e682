import { InputError } from '../../errors';
import type { Part } from '../../geometry/part';
import { rotate } from '../../math/rigid';
import { normalise, type Vec3 } from '../../math/vec3';
import { attempt } from '../../plan/feature';
import { patchesOf } from '../../plan/patch';
import type { Plan } from '../../plan/plan';
import { requirementOf } from '../../plan/requirement';
import { settingsInForce } from '../../plan/settings';
import type { Entity } from '../step/entity';
import { endsOfDimension, isLike } from './aspects';
import { geometryOf, Placer, type Geometry } from './geometry';
import { facesIn, patchesAlong, patchesAt, patchesIn, roundsOf } from './locate';
import { orUnsupported, type Callout, type PlanDraft } from './plan-draft';
import { roundedPoint } from './polylines';
import type { Occurrence } from './source';
import { applyFit, readLimits, representationsOf } from './stated-limits';

// A file says which faces or edges a dimension touches, and seldom how it runs between them. So the readings that a plan
// can express are tried in order of likelihood, and the one whose value in the model is the stated one is kept.

interface Reading {
  type: string;
  ends: number[][];
  direction?: Vec3;
  /** Not what the file says in so many words, so it must give the stated value exactly. */
  isGuess?: boolean;
}

/** A stated value may be the model's, rounded: to 0.01 inch, or to a degree. */
const ROUNDING = { length: 0.13, angle: 0.5 };
const EXACT = 0.015;
const NOT_A_SIZE = /curve|major|toroidal (high|low)/;

/** The callouts that a dimension comes to: none for one that is basic, for reference, or has no value and no limits. */
export function readDimension(occurrence: Occurrence, draft: PlanDraft, dimension: Entity): Callout[] {
  const words = dimension.texts().join(' ').toLowerCase();
  const isAngle = isLike(dimension, /ANGULAR/);
  const isSize = isLike(dimension, /_SIZE/);
  const named = /diameter/.test(words) ? 'diameter' : /radius/.test(words) ? 'radius' : 'width';
  const callout: Callout = { type: isAngle ? 'angle' : isSize ? named : 'distance', feature: undefined };
  if (!readLimits(occurrence, dimension, callout)) return [];
  if ((callout.nominal ?? callout.lower ?? callout.upper ?? callout.fit ?? callout.unsupported) === undefined)
    return [];
  if (NOT_A_SIZE.test(words) || isLike(dimension, /WITH_PATH/)) {
    callout.unsupported ??=
      'It is a length along a curve, or the major size of a torus, which is not evaluated.';
  }

  const aspects = endsOfDimension(dimension).slice(0, isSize ? 1 : 2);
  const ends = aspects.map((aspect) => choicesOf(occurrence.part, geometryOf(occurrence, aspect)));
  if (ends.length === 0 || ends.some((choices) => choices.length === 0)) {
    return [{ ...callout, unsupported: callout.unsupported ?? 'The file ties it to no face.' }];
  }
  const groups = isSize && !isAngle && ends[0].length === 1 ? byShape(occurrence.part, ends[0][0]) : [];
  const all =
    groups.length > 1
      ? groups.map((faces) => sizeReadings(callout.type, [faces]))
      : [
          ends.length === 1
            ? sizeReadings(callout.type, ends[0])
            : pairReadings(occurrence, dimension, callout.type, ends),
        ];
  return all.map((readings) => settle(draft, { ...callout }, readings));
}

/** The sets of faces that an end may stand for. */
function choicesOf(part: Part, geometry: Geometry): number[][] {
  const { faces, curves, points, planes } = geometry;
  if (faces.length > 0) return [faces];
  const touched = [
    ...curves.map((curve) => patchesAlong(part, curve)),
    ...(curves.length > 0 ? [] : points.map((point) => patchesAt(part, point))),
  ];
  const common = (touched[0] ?? [])
    .filter((patch) => touched.every((patches) => patches.includes(patch)))
    .sort((a, b) => a.area - b.area);
  const choices = [
    roundsOf(part, geometry),
    ...common.map((patch) => [patch]),
    ...planes.map((axes) => patchesIn(part, axes)),
  ];
  return choices.map(facesIn).filter((choice) => choice.length > 0);
}

/** One radius may cover cylinders, tori and spheres, which a plan measures apart. */
function byShape(part: Part, faces: number[]): number[][] {
  const shapes = ['cylinder', 'torus', 'sphere'].map((shape) =>
    faces.filter((face) => part.faces[face].surface.type === shape),
  );
  return shapes.flat().length === faces.length ? shapes.filter((group) => group.length > 0) : [faces];
}

function sizeReadings(type: string, choices: number[][]): Reading[] {
  const others = type === 'angle' ? [] : ['diameter', 'width', 'distance'].filter((other) => other !== type);
  return [type, ...others].flatMap((each) =>
    choices.map((faces) => ({ type: each, ends: [faces], isGuess: each !== type })),
  );
}

function pairReadings(
  occurrence: Occurrence,
  dimension: Entity,
  type: string,
  [from, to]: number[][][],
): Reading[] {
  const stated = representationsOf(occurrence, dimension).flatMap((representation) =>
    representation.entities(1).flatMap((item) => new Placer(occurrence, representation).axes(item) ?? []),
  );
  const principal = (
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ] as const
  ).map((axis) => normalise(rotate(occurrence.placement.rotation, axis)));
  const directions =
    type === 'angle'
      ? [undefined]
      : [...stated.map(({ x }) => x), undefined, ...stated.flatMap(({ y, z }) => [y, z]), ...principal];
  const pairs = from.flatMap((first) => to.map((second) => [first, second]));
  const isOneSurface = (ends: number[][]): boolean => patchesOf(occurrence.part, ends.flat()).length === 1;
  const isGuess = pairs.length > 1;
  return [
    ...directions.flatMap((direction, i) =>
      pairs
        .filter((ends) => !isOneSurface(ends))
        .map((ends) => ({
          type,
          ends,
          direction: direction && roundedPoint(direction),
          isGuess: isGuess || i > stated.length,
        })),
    ),
    // From one side of a hole or a cone to the other; or across each slot of a pattern.
    ...pairs.flatMap((ends) =>
      (type === 'angle' ? [type] : ['diameter', 'width']).map((each) => ({
        type: each,
        ends: [ends.flat()],
        isGuess: !isOneSurface(ends),
      })),
    ),
  ];
}

function settle(draft: PlanDraft, callout: Callout, readings: Reading[]): Callout {
  const place = ({ type, ends, direction }: Reading): { plan: Plan; fields: Callout } => {
    const first = draft.withRegion({ faces: ends[0] });
    const second = ends[1] && draft.withRegion({ faces: ends[1] }, first.plan);
    return {
      plan: (second ?? first).plan,
      fields: { type, feature: first.name, to: second?.name, direction },
    };
  };
  const modelledBy = (reading: Reading): number => {
    const { plan, fields } = place(reading);
    // With limits so wide, no nominal is refused here.
    const trial = { id: '', ...fields, nominal: callout.nominal, upper: 1e9 };
    const { members, dimension } = requirementOf(draft.part, plan, trial, settingsInForce());
    if (
      reading.ends.length === 1 &&
      members.flatMap(({ patches }) => patches).length < sizedPatches(draft.part, reading)
    ) {
      throw new InputError('The faces that the file names are not all of one size.');
    }
    return dimension!.modelled;
  };
  const fits = (reading: Reading): boolean => {
    const modelled = attempt(() => modelledBy(reading));
    if (modelled === undefined || callout.nominal === undefined)
      return modelled !== undefined && !reading.isGuess;
    const excess = modelled - callout.nominal;
    if (reading.isGuess) return Math.abs(excess) < EXACT;
    const isWithin = excess >= (callout.lower ?? 0) && excess <= (callout.upper ?? 0);
    const rounding = ROUNDING[reading.type === 'angle' ? 'angle' : 'length'];
    return isWithin || Math.abs(excess) < Math.min(rounding, EXACT + 0.05 * callout.nominal);
  };
  const chosen = readings.find(fits);
  orUnsupported(callout, () => {
    const { plan, fields } = place(chosen ?? readings[0]);
    draft.plan = plan;
    Object.assign(callout, fields, chosen ? {} : { type: callout.type });
    if (chosen) return applyFit(callout, callout.nominal ?? modelledBy(chosen));
    const modelled = attempt(() => modelledBy(readings[0]));
    const found = modelled === undefined ? '' : ` Its faces give ${+modelled.toFixed(4)}.`;
    throw new InputError(
      `It runs to an edge or the far side of a curved face, or is not the model's value: no size, distance or angle of its faces is the stated one.${found}`,
    );
  });
  if (callout.type === 'distance' || callout.type === 'angle') {
    // Between two planes these belong to a width, which a distance becomes by itself.
    if (callout.size ?? callout.envelope ?? callout.independent) asWidth(draft, callout, chosen);
  }
  return callout;
}

/** The patches that a size must cover: a hole may be named with its floor and its chamfer. */
function sizedPatches(part: Part, { type, ends }: Reading): number {
  const patches = patchesOf(part, ends[0]);
  if (type !== 'diameter' && type !== 'radius') return 0;
  return patches.filter(({ surface }) => surface.type === 'cylinder').length;
}

function asWidth(draft: PlanDraft, callout: Callout, chosen: Reading | undefined): void {
  if (!chosen || callout.type === 'angle') return;
  orUnsupported(callout, () => {
    const feature = draft.addFeature({ faces: chosen.ends.flat() });
    Object.assign(callout, { type: 'width', feature, to: undefined, direction: undefined });
  });
}
