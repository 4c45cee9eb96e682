// The worker's side of the review tools.
import { centreOf } from '../../engine/geometry/bounds';
import { erasedPoints } from '../../engine/inspect/erased';
import { readPins, type PinReading } from '../../engine/review/pins';
import type { Cut, Pin } from '../../engine/review/review';
import { scanToCut, trustedScan } from '../../engine/review/review-scan';
import { sectionOf, type Section } from '../../engine/review/section';
import { placesOf, thicknessOf, type Thickness } from '../../engine/review/thickness';
import { displayMeasuredScan, type DisplayCloud } from '../display/display-cloud';
import type { AbortableJob } from '../session/jobs';
import type { Setup } from '../session/setup';
import type { Stock } from '../session/stock';

export interface WallScene {
  thickness: Thickness;
  /** Its places, as a cloud that paints the part. */
  display: DisplayCloud;
}

/** The points that were erased, as the views count them one after another. */
export async function erasedIn(stock: Stock, { views }: Setup): Promise<Uint32Array> {
  const files = await stock.files(views);
  return erasedPoints(views.map(({ erased }, i) => ({ erased, cloud: files[i].cloud })));
}

/** `spacing` is that of a scan which is open by itself. */
export async function sectionIn(
  stock: Stock,
  setup: Setup,
  { plane, band }: Cut,
  spacing: number,
): Promise<Section> {
  if (!setup.nominal) {
    const { points } = await stock.merged(setup);
    return sectionOf(null, { points, spacing, erased: await erasedIn(stock, setup) }, plane, band);
  }
  const { part } = await stock.nominal(setup.nominal);
  const measurement = await stock.measurement(setup);
  return sectionOf(part, measurement && scanToCut(measurement), plane, band);
}

export async function wallsIn(stock: Stock, setup: Setup, job: AbortableJob): Promise<WallScene> {
  const { part } = await stock.nominal(setup.nominal!, job);
  const thickness = await thicknessOf(part, trustedScan(await stock.measurement(setup, job)), job);

  return { thickness, display: displayMeasuredScan(placesOf(thickness), centreOf(part.bounds)) };
}

export async function pinsIn(stock: Stock, setup: Setup, pins: Pin[]): Promise<PinReading[]> {
  const { part } = await stock.nominal(setup.nominal!);
  return readPins(part, trustedScan(await stock.measurement(setup)), pins);
}
