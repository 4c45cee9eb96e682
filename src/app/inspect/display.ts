import { create } from 'zustand';
import type { CameraRig } from '../viewport/camera-rig';
import type { Range } from '../viewport/colour-scale';
import type { PaintMode } from '../viewport/look';

/** How the work is looked at. None of it changes a result. */
interface Display {
  paint: PaintMode;
  /** Null while it follows the scan. */
  range: Range | null;
  showStrays: boolean;
  showCallouts: boolean;
  perspective: boolean;
  /** The part keeps its paint behind the selected characteristic's zone. */
  paintBehindZone: boolean;
  /** The view closes in on a characteristic when it is selected. */
  followsSelection: boolean;
  /** Of the selected characteristic's figure; null while it follows the figure. */
  magnification: number | null;
  /** Points of the cloud to tint. */
  highlighted: Uint32Array | null;
  /** The 3D view's, while that is shown. */
  rig: CameraRig | null;
}

export const useDisplay = create<Display>(() => ({
  paint: 'deviation',
  range: null,
  showStrays: true,
  showCallouts: true,
  perspective: false,
  paintBehindZone: false,
  followsSelection: true,
  magnification: null,
  highlighted: null,
  rig: null,
}));
