import { searchBoxTree, type Visitor } from './box-tree';
import { Hit } from './hit';
import type { TriangleIndex } from './part-index';
import { TriangleTable } from './triangle-table';

/**
 * Which side of a mesh a point is on, when its nearest point is on an edge or a vertex. One triangle's normal can
 * mislead there; the sum of the normals of all that meet, each weighed by its angle, cannot (Bærentzen and Aanæs).
 */
export class MeshSide implements Visitor {
  radius = NaN;
  private sum = NaN;
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private readonly table: TriangleTable;
  private readonly probe = new Hit();

  constructor(private readonly index: TriangleIndex) {
    this.table = new TriangleTable(index.rows);
  }

  isOutside(x: number, y: number, z: number, nearest: Hit): boolean {
    this.x = x;
    this.y = y;
    this.z = z;
    this.sum = 0;
    this.radius = Math.abs(nearest.distance) * (1 + 1e-9) + 1e-12;
    searchBoxTree(this.index.tree, x, y, z, this);
    return this.sum >= 0;
  }

  visit(triangle: number): void {
    const { table, probe, x, y, z, radius } = this;
    if (table.squaredDistance(triangle, x, y, z, radius) > radius * radius || !table.hasArea(triangle))
      return;
    table.project(triangle, x, y, z, probe);
    this.sum += probe.span * probe.heightOf(x, y, z);
  }
}
