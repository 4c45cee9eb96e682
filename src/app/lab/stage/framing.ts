import { useEffect, useEffectEvent, useState } from 'react';
import { boundsOf } from '../../../engine/geometry/bounds';
import { add, type Vec3 } from '../../../engine/math/vec3';
import type { DisplayPart } from '../../display/display-part';
import { CameraRig } from '../../viewport/camera-rig';

/** No callouts stand beside the part here. */
const FILL = 0.8;
const LEAST_ROOM = 35;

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
    // The camera's depth follows from the bounds, and must hold a head that is out of the picture's frame.
    const bounds = boundsOf([
      ...outermost.flat(),
      ...add(part.bounds.max, [LEAST_ROOM, LEAST_ROOM, LEAST_ROOM]),
    ]);
    rig.show({ origin: part.origin, bounds, outermost });
    rig.turn.copy(turn);
    rig.fit();
  });
  useEffect(() => frame(), [part, occasion]);
  return rig;
}
