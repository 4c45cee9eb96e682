import { InputError } from '../errors';
import type { Part } from '../geometry/part';
import type { Job } from '../job';
import { align } from '../scan/align/align';
import { assess } from '../scan/align/assess';
import { PlacedViews } from '../scan/align/merge';
import { separation } from '../scan/align/poses';
import { sampleScan, type ScanSample } from '../scan/align/scan-sample';
import type { Alignment } from '../scan/alignment';
import { checkUnits } from './measure-units';
import { alignmentWarnings } from './measure-warnings';
import type { MeasureOptions, View } from './measurement';

export interface AlignedViews {
  samples: ScanSample[];
  alignments: Alignment[];
  warnings: string[];
}

const isAutomatic = (view: View): boolean => (view.alignment?.kind ?? 'automatic') === 'automatic';
const isOpen = ({ poor, symmetric, unconstrained }: Alignment): boolean =>
  poor || symmetric || unconstrained.length > 0;

export async function alignViews(
  part: Part,
  views: View[],
  options: MeasureOptions,
  reach: number,
  job: Job,
): Promise<AlignedViews> {
  const aligned: AlignedViews = { samples: [], alignments: [], warnings: [] };
  for (const view of views) {
    await job.progress('Aligning', 0);
    const sample = sampleScan(view.cloud.points);
    if (view.alignment?.kind !== 'given' && (sample.many.length < 9 || !(sample.size > 0))) {
      throw new InputError(
        `${view.name} has too few distinct points to align. Check that the whole scan was exported.`,
      );
    }
    const alignment = await align(part, sample, view.alignment ?? { kind: 'automatic' }, job);
    if (isAutomatic(view) || alignment.poor)
      aligned.warnings.push(...(await checkUnits(part, view, sample, alignment, options, job)));
    aligned.samples.push(sample);
    aligned.alignments.push(alignment);
  }
  if (views.length > 1) {
    const inOneFrame = views.every(isAutomatic) && (await adoptCommonFrame(part, aligned, reach, job));
    joinOverlaps(part, views, aligned, reach, inOneFrame);
  }
  aligned.warnings.push(...views.flatMap((view, i) => alignmentWarnings(view.name, aligned.alignments[i])));
  return aligned;
}

/** Views that a scanner has already registered to each other keep their relation, and are aligned as one. */
async function adoptCommonFrame(
  part: Part,
  aligned: AlignedViews,
  reach: number,
  job: Job,
): Promise<boolean> {
  const { samples, alignments } = aligned;
  const union = Float64Array.from(samples.flatMap(({ many }) => [...many]));
  const joint = await align(part, sampleScan(union), { kind: 'automatic' }, job);
  const together = samples.map((sample) => ({ ...joint, ...assess(part, sample, joint.scanToCad) }));
  const agree = together.every(({ poor, agreement }, i) => {
    const own = alignments[i];
    const isNear = separation(own.scanToCad, joint.scanToCad, samples[i].surface.points) < reach / 4;
    return !poor && agreement > own.agreement - 0.02 && (isNear || isOpen(own));
  });
  if (agree) aligned.alignments = together;
  return agree;
}

/** Fits each view to those before it where they overlap, taking next whichever the overlap holds. */
function joinOverlaps(
  part: Part,
  views: View[],
  aligned: AlignedViews,
  reach: number,
  inOneFrame: boolean,
): void {
  const { samples, alignments, warnings } = aligned;
  const placed = new PlacedViews(part, reach);
  const waiting = new Set(views.keys());
  for (const i of waiting) {
    if (alignments[i].poor) waiting.delete(i);
    else if (!isAutomatic(views[i]) && views[i].alignment?.kind !== 'pairs') place(i);
  }
  if (waiting.size === alignments.filter(({ poor }) => !poor).length && waiting.size > 0)
    place([...waiting][0]);

  while (waiting.size > 0) {
    const fitOf = (i: number): ReturnType<PlacedViews['fit']> =>
      placed.fit(samples[i], alignments[i].scanToCad, alignments[i].unconstrained.length);
    const next = [...waiting].find((i) => waiting.size === 1 || fitOf(i).held) ?? [...waiting][0];
    const { pose, held } = fitOf(next);
    alignments[next] = { ...alignments[next], ...assess(part, samples[next], pose), scanToCad: pose };
    if (!held && !inOneFrame) {
      warnings.push(
        `${views[next].name} overlaps the other views too little to be tied to them, so the model placed it. Sizes and positions that span views lean towards their nominals.`,
      );
    }
    place(next);
  }

  function place(i: number): void {
    waiting.delete(i);
    placed.add(samples[i], alignments[i].scanToCad);
  }
}
