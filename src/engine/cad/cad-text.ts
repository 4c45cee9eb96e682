import { InputError } from '../errors';
import { MAX_CAD_BYTES } from '../limits';
import { MILLIMETRES_PER, type LengthUnit } from '../units';
import type { CadOptions } from './cad-model';
import { checkIges, isIges } from './iges-text';
import { StepFile } from './step/step-file';
import { unitOfShapes } from './step/units';

/** What a CAD file's text says, found without the kernel, which takes a damaged file without complaint. */
export interface CadText {
  /** Null for IGES. */
  step: StepFile | null;
  /** Millimetres per unit of the file, where it states one. */
  unit: number | undefined;
  /** Some of the file's coordinates, as printed. */
  numbers: string;
}

const TOPOLOGY =
  /^((ORIENTED_)?(CLOSED|OPEN)_SHELL|ADVANCED_FACE|FACE_(SURFACE|(OUTER_)?BOUND)|EDGE_(LOOP|CURVE)|ORIENTED_EDGE|VERTEX_POINT|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|ADVANCED_BREP_SHAPE_REPRESENTATION|AXIS2_PLACEMENT_3D)$/;
/** A number whose square is not finite. The kernel can run for ever on one. */
const OVERFLOW = /[\d.]E\+?0*(1[5-9]\d|[2-9]\d\d|[1-9]\d{3,})\s*[,)]/i;
const SAMPLED_POINTS = 5000;

export function checkCadSize(size: number, name: string): void {
  if (size === 0) throw new InputError(`${name} is empty. Copy or export it again.`);
  if (size > MAX_CAD_BYTES) {
    throw new InputError(
      `${name} is ${Math.ceil(size / 1e6)} MB, over the limit of ${MAX_CAD_BYTES / 1e6} MB for a CAD file. Export only the part to inspect.`,
    );
  }
}

export function readCadText(bytes: Uint8Array, name: string): CadText {
  checkCadSize(bytes.length, name);
  const latin = new TextDecoder('latin1');
  const head = latin.decode(bytes.subarray(0, 1 << 16));
  if (isIges(head)) return { step: null, ...checkIges(latin.decode(bytes), name) };
  if (!/ISO-10303-21\s*;/i.test(head)) {
    throw new InputError(
      `${name} is neither a STEP nor an IGES file. Export the model in one of those formats.`,
    );
  }
  const text = decodeStep(bytes);
  const step = new StepFile(text, name);
  if (OVERFLOW.test(text)) refuseOverflow(step, name);
  for (const id of step.idsOf(...step.typesLike(TOPOLOGY))) {
    const missing = step.missingUnder(id);
    if (missing) {
      throw new InputError(
        `${name} is damaged: entity #${id} refers to #${missing}, which is not in the file. Copy or export it again.`,
      );
    }
  }
  const points = step.idsOf('CARTESIAN_POINT').slice(0, SAMPLED_POINTS);
  return { step, unit: unitOfShapes(step), numbers: points.map((id) => step.source(id)).join() };
}

/** `unit` is millimetres per unit of the file; `factor` is that over the unit which the file states. */
export function unitsOf(
  text: CadText,
  options: CadOptions,
): { unit: number; factor: number; fileUnit: LengthUnit | null } {
  const unit = options.units ? MILLIMETRES_PER[options.units] : (text.unit ?? 1);
  const names = Object.keys(MILLIMETRES_PER) as LengthUnit[];
  const fileUnit = names.find((name) => Math.abs(MILLIMETRES_PER[name] / unit - 1) < 1e-6) ?? null;
  return { unit, factor: unit / (text.unit ?? 1), fileUnit };
}

/** Only under a face: construction geometry may be unbounded. */
function refuseOverflow(step: StepFile, name: string): void {
  const reached = new Set(step.all('ADVANCED_FACE', 'FACE_SURFACE'));
  for (const entity of reached) {
    if (!entity.is('TRIMMED_CURVE', 'RECTANGULAR_TRIMMED_SURFACE') && OVERFLOW.test(step.source(entity.id))) {
      throw new InputError(
        `${name} is damaged: entity #${entity.id} holds a number too large to be a length. Copy or export it again.`,
      );
    }
    for (const inner of entity.entities()) reached.add(inner);
  }
}

function decodeStep(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** The last printed place of a coordinate as large as `size`, in the file's unit. */
export function printedResolution(numbers: string, size: number): number {
  let decimals = 0;
  let digits = 0;
  for (const [, whole, fraction, exponent] of numbers.matchAll(/(?<!\d)(\d*)\.(\d+)(?:[ED]([+-]?\d+))?/gi)) {
    decimals = Math.max(decimals, fraction.length - Number(exponent ?? 0));
    digits = Math.max(digits, (whole + fraction).replace(/^0+/, '').length);
  }
  // So few digits are round numbers, not rounded ones.
  if (digits < 6) return 0;
  return Math.max(10 ** -decimals, 10 ** (Math.ceil(Math.log10(size)) - digits));
}
