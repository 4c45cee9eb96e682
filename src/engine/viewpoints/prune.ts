import type { Viewpoint } from '../sensors/viewpoint';
import type { Draft } from './draft';

/** What dropping passes may cost: a share of all the area, and of any one face's. */
const AFFORDABLE = { whole: 0.001, face: 0.02 };
/** A target that is then seen only poorly counts as this much of a lost one. */
const POORLY = 0.5;

/** Drops the passes that others have made needless, or nearly so. */
export function prune(draft: Draft): void {
  const { part, targets, seen, seenWell } = draft;
  const lossesOf = (viewpoint: Viewpoint): Map<number, number> => {
    const { targets: own, variances } = draft.views.get(viewpoint)!;
    const losses = new Map<number, number>();
    own.forEach((target, k) => {
      const share =
        seen[target] === 1
          ? 1
          : seenWell[target] === 1 && variances[k] <= draft.requiredVariance
            ? POORLY
            : 0;
      const face = targets.faces[target];
      if (share > 0) losses.set(face, (losses.get(face) ?? 0) + share * targets.areas[target]);
    });
    return losses;
  };
  const totalOf = (losses: Map<number, number>): number =>
    [...losses.values()].reduce((sum, area) => sum + area, 0);
  const ranked = [...draft.views.keys()].map((viewpoint) => ({
    viewpoint,
    loss: totalOf(lossesOf(viewpoint)),
  }));
  ranked.sort((a, b) => a.loss - b.loss);

  const leftOnFace = part.faces.map(({ area }) => AFFORDABLE.face * area);
  let left = AFFORDABLE.whole * targets.areas.reduce((sum, area) => sum + area, 0);
  for (const { viewpoint, loss: before } of ranked) {
    const losses = lossesOf(viewpoint);
    const total = totalOf(losses);
    // A pass whose partner has just gone is no longer among the cheapest.
    if (total > left || total > 2 * before || [...losses].some(([face, area]) => area > leftOnFace[face]))
      continue;
    draft.remove(viewpoint);
    left -= total;
    for (const [face, area] of losses) leftOnFace[face] -= area;
  }
}
