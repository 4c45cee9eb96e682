import { diagonalOf } from '../geometry/bounds';
import type { Part } from '../geometry/part';
import { PointTree } from '../geometry/point-tree';
import type { Vec3 } from '../math/vec3';
import type { MeasuredScan } from '../scan/measured-scan';

/** In point spacings, as far as a point's paint reaches on the map. */
const REACH = 1.7;
/** As a share of the part's diagonal: a touch probe's few points must not speak for a whole face. */
const MOST_REACH = 0.015;
/** Some of the nearest points may be of another face: the other side of a thin wall, say. */
const CANDIDATES = 16;

const trees = new WeakMap<Float64Array, PointTree>();

/** What the scan says of places on the nominal. */
export class ScanProbe {
  private readonly reach: number;
  private readonly tree: PointTree;

  constructor(
    part: Part,
    private readonly scan: MeasuredScan,
  ) {
    this.reach = Math.min(REACH * scan.spacing || Infinity, MOST_REACH * diagonalOf(part.bounds));
    this.tree = trees.get(scan.points) ?? new PointTree(scan.points);
    trees.set(scan.points, this.tree);
  }

  /** The deviations of the face's points over a place, the nearest first. None where it was not scanned. */
  deviationsAt(place: Vec3, face: number): number[] {
    const { tree, scan, reach } = this;
    const over: [aside: number, deviation: number][] = [];
    const count = tree.nearest(...place, CANDIDATES);
    for (let i = 0; i < count; i++) {
      const deviation = scan.deviations[tree.indices[i]];
      // A point's own height above the face does not count towards its distance.
      const aside = tree.squaredDistances[i] - deviation ** 2;
      if (scan.faces[tree.indices[i]] === face && aside <= reach ** 2) over.push([aside, deviation]);
    }
    return over.sort(([a], [b]) => a - b).map(([, deviation]) => deviation);
  }
}
