import { useEffect, useEffectEvent, useState } from 'react';
import { boundsOf } from '../../../engine/geometry/bounds';
import type { Vec3 } from '../../../engine/math/vec3';
import type { DisplayPart } from '../../display/display-part';
import { CameraRig } from '../../viewport/camera-rig';

/** No callouts stand beside the part here. */
export const FILL = 0.8;

/** A camera on the part and on `around`. It fits them afresh when `occasion` changes, and keeps its direction. */
export function useFramingRig(
  part: DisplayPart | undefined,
  around: () => Vec3[],
  occasion: string,
): CameraRig {
  const [rig] = useState(() => new CameraRig(FILL));
  const frame = useEffectEvent(() => {
    if (!part) return;
    const outermost = [...part.outermost, ...around()];
    const turn = rig.turn.clone();
    rig.show({ origin: part.origin, bounds: boundsOf(outermost.flat()), outermost });
    rig.turn.copy(turn);
    rig.fit();
  });
  useEffect(() => frame(), [part, occasion]);
  return rig;
}
