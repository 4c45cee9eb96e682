import { median, SIGMA_PER_MAD } from '../math/statistics';
import { boundsOfChart, type Chart } from './filter-charts';

/** A spike stands this many standard deviations off its neighbours. */
export const SPIKE_SIGMAS = 5;
/** In point spacings: about 20 neighbours. */
export const NEIGHBOURHOOD = 2.5;
const LEAST_NEIGHBOURS = 3;

/**
 * Hampel's test of the chart's suspects: against their neighbours' median, and the greater of the neighbours' own
 * scatter and the `noise`. A real bump or step carries its neighbours with it, and so stays. A suspect that has
 * hardly a neighbour is a stray.
 */
export function findSpikes(
  chart: Chart,
  heights: Float64Array,
  isSuspect: (point: number) => boolean,
  noise: number,
  spacing: number,
): number[] {
  const { u, v, index, own } = chart;
  const suspects: number[] = [];
  for (let slot = 0; slot < own; slot++) if (isSuspect(index[slot])) suspects.push(slot);
  if (suspects.length === 0) return [];

  const reach = NEIGHBOURHOOD * spacing;
  const [uFrom, uTo, vFrom, vTo] = boundsOfChart(chart);
  const columns = Math.floor((uTo - uFrom) / reach) + 3;
  const cellOf = (slot: number): number =>
    (Math.floor((v[slot] - vFrom) / reach) + 1) * columns + Math.floor((u[slot] - uFrom) / reach) + 1;
  const firstIn = new Int32Array(columns * (Math.floor((vTo - vFrom) / reach) + 3)).fill(-1);
  const next = new Int32Array(u.length);
  for (let slot = 0; slot < u.length; slot++) {
    const cell = cellOf(slot);
    next[slot] = firstIn[cell];
    firstIn[cell] = slot;
  }

  const isSpike = (slot: number): boolean => {
    const around: number[] = [];
    for (let k = 0; k < 9; k++) {
      const cell = cellOf(slot) + (Math.floor(k / 3) - 1) * columns + (k % 3) - 1;
      for (let other = firstIn[cell]; other >= 0; other = next[other]) {
        const isNear = (u[other] - u[slot]) ** 2 + (v[other] - v[slot]) ** 2 < reach * reach;
        if (isNear && other !== slot) around.push(heights[index[other]]);
      }
    }
    if (around.length < LEAST_NEIGHBOURS) return true;
    const level = median(around);
    const scatter = SIGMA_PER_MAD * median(around.map((height) => Math.abs(height - level)));
    return Math.abs(heights[index[slot]] - level) > SPIKE_SIGMAS * Math.max(noise, scatter);
  };
  return suspects.filter(isSpike).map((slot) => index[slot]);
}
