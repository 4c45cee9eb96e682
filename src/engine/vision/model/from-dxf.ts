import type { IDxf } from 'dxf-parser';
import { InputError } from '../../errors';
import { decodeText } from '../../formats/text-encoding';
import { areaOf, lengthOf, mapped, pointOn, polygonOf, type Curve } from '../curve';
import { encloses, extentOf, times } from '../plane';
import { curvesOf, type Remarks } from './dxf-curves';
import { depthsOf, fused, loopsOf, modelOfChains } from './from-curves';
import type { Model } from './model';

/** Millimetres to each unit of $INSUNITS. */
const UNITS: Record<number, number> = {
  1: 25.4,
  2: 304.8,
  4: 1,
  5: 10,
  6: 1000,
  9: 0.0254,
  13: 0.001,
  14: 100,
};
const MOST_CURVES = 3000;

export const isDxf = (bytes: Uint8Array): boolean =>
  /^AutoCAD Binary DXF|^\s*0\s*[\r\n]+\s*SECTION\s/m.test(decodeText(bytes.subarray(0, 2000)));

async function parse(bytes: Uint8Array, name: string): Promise<IDxf> {
  const text = decodeText(bytes).trimStart();
  if (text.startsWith('AutoCAD Binary'))
    throw new InputError(`${name} is a binary DXF. Save it as an ASCII DXF.`);
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim());
  for (let at = 0; at + 1 < lines.length && lines[at - 1] !== 'EOF'; at += 2) {
    const [code, value] = [/^\d+$/.test(lines[at]) ? Number(lines[at]) : NaN, lines[at + 1]];
    // The library would read 12,5 as 12.
    if (Number.isNaN(code) || (code >= 10 && code < 60 && !Number.isFinite(Number(value || NaN))))
      throw new InputError(
        `${name} is not a valid DXF: line ${at + (Number.isNaN(code) ? 1 : 2)} should be a number with a decimal point.`,
      );
    // Only its reader of arcs keeps the side from which an entity is drawn.
    if (code === 0 && value === 'CIRCLE') lines[at + 1] = 'ARC';
  }
  const { default: DxfParser } = await import('dxf-parser');
  try {
    return new DxfParser().parseSync(lines.join('\n'))!;
  } catch (error) {
    throw new InputError(`${name} is not a whole DXF drawing (${(error as Error).message}).`);
  }
}

/** The largest closed outline of a drawing and the holes in it, with a complete set of dimensions. */
export async function modelOfDxf(
  bytes: Uint8Array,
  name: string,
): Promise<{ model: Model; warnings: string[] }> {
  const dxf = await parse(bytes, name);
  const remarks: Remarks = { fitted: new Set(), skipped: new Set() };
  const unit = UNITS[dxf.header?.$INSUNITS as number] as number | undefined;
  const curves = curvesOf(dxf, dxf.entities ?? [], remarks).map((curve) =>
    mapped(curve, (point) => times(point, unit ?? 1), unit ?? 1),
  );
  if (remarks.skipped.size > 0)
    throw new InputError(`${name} holds ${[...remarks.skipped]}. Export it with lines and arcs.`);
  if (curves.length > MOST_CURVES)
    throw new InputError(
      `${name} has ${curves.length} curves. Export the part's outline alone, with true arcs.`,
    );
  const gap = Math.min(0.01, 5e-5 * extentOf(polygonOf(curves)));
  const { loops, left } = loopsOf(curves, gap);
  if (loops.length === 0)
    throw new InputError(
      `${name} has no closed outline of lines and arcs${left.length > 0 ? `: there is a gap at ${left[0].from.map((x) => +x.toFixed(3)).join(', ')}` : ''}.`,
    );

  loops.sort((a, b) => Math.abs(areaOf(b)) - Math.abs(areaOf(a)));
  const depths = depthsOf(loops);
  // A sheet's border is a rectangle round something that has holes of its own.
  const framed = (k: number): boolean =>
    fused(loops[k], gap).length === 4 &&
    loops[k].every(({ type }) => type === 'line') &&
    Math.max(...depths) > depths[k] + 1;
  const chosen = loops.findIndex((_, k) => !framed(k));
  const rim = polygonOf(loops[chosen], 0.02);
  const within = (curve: Curve): boolean => encloses(rim, pointOn(curve, 0.4));
  const perimeter = loops[chosen].reduce((sum, curve) => sum + lengthOf(curve), 0);
  if (
    loops[chosen].length === 1 &&
    left.length > 2 &&
    left.every((curve) => !within(curve)) &&
    left.reduce((sum, curve) => sum + lengthOf(curve), 0) > 2 * perimeter
  )
    throw new InputError(
      `${name}: the outline is not closed. Join its ends, near ${left[0].from.map((x) => +x.toFixed(3)).join(', ')}.`,
    );
  const holes = loops.filter((loop, k) => depths[k] === depths[chosen] + 1 && within(loop[0]));
  const others = loops.length - 1 - holes.length;
  const warnings = [
    unit === undefined && `${name} states no unit, and was read as millimetres.`,
    remarks.fitted.size > 0 &&
      `The ${[...remarks.fitted].join(' and ')} of ${name} were replaced by lines and arcs.`,
    others > 0 &&
      `${name} has ${others} more closed ${others === 1 ? 'shape' : 'shapes'}, which the model leaves out.`,
    left.length > 0 &&
      `${name} has ${left.length} ${left.length === 1 ? 'curve' : 'curves'} in no closed outline, which the model leaves out.`,
  ].filter((warning) => warning !== false);
  return {
    model: modelOfChains(
      [loops[chosen], ...holes].map((loop) => fused(loop, gap)),
      name,
      10 * gap,
    ),
    warnings,
  };
}
