import type { CadModel } from '../../engine/cad/cad-model';
import { MILLIMETRES_PER } from '../../engine/units';
import type { DisplayUnit } from '../shell/format';

const isRound = (value: number, decimals: number): boolean =>
  Math.abs(value - Number(value.toFixed(decimals))) < 1e-7;

/** Some CAD systems export an inch drawing in millimetres. Its tolerances, such as 0.254 and 0.381, give it away. */
export function drawingUnitOf({ fileUnit, plan }: Pick<CadModel, 'fileUnit' | 'plan'>): DisplayUnit {
  const tolerances = (plan?.characteristics ?? []).flatMap(({ tolerance }) => tolerance || []);
  const inInches = tolerances.filter((value) => isRound(value / MILLIMETRES_PER.in, 4)).length;
  const inMillimetres = tolerances.filter((value) => isRound(value, 2)).length;
  if (inInches !== inMillimetres) return inInches > inMillimetres ? 'in' : 'mm';
  return fileUnit === 'in' ? 'in' : 'mm';
}
