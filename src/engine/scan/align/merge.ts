import { gatherPoints } from '../../geometry/cloud';
import type { Hit } from '../../geometry/hit';
import type { Part } from '../../geometry/part';
import { locatorOf } from '../../geometry/part-locator';
import { PointTree } from '../../geometry/point-tree';
import { moveAll, type Rigid } from '../../math/rigid';
import { median } from '../../math/statistics';
import { pointAt } from '../../math/vec3';
import { AGREEING_COSINE } from './contacts';
import { FREE_STIFFNESS, unconstrainedFreedoms } from './freedoms';
import { choose, hasNormal, indicesWhere } from './oriented-points';
import { robustIcp } from './robust-icp';
import type { ScanSample } from './scan-sample';
import type { Target } from './target';

const NEIGHBOURS = 5;
const LEAST_OVERLAP = 50;

/**
 * The part as the views placed so far show it: the CAD's surfaces, moved by their deviations. Fitting each view to the
 * CAD alone would hide faults: two sides of a thick plate would each sit on their nominal face.
 */
export class PlacedViews implements Target {
  private points: Float64Array = new Float64Array(0);
  private readonly faces: number[] = [];
  private readonly deviations: number[] = [];
  private tree = new PointTree([]);
  private radius = 0;

  constructor(
    private readonly part: Part,
    private readonly reach: number,
  ) {}

  add(view: ScanSample, pose: Rigid): void {
    const placed = moveAll(pose, view.many);
    const locator = locatorOf(this.part);
    const kept: number[] = [];
    for (let i = 0; i < placed.length / 3; i++) {
      const count = locator.near(...pointAt(placed, i), this.reach / 4, this.reach);
      const [hit] = locator.hits;
      const isAtEdge = locator.hits
        .slice(1, count)
        .some((other) => Math.abs(other.facing(hit)) < AGREEING_COSINE);
      if (count === 0 || isAtEdge || hit.overhang > Math.abs(hit.distance) / 3) continue;
      kept.push(i);
      this.faces.push(hit.face);
      this.deviations.push(hit.distance);
    }
    const points = new Float64Array(3 * this.faces.length);
    points.set(this.points);
    points.set(gatherPoints(placed, kept), this.points.length);
    this.points = points;
    this.tree = new PointTree(points);
    this.radius = Math.max(this.radius, Math.min(view.crowdRadius / 2, this.reach));
  }

  /** Fits a view where it overlaps the others. `held` is false if the overlap leaves more than `free` motions open. */
  fit(view: ScanSample, start: Rigid, free: number): { pose: Rigid; held: boolean } {
    const { reach } = this;
    // Only a normal tells which face a point at an edge is on.
    const smooth = choose(
      view.surface,
      indicesWhere(view.surface, (i) => hasNormal(view.surface, i)),
    );
    const fit = robustIcp(smooth, start, this, {
      leastStiffness: FREE_STIFFNESS,
      reach,
      maxOverhang: reach / 10,
      rounds: 25,
      precision: 1e-5 * reach,
    });
    if (fit.contacts.count < LEAST_OVERLAP) return { pose: start, held: false };
    return { pose: fit.pose, held: unconstrainedFreedoms(fit.contacts, fit.weights).length <= free };
  }

  nearest(x: number, y: number, z: number, hit: Hit, reach: number): boolean {
    if (!locatorOf(this.part).nearest(x, y, z, hit, reach)) return false;
    const found = this.tree.nearest(x, y, z, NEIGHBOURS, this.radius);
    const alike = [...this.tree.indices.subarray(0, found)].filter((i) => this.faces[i] === hit.face);
    if (alike.length < 3) return false;
    const offset = median(alike.map((i) => this.deviations[i]));
    hit.x += offset * hit.nx;
    hit.y += offset * hit.ny;
    hit.z += offset * hit.nz;
    hit.distance -= offset;
    return true;
  }
}
