import { emptyPlan, type Plan } from '../../engine/plan/plan';
import type { StoredInspection } from '../../engine/project/inspection';
import type { MeasuredShape } from '../measure/shapes';

/** All that the user has decided. It is never changed in place, so a step to undo is just an earlier one. */
export interface Work extends StoredInspection<Blob> {
  shapes?: MeasuredShape[];
}

/** It names the optional fields too, so that as a change it clears them. */
export const NO_WORK: Work = {
  setup: { nominal: null, views: [] },
  plan: emptyPlan(),
  particulars: undefined,
  series: undefined,
  review: undefined,
};

export function hasEntries(plan: Plan): boolean {
  return plan.characteristics.length > 0 || Object.keys(plan.datums).length > 0;
}

export function isEmpty({ setup, plan }: Work): boolean {
  return !setup.nominal && setup.views.length === 0 && !hasEntries(plan);
}
