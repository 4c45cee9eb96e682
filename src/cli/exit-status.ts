import type { Verdict } from '../engine/tolerance/result';

export const BAD_INPUT = 2;

export const STATUS_OF_VERDICT: Record<Verdict, number> = {
  pass: 0,
  fail: 1,
  undecided: 3,
  'not-measured': 3,
};
