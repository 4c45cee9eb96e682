import { diagonalOf } from '../geometry/bounds';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import type { Vec3 } from '../math/vec3';
import type { MeasuredScan } from '../scan/measured-scan';
import { footOf, normalOf } from './exact-faces';
import type { Pin } from './review';
import { ScanProbe } from './scan-probe';
import { WallGauge } from './wall-gauge';

export interface PinReading {
  pin: Pin;
  /** Outward. Null where the pin is not on this nominal, as after that was replaced. */
  normal: Vec3 | null;
  /** The deviation, or the scanned thickness; NaN where the scan does not say. */
  value: number;
  /** Of a thickness. */
  nominal: number;
}

/** As a share of the part's diagonal: a pin farther than this from the part was set on another. */
const OFF_PART = 1e-4;

export function readPins(part: Part, scan: MeasuredScan | null, pins: readonly Pin[]): PinReading[] {
  const hit = new Hit();
  return pins.map((pin) => {
    const unread = { pin, normal: null, value: NaN, nominal: NaN };
    if (!locatorOf(part).nearest(...pin.at, hit, OFF_PART * diagonalOf(part.bounds))) return unread;
    const [place, normal] = [footOf(hit), normalOf(hit)];
    if (pin.kind === 'thickness') {
      const { nominal, scanned } = new WallGauge(part, scan).at(place, normal, hit.face);
      return { pin, normal, value: scanned, nominal };
    }
    const near =
      scan && pin.kind === 'deviation' ? new ScanProbe(part, scan).deviationsAt(place, hit.face) : [];
    return { ...unread, normal, value: near[0] ?? NaN };
  });
}
