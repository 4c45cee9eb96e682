/** The B-spline basis functions that are not zero at one parameter, with their first two derivatives. */
export class SplineBasis {
  /** The index of the first control point that they weigh. */
  first = 0;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
  readonly count: number;
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly knots: Float64Array,
    readonly degree: number,
  ) {
    this.values = new Float64Array(degree + 1);
    this.slopes = new Float64Array(degree + 1);
    this.bends = new Float64Array(degree + 1);
    this.count = knots.length - degree - 1;
    this.start = knots[degree];
    this.end = knots[this.count];
  }

  clamp(t: number): number {
    return t < this.start ? this.start : t > this.end ? this.end : t;
  }

  /** Cox and de Boor's recurrence, differentiated by the product rule as the degree rises. */
  evaluate(t: number): void {
    const { knots, values, slopes, bends } = this;
    const span = this.spanOf(t);
    this.first = span - this.degree;
    values[0] = 1;
    slopes[0] = bends[0] = 0;
    for (let degree = 1; degree <= this.degree; degree++) {
      let value = 0;
      let slope = 0;
      let bend = 0;
      for (let i = 0; i < degree; i++) {
        const left = t - knots[span + 1 + i - degree];
        const right = knots[span + 1 + i] - t;
        const perWidth = 1 / (left + right);
        const n = values[i] * perWidth;
        const n1 = slopes[i] * perWidth;
        const n2 = bends[i] * perWidth;
        values[i] = value + right * n;
        slopes[i] = slope + right * n1 - n;
        bends[i] = bend + right * n2 - 2 * n1;
        value = left * n;
        slope = left * n1 + n;
        bend = left * n2 + 2 * n1;
      }
      values[degree] = value;
      slopes[degree] = slope;
      bends[degree] = bend;
    }
  }

  private spanOf(t: number): number {
    const { knots } = this;
    let low = this.degree;
    let high = this.count;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (t < knots[middle] || knots[middle] >= this.end) high = middle;
      else low = middle;
    }
    while (knots[low + 1] === knots[low] && low + 1 < this.count) low++;
    return low;
  }
}
