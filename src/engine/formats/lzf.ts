/** Unpacks LZF into all of `output`. False if the data does not come to just that length. */
export function unpackLzf(input: Uint8Array, output: Uint8Array): boolean {
  let from = 0;
  let to = 0;
  while (from < input.length && to < output.length) {
    const control = input[from++];
    if (control < 32) {
      for (let left = control + 1; left > 0; left--) output[to++] = input[from++];
      continue;
    }
    // Three bits of length, where 7 means that a byte of it follows; then thirteen bits of distance.
    const length = (control >> 5 === 7 ? 7 + input[from++] : control >> 5) + 2;
    let earlier = to - ((control & 31) << 8) - input[from++] - 1;
    if (!(earlier >= 0)) return false;
    for (let left = length; left > 0; left--) output[to++] = output[earlier++];
  }
  return from === input.length && to === output.length;
}
