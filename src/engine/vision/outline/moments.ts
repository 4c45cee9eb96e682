import type { Point } from '../plane';

/** Running sums over points, from which the best line and circle follow without another pass. */
export class Moments {
  count = 0;
  // Of x, y and z = x² + y², taken from `origin` so that the fourth powers keep their digits.
  private x = 0;
  private y = 0;
  private xx = 0;
  private xy = 0;
  private yy = 0;
  private xz = 0;
  private yz = 0;
  private zz = 0;

  constructor(private readonly origin: Point) {}

  add(point: Point): void {
    const x = point[0] - this.origin[0];
    const y = point[1] - this.origin[1];
    const z = x * x + y * y;
    this.count++;
    this.x += x;
    this.y += y;
    this.xx += x * x;
    this.xy += x * y;
    this.yy += y * y;
    this.xz += x * z;
    this.yz += y * z;
    this.zz += z * z;
  }

  private central(): Record<'x' | 'y' | 'z' | 'xx' | 'xy' | 'yy', number> {
    const n = this.count;
    const [x, y] = [this.x / n, this.y / n];
    return {
      x,
      y,
      z: (this.xx + this.yy) / n,
      xx: this.xx / n - x * x,
      xy: this.xy / n - x * y,
      yy: this.yy / n - y * y,
    };
  }

  /** `squares` is the sum of the squared distances. */
  line(): { middle: Point; angle: number; squares: number } {
    const { x, y, xx, xy, yy } = this.central();
    return {
      middle: [x + this.origin[0], y + this.origin[1]],
      angle: Math.atan2(2 * xy, xx - yy) / 2,
      squares: Math.max(0, (this.count * (xx + yy - Math.sqrt((xx - yy) ** 2 + 4 * xy * xy))) / 2),
    };
  }

  /** Kåsa's algebraic circle. Its `squares` are near the true ones where it fits well, and Infinity for points in a row. */
  circle(): { centre: Point; radius: number; squares: number } {
    const n = this.count;
    const { x, y, z, xx, xy, yy } = this.central();
    const [xz, yz, zz] = [this.xz / n - x * z, this.yz / n - y * z, this.zz / n - z * z];
    const determinant = 2 * (xx * yy - xy * xy);
    const [a, b] = [(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant];
    const squaredRadius = z - 2 * (a * x + b * y) + a * a + b * b;
    const squares = (n * Math.max(0, zz - 2 * (a * xz + b * yz))) / (4 * squaredRadius);
    return {
      centre: [a + this.origin[0], b + this.origin[1]],
      radius: Math.sqrt(squaredRadius),
      squares: determinant > 1e-13 * (xx + yy) ** 2 && squares >= 0 ? squares : Infinity,
    };
  }
}

export function momentsOf(points: readonly { at: Point }[]): Moments {
  const moments = new Moments(points[points.length >> 1].at);
  for (const { at } of points) moments.add(at);
  return moments;
}
