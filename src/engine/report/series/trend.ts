import type { CharacteristicResult } from '../../tolerance/result';
import { inkOf, polyline, rectangle, verdictShape } from '../document/drawing';
import type { Drawing, Mark, Place } from '../document/drawing';
import { fixed, type Format } from '../format';
import { limitsOf, quantity, VERDICT_WORDS } from '../wording';
import type { Capability } from './capability';

const EDGE = { left: 46, right: 30, top: 6, bottom: 14 };
const TEXT = { size: 7, ink: 'muted' } as const;
/** In points, between the labels along either axis. */
const LEAST_GAP = { across: 18, down: 8 };

export const TREND_KEY =
  'Parts in order. Bars are ±U, and a size’s least to greatest lies behind them. Red dashes are the limits, with any bonus; grey ones stand for a part without a value.';

/** The cells of the columns Cp, Cpk and its interval. */
export function indicesInWords({ cp, cpk, cpkInterval }: Capability): [string, string, string] {
  return [
    fixed(cp, 2),
    fixed(cpk, 2),
    cpkInterval?.map((end) => fixed(end, 2)).join(' to ') ?? fixed(null, 2),
  ];
}

/** A characteristic's value from part to part, between its limits. */
export function trendDrawing(
  results: readonly (CharacteristicResult | undefined)[],
  format: Format,
  { width, height }: { width: number; height: number },
): Drawing {
  const first = results.find((result) => result?.value != null) ?? results.find(Boolean)!;
  const { least, most } = limitsOf(first);
  const isSize = first.tolerance === undefined;
  const reaches = results.flatMap((result) => {
    if (result?.value == null) return [];
    const { value, uncertainty, min = value, max = value, bonus = 0 } = result;
    return [value - uncertainty!, value + uncertainty!, ...(isSize ? [min, max] : [most! + bonus])];
  });
  const levels = [...reaches, least ?? [], most ?? [], isSize ? [] : 0].flat();
  const [low, high] = levels.length > 0 ? [Math.min(...levels), Math.max(...levels)] : [0, 1];
  const pad = 0.07 * (high - low) || 0.001;
  const [right, bottom] = [width - EDGE.right, height - EDGE.bottom];
  const pitch = (right - EDGE.left) / results.length;
  const xOf = (part: number): number => EDGE.left + pitch * (part + 0.5);
  const yOf = (value: number): number =>
    bottom - ((value - low + pad) / (high - low + 2 * pad)) * (bottom - EDGE.top);

  const marks: Mark[] = [
    {
      path: rectangle(EDGE.left, EDGE.top, right - EDGE.left, bottom - EDGE.top),
      stroke: 'line-strong',
      width: 0.5,
    },
  ];
  const labelled: number[] = [];
  const level = (value: number | undefined, name: string): void => {
    if (value === undefined || value < low || value > high) return;
    const y = yOf(value);
    if (labelled.some((other) => Math.abs(other - y) < LEAST_GAP.down)) return;
    labelled.push(y);
    marks.push(
      { path: polyline([EDGE.left, y], [right, y]), stroke: 'line', width: 0.5 },
      { text: quantity(format, first, value), x: EDGE.left - 3, y: y + 2.5, anchor: 'end', ...TEXT },
      { text: name, x: right + 3, y: y + 2.5, ...TEXT },
    );
  };
  const values = results.flatMap((result) => result?.value ?? []);
  level(most, 'max');
  level(least, 'min');
  level(values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined, 'mean');
  for (const value of [isSize ? first.nominal : 0, high, low]) level(value, '');

  for (const limit of [least, most]) {
    if (limit === undefined) continue;
    const steps = results.flatMap((result, part) =>
      [-0.5, 0.5].map((side): Place => [xOf(part + side), yOf(limit + (result?.bonus ?? 0))]),
    );
    const corners = steps.filter(([, y], i) => y !== steps[i - 1]?.[1] || y !== steps[i + 1]?.[1]);
    marks.push({ path: polyline(...corners), stroke: 'fail', width: 0.7, dashed: true });
  }

  const places = results.map((result, part): Place | null =>
    result?.value == null ? null : [xOf(part), yOf(result.value)],
  );
  const bar = (x: number, from: number, to: number): string => polyline([x, yOf(from)], [x, yOf(to)]);
  const dots: Mark[] = [];
  results.forEach((result, part) => {
    const [place, before, x] = [places[part], places[part - 1], xOf(part)];
    if (part % Math.ceil(LEAST_GAP.across / pitch) === 0)
      marks.push({ text: `${part + 1}`, x, y: height - 4, anchor: 'middle', ...TEXT });
    if (!place || result?.value == null)
      return void marks.push({
        path: polyline([x, EDGE.top], [x, bottom]),
        stroke: 'line-strong',
        width: 0.6,
        dashed: true,
      });
    const { value, uncertainty, min = value, max = value, verdict } = result;
    if (isSize) marks.push({ path: bar(x, min, max), stroke: 'line-strong', width: Math.min(4, pitch / 2) });
    if (before) marks.push({ path: polyline(before, place), stroke: 'accent', width: 0.8 });
    marks.push({ path: bar(x, value - uncertainty!, value + uncertainty!), stroke: 'text', width: 0.6 });
    const hint = `Part ${part + 1}: ${quantity(format, result, value)}, ${VERDICT_WORDS[verdict].toLowerCase()}`;
    dots.push({
      path: verdictShape(verdict, place, Math.min(2.4, 0.5 + pitch / 3)),
      fill: inkOf(verdict),
      hint,
    });
  });
  return { label: `Trend of ${first.id}`, width, height, marks: [...marks, ...dots] };
}
