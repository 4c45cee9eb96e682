import type { Part } from '../geometry/part';
import type { Job } from '../job';
import { align } from '../scan/align/align';
import { sampleScan } from '../scan/align/scan-sample';
import type { AlignmentMethod } from '../scan/alignment';
import { grownPart, touchedPoints } from '../scan/probe-centres';
import type { View } from './measurement';

/** A view of a probe's centres becomes one of the points that it touched. Any other stays as it is. */
export async function compensated(part: Part, view: View, job: Job): Promise<View> {
  const { probeRadius, ...cloud } = view.cloud;
  if (!probeRadius || cloud.points.length < 9) return view;
  const method: AlignmentMethod =
    !view.alignment || view.alignment.kind === 'faces' ? { kind: 'automatic' } : view.alignment;
  const { scanToCad } = await align(grownPart(part, probeRadius), sampleScan(cloud.points), method, job);
  // A probe's vectors may point either way: some programs write the way that it moved.
  return {
    ...view,
    cloud: { variances: cloud.variances, points: touchedPoints(part, cloud.points, probeRadius, scanToCad) },
  };
}
