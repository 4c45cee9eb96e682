import type { Verdict } from '../../tolerance/result';
import type { Rgb } from '../picture/colour-scale';

/** Named as the workbench's CSS variables are, so that a drawing follows the theme there. */
export const INKS = {
  text: '#1b2330',
  muted: '#5b6675',
  line: '#dde1e6',
  'line-strong': '#b9c0c9',
  panel: '#ffffff',
  sunken: '#f4f5f7',
  accent: '#2f5fa8',
  pass: '#16754a',
  fail: '#c2271e',
  undecided: '#955f00',
} as const;

export type Ink = keyof typeof INKS;
export type Paint = Ink | Rgb;

export const inkOf = (verdict: Verdict): Ink => (verdict === 'not-measured' ? 'muted' : verdict);

export interface PathMark {
  /** As in SVG. */
  path: string;
  stroke?: Paint;
  fill?: Paint;
  width?: number;
  dashed?: boolean;
  /** Shown under the pointer, where there is one. */
  hint?: string;
}

export interface TextMark {
  text: string;
  x: number;
  /** Of the baseline. */
  y: number;
  size: number;
  ink?: Ink;
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
}

export interface ImageMark {
  png: Uint8Array;
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Mark = PathMark | TextMark | ImageMark;

/** A figure that PDF, HTML and the workbench all show. It is measured in points, from its top left. */
export interface Drawing {
  label: string;
  width: number;
  height: number;
  marks: Mark[];
}

export type Place = readonly [x: number, y: number];

export const polyline = (...places: Place[]): string =>
  places.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(2)} ${y.toFixed(2)}`).join('');

export const rectangle = (x: number, y: number, width: number, height: number): string =>
  `${polyline([x, y], [x + width, y], [x + width, y + height], [x, y + height])}Z`;

/** A circle, or with a `straight` length between its halves, a capsule. */
export function capsule(x: number, y: number, radius: number, straight = 0): string {
  const half = (way: number): string => `h${way * straight}a${radius} ${radius} 0 0 1 0 ${2 * way * radius}`;
  return `${polyline([x - straight / 2, y - radius])}${half(1)}${half(-1)}Z`;
}

/** Each verdict has a shape of its own as well as a colour. */
export function verdictShape(verdict: Verdict, [x, y]: Place, radius: number, straight = 0): string {
  const reach = radius + straight / 2;
  if (verdict === 'fail') return rectangle(x - reach, y - radius, 2 * reach, 2 * radius);
  if (verdict !== 'undecided') return capsule(x, y, radius, straight);
  const [flat, tip] = [reach - 0.6 * radius, reach + 0.15 * radius];
  const half = (way: number): Place[] => [
    [x - way * flat, y - way * radius],
    [x + way * flat, y - way * radius],
    [x + way * tip, y],
  ];
  return `${polyline(...half(1), ...half(-1))}Z`;
}
