import { leaderStart, placeLabels, type Extent } from '../../review/label-layout';
import { capsule, polyline, rectangle, type Mark, type Place } from '../document/drawing';

const SIZE = 7;
const HEIGHT = 11;
/** Of a digit, which is wider than most letters. */
const LETTER_WIDTH = 0.6 * SIZE;

/** Short texts of the program's own, in boxes with leaders. */
export function labelMarks(labels: { at: Place; text: string }[], view: Extent): Mark[] {
  const boxes = placeLabels(
    labels.map(({ at: [x, y], text }) => ({ x, y, width: LETTER_WIDTH * text.length + 5, height: HEIGHT })),
    view,
    10,
  );
  const leaders = labels.flatMap(({ at }, i): Mark[] => [
    { path: polyline(leaderStart(boxes[i], ...at), at), stroke: 'text', width: 0.5 },
    { path: capsule(...at, 1.6), stroke: 'panel', fill: 'text', width: 0.5 },
  ]);
  const texts = boxes.flatMap(({ x, y, width, height }, i): Mark[] => [
    { path: rectangle(x, y, width, height), stroke: 'text', fill: 'panel', width: 0.5 },
    { text: labels[i].text, x: x + width / 2, y: y + 8, size: SIZE, anchor: 'middle' },
  ]);
  return [...leaders, ...texts];
}
