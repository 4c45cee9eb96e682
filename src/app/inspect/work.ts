import { emptyPlan, type Plan } from '../../engine/plan/plan';
import type { MeasuredShape } from '../measure/shapes';
import type { Setup } from '../session/setup';

/** All that the user has decided. It is never changed in place, so a step to undo is just an earlier one. */
export interface Work {
  setup: Setup;
  plan: Plan;
  shapes?: MeasuredShape[];
}

export const NO_WORK: Work = { setup: { nominal: null, views: [] }, plan: emptyPlan() };

export function hasEntries(plan: Plan): boolean {
  return plan.characteristics.length > 0 || Object.keys(plan.datums).length > 0;
}

/** Plans that stand in some file as they are, so that nothing is lost with the page. */
export const plansOnFile = new WeakSet<Plan>();

export function isEmpty({ setup, plan }: Work): boolean {
  return !setup.nominal && setup.views.length === 0 && !hasEntries(plan);
}
