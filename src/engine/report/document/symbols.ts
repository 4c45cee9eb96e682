import type { CharacteristicType } from '../../plan/characteristic-types';
import { entryOf } from '../../plan/plan';

const ring = (radius: number, x = 8): string =>
  `M${x - radius} 8a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
/** An arrow up and to the right, with its tail at (x, 13.5). */
const arrow = (x: number): string => `M${x} 13.5l6.5-11l-.5 4l-2.7-1.6l3.2-2.4`;

/** The symbols of ISO 1101 as strokes on a 16 × 16 grid: few fonts have them all. */
const PATHS: Record<CharacteristicType, string> = {
  straightness: 'M1.5 8h13',
  flatness: 'M1 11.5l4-7h10l-4 7z',
  circularity: ring(5.5),
  cylindricity: `${ring(3.6)}M1.7 12.9l5.1-12M9.2 15.1l5.1-12`,
  sphericity: `${ring(5.5)}M2.5 8a5.5 2.2 0 0 0 11 0`,
  parallelism: 'M3 13.5l5-11M8 13.5l5-11',
  perpendicularity: 'M2 13h12M8 13v-10.5',
  angularity: 'M14.5 12.5h-13l12-8',
  position: `${ring(4)}M1 8h14M8 1v14`,
  concentricity: ring(3) + ring(6),
  coaxiality: ring(3) + ring(6),
  symmetry: 'M1.5 8h13M4.5 4.5h7M4.5 11.5h7',
  'line-profile': 'M1.5 11.5a6.5 6.5 0 0 1 13 0',
  'surface-profile': 'M1.5 11.5a6.5 6.5 0 0 1 13 0z',
  'circular-runout': arrow(4.5),
  'total-runout': `${arrow(1)}${arrow(8)}M1 13.5h7`,
  diameter: `${ring(4.6)}M3 14l10-12`,
  radius: 'M4.5 13v-10h4a2.75 2.75 0 0 1 0 5.5h-4M8.5 8.5l3 4.5',
  width: 'M2 3v10M14 3v10M2 8h12M5 6l-3 2l3 2M11 6l3 2l-3 2',
  distance: 'M1.5 8h13M4.5 5.5l-3 2.5l3 2.5M11.5 5.5l3 2.5l-3 2.5',
  angle: 'M14.5 13h-13l9-10M10.5 13a9 9 0 0 0-3-6.7',
};
const UNKNOWN = 'M5.5 5.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7M8 12.5v.1';

export const symbolPath = (type: string): string => entryOf(PATHS, type) ?? UNKNOWN;

export type NotationPiece = { text: string } | { symbol: string } | { circled: string };

const FIRST_CIRCLED = 'Ⓐ'.charCodeAt(0);

/** Text from a frame, with its diameter signs and circled letters set apart to be drawn. */
export function notationOf(text: string): NotationPiece[] {
  return text.split(/([⌀Ⓐ-Ⓩ])/).flatMap((piece, index): NotationPiece[] => {
    if (index % 2 === 0) return piece.trim() ? [{ text: piece.trim() }] : [];
    if (piece === '⌀') return [{ symbol: 'diameter' }];
    return [{ circled: String.fromCharCode('A'.charCodeAt(0) + piece.charCodeAt(0) - FIRST_CIRCLED) }];
  });
}
