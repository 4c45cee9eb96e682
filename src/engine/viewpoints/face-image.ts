/** A gap in a strip that is longer than this, in millimetres, is sooner skipped than scanned. */
const LONGEST_GAP = 60;
const ROWS = 512;

/**
 * Covers a face, as seen from the head, with sweeps. Its points lie `across` and `along` the travel. They are drawn in a
 * binary image, with columns as wide as a sweep; each run of a column is one sweep. Gives each sweep's points.
 */
export function coverImage(
  across: readonly number[],
  along: readonly number[],
  widest: number,
  longest: number,
): number[][] {
  const rangeOf = (values: readonly number[]): [number, number] => {
    const least = values.reduce((a, b) => Math.min(a, b));
    return [least, values.reduce((a, b) => Math.max(a, b)) - least + 1e-9];
  };
  const [[left, width], [bottom, height]] = [rangeOf(across), rangeOf(along)];
  const columns = Math.ceil(width / widest);
  const pixelOf = (i: number): number =>
    ROWS * Math.floor((columns * (across[i] - left)) / width) +
    Math.floor((ROWS * (along[i] - bottom)) / height);
  const image = new Uint8Array(columns * ROWS);
  across.forEach((_, i) => (image[pixelOf(i)] = 1));

  const sweepOf = new Int32Array(image.length);
  const sweeps: number[][] = [];
  const rowsIn = (length: number): number => (ROWS * length) / height;
  for (let column = 0; column < columns; column++) {
    const end = ROWS * (column + 1);
    for (let first = ROWS * column; first < end; first++) {
      if (!image[first]) continue;
      let last = first;
      for (let next = first; next < end && next - last <= 1 + rowsIn(LONGEST_GAP); next++)
        if (image[next]) last = next;
      const [rows, before] = [last - first + 1, sweeps.length];
      const pieces = Math.ceil(rows / rowsIn(longest));
      for (let piece = 0; piece < pieces; piece++) sweeps.push([]);
      for (let row = 0; row < rows; row++) sweepOf[first + row] = before + Math.floor((pieces * row) / rows);
      first = last;
    }
  }
  across.forEach((_, i) => sweeps[sweepOf[pixelOf(i)]].push(i));
  return sweeps.filter((points) => points.length > 0);
}
