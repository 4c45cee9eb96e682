import type { Part } from '../../engine/geometry/part';
import { length, normalise } from '../../engine/math/vec3';
import type { Callout } from '../../engine/plan/callout';
import { cornersOf, middleOf, twiceAreaVector, type SurfacePoint } from '../../engine/plan/face-point';

const SPARE_ANCHORS = 24;

/** The faces that an entry of the plan is about, and places on them where its leader may end, the best first. */
export interface Anchored {
  faces: number[];
  anchors: SurfacePoint[];
}

/** `pinned`: the entry is about one spot, such as a line or a target, so its leader may end nowhere else. */
export function anchored(part: Part, { faces, anchor, normal }: Callout, pinned: boolean): Anchored {
  return { faces, anchors: [{ point: anchor, normal }, ...(pinned ? [] : spreadOver(part, faces))] };
}

/** The middles of triangles at equal steps of area, the widest first, since those lie well inside. */
function spreadOver(part: Part, faces: number[]): SurfacePoint[] {
  const step = faces.reduce((sum, face) => sum + part.faces[face].area, 0) / SPARE_ANCHORS;
  const found: (SurfacePoint & { area: number })[] = [];
  let passed = step / 2;
  for (const { firstTriangle, triangleCount } of faces.map((face) => part.faces[face])) {
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const corners = cornersOf(part, triangle);
      const area = length(twiceAreaVector(corners)) / 2;
      passed += area;
      if (passed < step) continue;
      passed %= step;
      const normal = normalise(twiceAreaVector(corners));
      // A hole's triangles run its whole depth, and only their ends can be seen from outside.
      const nearEnd = middleOf([...corners, ...Array<typeof normal>(4).fill(corners[found.length % 3])]);
      found.push({ point: middleOf(corners), normal, area }, { point: nearEnd, normal, area: 0 });
    }
  }
  return found.sort((a, b) => b.area - a.area).map(({ point, normal }) => ({ point, normal }));
}
