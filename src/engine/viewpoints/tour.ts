import { seededRandom } from '../math/random';
import { distance, type Vec3 } from '../math/vec3';

/** The search for a shorter tour may look at about this many pairs of moves. */
const EFFORT = 1e7;
const MOST_KICKS = 60;
const LONGEST_RUN = 3;
const GAIN = 1e-3;
const MOST_ROUNDS = 6;

/**
 * A short round trip through the places, from the first. `detourOf` gives a move's real length, which is dear to find, so
 * it is asked only about moves that a tour uses; the tour is then improved again with what was learnt.
 */
export function shortTour(places: readonly Vec3[], detourOf: (from: number, to: number) => number): number[] {
  const count = places.length;
  const lengths = new Float32Array(count * count);
  places.forEach((from, i) => places.forEach((to, j) => (lengths[i * count + j] = distance(from, to))));
  const asked = new Set<number>();
  const learn = (tour: number[]): boolean =>
    tour.filter((from, k) => {
      const to = tour[(k + 1) % count];
      if (asked.has(from * count + to)) return false;
      asked.add(from * count + to).add(to * count + from);
      const straight = lengths[from * count + to];
      return (lengths[from * count + to] = lengths[to * count + from] = detourOf(from, to)) > straight + GAIN;
    }).length > 0;
  const totalOf = (tour: number[]): number =>
    tour.reduce((sum, from, k) => sum + lengths[from * count + tour[(k + 1) % count]], 0);

  let best = improved(nearestFirst(lengths, count), lengths);
  const random = seededRandom(1);
  for (let kick = 0; count > 7 && kick < Math.min(MOST_KICKS, EFFORT / (4 * count * count)); kick++) {
    // Swapping two stretches is a step that no single reversal undoes.
    const [a, b, c] = [0, 1, 2].map(() => 1 + Math.floor(random() * (count - 1))).sort((x, y) => x - y);
    const other = improved(
      [...best.slice(0, a), ...best.slice(b, c), ...best.slice(a, b), ...best.slice(c)],
      lengths,
    );
    if (totalOf(other) < totalOf(best)) best = other;
  }
  for (let round = 0, tour = best; round < MOST_ROUNDS; round++, tour = improved([...tour], lengths)) {
    const isLonger = learn(tour);
    if (totalOf(tour) < totalOf(best)) best = tour;
    if (!isLonger) break;
  }
  return best;
}

function nearestFirst(lengths: Float32Array, count: number): number[] {
  const tour = [0];
  const left = new Set(Array.from({ length: count - 1 }, (_, i) => i + 1));
  while (left.size > 0) {
    const row = tour.at(-1)! * count;
    let next = -1;
    for (const place of left) if (next < 0 || lengths[row + place] < lengths[row + next]) next = place;
    left.delete(next);
    tour.push(next);
  }
  return tour;
}

/** In place, until neither reversing a stretch (2-opt) nor moving a short run elsewhere (Or-opt) helps. */
function improved(tour: number[], lengths: Float32Array): number[] {
  do while (reverseStretches(tour, lengths));
  while (moveRuns(tour, lengths));
  return tour;
}

function reverseStretches(tour: number[], lengths: Float32Array): boolean {
  const count = tour.length;
  let helped = false;
  for (let i = 1; i < count - 1; i++) {
    for (let j = i + 1; j < count; j++) {
      const before = tour[i - 1] * count;
      const after = (j + 1 < count ? tour[j + 1] : tour[0]) * count;
      const gain =
        lengths[before + tour[i]] +
        lengths[after + tour[j]] -
        lengths[before + tour[j]] -
        lengths[after + tour[i]];
      if (gain <= GAIN) continue;
      tour.splice(i, j - i + 1, ...tour.slice(i, j + 1).reverse());
      helped = true;
    }
  }
  return helped;
}

function moveRuns(tour: number[], lengths: Float32Array): boolean {
  const count = tour.length;
  let helped = false;
  for (let run = 1; run <= LONGEST_RUN; run++) {
    for (let i = 1; i + run <= count; i++) {
      const [head, tail] = [tour[i] * count, tour[i + run - 1] * count];
      const [before, after] = [tour[i - 1], tour[(i + run) % count]];
      const saved = lengths[head + before] + lengths[tail + after] - lengths[before * count + after];
      for (let j = 0; j < count; j++) {
        if (j >= i - 1 && j < i + run) continue;
        const from = tour[j];
        const to = j + 1 < count ? tour[j + 1] : tour[0];
        const forward = lengths[head + from] + lengths[tail + to];
        const backward = lengths[tail + from] + lengths[head + to];
        if (Math.min(forward, backward) - lengths[from * count + to] >= saved - GAIN) continue;
        const moved = tour.splice(i, run);
        tour.splice(j < i ? j + 1 : j + 1 - run, 0, ...(backward < forward ? moved.reverse() : moved));
        helped = true;
        break;
      }
    }
  }
  return helped;
}
