import { InputError, type Remedy } from '../errors';
import { diagonalOf } from '../geometry/bounds';
import type { Part } from '../geometry/part';
import type { Job } from '../job';
import { align } from '../scan/align/align';
import { sampleScan, type ScanSample } from '../scan/align/scan-sample';
import type { Alignment } from '../scan/alignment';
import { MILLIMETRES_PER, UNIT_NAMES, type LengthUnit } from '../units';
import type { MeasureOptions, View } from './measurement';

/** A scan that fits once it is multiplied by `factor` was saved in `scan` units, or the model in `cad` units. */
interface Mix {
  factor: number;
  scan?: LengthUnit;
  cad?: LengthUnit;
}

const MIXES: Mix[] = (['in', 'm', 'cm'] as const).flatMap((unit) => [
  { factor: MILLIMETRES_PER[unit], scan: unit },
  { factor: 1 / MILLIMETRES_PER[unit], cad: unit },
]);

/** A scan is seldom under this share of the part's size (one feature), or over this multiple (with its table). */
const PLAUSIBLE = { least: 0.15, most: 6 };

/**
 * Throws where the scan's size points to another unit; gives a warning instead where the user has stated the units.
 * `asRead` is the alignment at the size that was read.
 */
export async function checkUnits(
  part: Part,
  view: View,
  sample: ScanSample,
  asRead: Alignment,
  options: MeasureOptions,
  job: Job,
): Promise<string[]> {
  const ratio = sample.size / diagonalOf(part.bounds);
  const isPlausible = (share: number): boolean => share > PLAUSIBLE.least && share < PLAUSIBLE.most;
  const isFixed = !asRead.poor && !asRead.symmetric && asRead.unconstrained.length === 0;
  if (!asRead.poor && (isPlausible(ratio) || (isFixed && ratio > 0.06))) return [];

  const mixes = MIXES.filter(({ factor }) => isPlausible(ratio * factor)).sort(
    (a, b) => Math.abs(Math.log(ratio * a.factor)) - Math.abs(Math.log(ratio * b.factor)),
  );
  let best: { mix: Mix; alignment: Alignment } | undefined;
  for (const mix of mixes) {
    const alignment = await align(
      part,
      sampleScan(sample.many.map((value) => value * mix.factor)),
      { kind: 'automatic' },
      job,
    );
    if (!alignment.poor && (!best || alignment.agreement > best.alignment.agreement + 0.02))
      best = { mix, alignment };
  }
  const sizes = `${view.name} is ${short(sample.size)} mm across and the model ${short(diagonalOf(part.bounds))} mm`;
  if (!best) return isPlausible(ratio) ? [] : [`${sizes}. Check the units of both.`];

  const { factor, scan, cad } = best.mix;
  const unit = UNIT_NAMES[(scan ?? cad)!];
  const finding = scan
    ? `${sizes}. It fits when made ${factor} times larger, so it seems to be in ${unit}.`
    : `${sizes}. It fits when made ${MILLIMETRES_PER[cad!]} times smaller, so the model seems to be in ${unit}.`;
  if ((scan ? view.unitsStated : options.cadUnitsStated) && !asRead.poor) return [finding];
  const remedy: Remedy = scan ? { setting: 'scanUnits', value: scan } : { setting: 'cadUnits', value: cad! };
  throw new InputError(`${finding} Nothing was compared.`, [remedy]);
}

const short = (length: number): number => Number(length.toPrecision(3));
