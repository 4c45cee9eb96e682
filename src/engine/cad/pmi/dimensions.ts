import { InputError } from '../../errors';
import { attempt } from '../../plan/feature';
import { patchesOf } from '../../plan/patch';
import type { Plan } from '../../plan/plan';
import { requirementOf } from '../../plan/requirement';
import { settingsInForce } from '../../plan/settings';
import type { Entity } from '../step/entity';
import { isLike } from './aspects';
import { orUnsupported, type Callout, type PlanDraft } from './plan-draft';
import { readingsOf, type Reading } from './readings';
import type { Occurrence } from './source';
import { applyFit, readLimits } from './stated-limits';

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

  const all = readingsOf(occurrence, dimension, callout.type);
  if (all.length === 0)
    return [{ ...callout, unsupported: callout.unsupported ?? 'The file ties it to no face.' }];
  return all.map((readings) => settle(draft, { ...callout }, readings));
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
    // A hole may be named with its floor and its chamfer, but no face of its own shape may be left out.
    const measured = [...members, ...(dimension?.from ? [dimension.from] : [])].flatMap(
      ({ patches }) => patches,
    );
    const alike = patchesOf(draft.part, reading.ends[0]).filter(
      ({ surface }) => surface.type === measured[0]?.surface.type,
    );
    if (reading.type !== 'distance' && reading.type !== 'angle' && measured.length < alike.length) {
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
      `No size, distance or angle of its faces is the stated one: it runs to an edge, to the far side of a round face, or to something not modelled.${found}`,
    );
  });
  if (chosen && callout.type === 'distance' && (callout.size ?? callout.envelope ?? callout.independent)) {
    // Only a size takes these modifiers, and between two planes that is a width.
    const feature = orUnsupported(callout, () => draft.addFeature({ faces: chosen.ends.flat() }));
    return { ...callout, type: 'width', feature, to: undefined, direction: undefined };
  }
  return callout;
}
