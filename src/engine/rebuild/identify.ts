import { boundsOf, type Bounds } from '../geometry/bounds';
import { BOUNDARY_STRIDE, type Part } from '../geometry/part';
import { distance, pointAt } from '../math/vec3';
import type { Model } from './models';
import { usesOf } from './topology';

/** The kernel reorders faces, and may cut one in two at a seam. They are known again by their edges and surfaces. */
export class FaceFinder {
  private readonly rims: Map<number, Bounds>;

  constructor(
    private readonly model: Model,
    written: number[],
  ) {
    const { edges } = model.frame;
    this.rims = new Map(
      written.map((id) => [id, boundsOf(usesOf(edges, id).flatMap(({ edge }) => edges[edge].path.flat()))]),
    );
  }

  /** The faces whose edges have most nearly this box, the likeliest first. */
  private ranked(box: Bounds): { id: number; miss: number }[] {
    const misses = [...this.rims].map(([id, { min, max }]) => ({
      id,
      miss: distance(min, box.min) + distance(max, box.max),
    }));
    return misses
      .map(({ id, miss }) => ({ id, miss: Number.isFinite(miss) ? miss : 1e9 }))
      .sort((a, b) => a.miss - b.miss);
  }

  idOfRim(box: Bounds): number {
    return this.ranked(box)[0].id;
  }

  idsOf({ faces, mesh: { points, triangles } }: Part): number[] {
    return faces.map(({ boundary, firstTriangle, triangleCount }) => {
      const ranked = this.ranked(boundsOf(boundary.filter((_, i) => i % BOUNDARY_STRIDE < 3)));
      if (triangleCount === 0) return ranked[0].id;
      const corners = Array.from({ length: 12 }, (_, i) =>
        pointAt(points, triangles[3 * firstTriangle + Math.floor((i * triangleCount) / 4)]),
      );
      const gapTo = (id: number): number =>
        corners.reduce((sum, corner) => sum + this.model.faces[id].carrier.gapTo(corner), 0);
      let best = { id: ranked[0].id, cost: Infinity };
      for (const { id, miss } of ranked) {
        if (miss >= best.cost) break;
        const cost = miss + 100 * gapTo(id);
        if (cost < best.cost) best = { id, cost };
      }
      return best.id;
    });
  }
}
