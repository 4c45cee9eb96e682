import type { Part } from '../geometry/part';
import type { Characteristic, Plan } from '../plan/plan';
import type { Settings } from '../plan/settings';
import type { MeasuredScan } from '../scan/measured-scan';
import type { Figure } from './figure';
import type { CharacteristicResult } from './result';

export class Evaluator {
  constructor(
    readonly part: Part,
    readonly scan: MeasuredScan | null,
    readonly settings: Settings = {},
  ) {}

  evaluate(_plan: Plan, { id, type, feature, tolerance }: Characteristic): CharacteristicResult {
    const reason = `This version cannot evaluate "${type}".`;
    const unmeasured = { value: null, uncertainty: null, verdict: 'not-measured' } as const;
    return { id, type, feature, tolerance, unit: 'mm', ...unmeasured, reason, sentence: reason, notes: [] };
  }

  figure(_plan: Plan, _characteristic: Characteristic): Figure {
    const none = { base: new Float64Array(), offset: new Float32Array(), residuals: new Float32Array() };
    return { solids: [], points: none, contacts: none };
  }
}
