import type { Verdict } from '../../tolerance/result';
import { capsule, inkOf, polyline, rectangle, verdictShape } from '../document/drawing';
import type { Drawing, Mark, Place } from '../document/drawing';
import { UNIT_NAMES } from '../../units';
import type { Format } from '../format';
import { VERDICT_WORDS } from '../wording';
import type { Range } from './colour-scale';
import { PICTURE, type Leader, type MapView } from './deviation-map';
import { bandColour, BANDS, UNSCANNED } from './paint';

export interface Balloon {
  /** A few letters or digits. */
  text: string;
  verdict: Verdict;
}

const POINTS_PER_PIXEL = 1 / 3;
const RADIUS = 6.5;
const PITCH = 16;
const TITLE_HEIGHT = 12;

const straightOf = (text: string): number => Math.max(0, text.length - 2) * 4.5;
const breadthOf = ({ text }: Balloon): number => 2 * RADIUS + straightOf(text) + 2;

function balloonMarks({ text, verdict }: Balloon, [x, y]: Place): Mark[] {
  const ink = inkOf(verdict);
  const isFilled = verdict === 'fail' || verdict === 'undecided';
  const path = verdictShape(verdict, [x, y], RADIUS, straightOf(text));
  return [
    { path, stroke: ink, fill: isFilled ? ink : 'panel', width: 0.9, dashed: verdict === 'not-measured' },
    { text, x, y: y + 2.5, size: 7, anchor: 'middle', bold: true, ink: isFilled ? 'panel' : ink },
  ];
}

export function balloonDrawing(balloon: Balloon): Drawing {
  const [width, height] = [breadthOf(balloon) + 2, 2 * RADIUS + 2];
  return { label: balloon.text, width, height, marks: balloonMarks(balloon, [width / 2, height / 2]) };
}

/** The balloons of one leader, as many as fit side by side in the margin. */
interface Row {
  balloons: Balloon[];
  end: Place;
  hidden: boolean;
}

/** A picture with its balloons in the margins to the left and right. It grows taller where they need the room. */
export function viewDrawing(view: MapView, balloonOf: (id: string) => Balloon, width: number): Drawing {
  const size = { width: PICTURE.width * POINTS_PER_PIXEL, height: PICTURE.height * POINTS_PER_PIXEL };
  const margin = (width - size.width) / 2;
  const rows = view.leaders
    .flatMap((leader) => rowsOf(leader, balloonOf, margin))
    .sort((a, b) => a.end[0] - b.end[0]);
  const fitting = Math.max(Math.floor(size.height / PITCH), Math.ceil(rows.length / 2));
  const onLeft = rows.filter(({ end }) => end[0] < width / 2).length;
  const split = Math.min(fitting, Math.max(rows.length - fitting, onLeft));
  const height = Math.max(size.height, fitting * PITCH);
  const sideMarks = (side: Row[], x: number, outward: number): Mark[] => {
    const ys = levelsOf(
      side.sort((a, b) => a.end[1] - b.end[1]),
      height,
    );
    uncross(
      side,
      ys.map((y) => [x, y]),
    );
    return side.flatMap((row, i) => rowMarks(row, [x, ys[i]], outward));
  };
  const marks: Mark[] = [
    { text: view.title, x: 0, y: 8, size: 7.5, ink: 'muted' },
    { png: view.png, x: margin, y: TITLE_HEIGHT, ...size },
    ...sideMarks(rows.slice(0, split), margin, -1),
    ...sideMarks(rows.slice(split), width - margin, 1),
  ];
  return { label: `Deviation map. ${view.title}`, width, height: height + TITLE_HEIGHT, marks };
}

function rowsOf({ ids, x, y, hidden }: Leader, balloonOf: (id: string) => Balloon, margin: number): Row[] {
  const balloons = ids.map(balloonOf);
  const most = Math.floor(margin / Math.max(...balloons.map(breadthOf)));
  const end: Place = [margin + x * POINTS_PER_PIXEL, TITLE_HEIGHT + y * POINTS_PER_PIXEL];
  return Array.from({ length: Math.ceil(ids.length / most) }, (_, row) => ({
    balloons: balloons.slice(row * most, (row + 1) * most),
    end,
    hidden,
  }));
}

/** Each row as level with its leader's end as its neighbours allow. */
function levelsOf(rows: Row[], height: number): number[] {
  let above = TITLE_HEIGHT - PITCH / 2;
  const lowest = (i: number): number => TITLE_HEIGHT + height - PITCH * (rows.length - i - 0.5);
  return rows.map(({ end }, i) => (above = Math.min(Math.max(end[1], above + PITCH), lowest(i))));
}

/** Two leaders that cross are shorter when swapped, so swapping while that shortens them ends with no crossing. */
function uncross(rows: Row[], starts: Place[]): void {
  const length = (row: number, start: number): number =>
    Math.hypot(rows[row].end[0] - starts[start][0], rows[row].end[1] - starts[start][1]);
  for (let swapped = true; swapped;) {
    swapped = false;
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j < i; j++) {
        if (length(i, j) + length(j, i) > length(i, i) + length(j, j) - 1e-6) continue;
        [rows[i], rows[j], swapped] = [rows[j], rows[i], true];
      }
    }
  }
}

function rowMarks({ balloons, end, hidden }: Row, [x, y]: Place, outward: number): Mark[] {
  let left = outward > 0 ? x : x - balloons.reduce((sum, balloon) => sum + breadthOf(balloon), 0);
  return [
    { path: polyline([x + outward, y], end), stroke: 'text', width: 0.5, dashed: hidden },
    {
      path: capsule(...end, 1.6),
      stroke: hidden ? 'text' : 'panel',
      fill: hidden ? 'panel' : 'text',
      width: 0.5,
    },
    ...balloons.flatMap((balloon) => {
      left += breadthOf(balloon);
      return balloonMarks(balloon, [left - breadthOf(balloon) / 2, y]);
    }),
  ];
}

/** The colour scale, and what the balloons' shapes mean. */
export function legendDrawing(
  { lower, upper }: Range,
  verdicts: Verdict[],
  format: Format,
  width: number,
): Drawing {
  const [step, top, base, size] = [10, 12, 19, 7];
  const tick = (value: number, bands: number): Mark => {
    const text = `${value > 0 ? '+' : ''}${format.specified(value)}`;
    return { text, x: bands * step, y: 30, size, anchor: 'middle' };
  };
  const marks: Mark[] = [
    {
      text: `Deviation in ${UNIT_NAMES[format.unit]}; + is too much material`,
      x: 0,
      y: 8,
      size,
      ink: 'muted',
    },
    ...Array.from({ length: BANDS + 2 }, (_, band) => ({
      path: rectangle(band * step, top, step, 9),
      fill: bandColour(band),
    })),
    tick(lower, 1),
    tick(0, 1 + BANDS / 2),
    tick(upper, 1 + BANDS),
    { path: rectangle(204, top, step, 9), fill: UNSCANNED },
    { text: 'Not scanned', x: 218, y: base, size },
  ];
  let x = 284;
  for (const [verdict, text] of Object.entries(VERDICT_WORDS) as [Verdict, string][]) {
    if (!verdicts.includes(verdict)) continue;
    marks.push(...balloonMarks({ text: '', verdict }, [x, base - 2.5]), { text, x: x + 10, y: base, size });
    x += 28 + 4 * text.length;
  }
  return { label: 'Colour scale', width, height: 33, marks };
}
