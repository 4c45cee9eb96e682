export interface Extent {
  width: number;
  height: number;
}

/** A box by its top left corner; or, given, a label's size and the point that it speaks of. */
export interface LabelBox extends Extent {
  x: number;
  y: number;
}

/** Up to the right first, then the other corners, then straight up and down. */
const WAYS = [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1]]; // prettier-ignore
const RINGS = 8;

const overlap = (a: LabelBox, b: LabelBox): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

/** Sets each label as near its point as it can without covering a point or an earlier label, or leaving the view. */
export function placeLabels(labels: readonly LabelBox[], view: Extent, step: number): LabelBox[] {
  const taken = labels.map(({ x, y }) => ({ x: x - 2, y: y - 2, width: 4, height: 4 }));
  return labels.map(({ x, y, width, height }) => {
    const choices = Array.from({ length: RINGS }, (_, ring) =>
      WAYS.map(([right, down]) => ({
        x: Math.max(0, Math.min(view.width - width, x + right * (step + width / 2) - width / 2)),
        y: Math.max(
          0,
          Math.min(view.height - height, y + down * ((ring + 1) * step + height / 2) - height / 2),
        ),
        width,
        height,
      })),
    ).flat();
    const box = choices.find((choice) => !taken.some((other) => overlap(choice, other))) ?? choices[0];
    taken.push(box);
    return box;
  });
}

/** The point of a box that is nearest to a place: where its leader starts. */
export const leaderStart = (box: LabelBox, x: number, y: number): [x: number, y: number] => [
  Math.max(box.x, Math.min(box.x + box.width, x)),
  Math.max(box.y, Math.min(box.y + box.height, y)),
];
