import { useMemo, type ReactNode } from 'react';
import { addScaled, scale, type Vec3 } from '../../../engine/math/vec3';
import { bestStandOff, type LaserProfile } from '../../../engine/sensors/laser-profile';
import { endsOfPass, travelDirectionOf, type Viewpoint } from '../../../engine/sensors/viewpoint';
import { DEGREE } from '../../../engine/units';
import { useColours } from './colours';
import { boxAbout, Boxes, Segments, segmentsOf, Triangles } from './drawing';

/** Hundreds of heads at their true size would hide the part, so each is a small model with a short fan. */
const MINIATURE = { head: 0.13, fan: 0.16 };

/** The housing: within the head's sphere, behind the beam's origin, and reaching to the detector. */
function housingOf(
  { headRadius, baseline }: LaserProfile,
  viewpoint: Viewpoint,
  at: Vec3,
  size: number,
): Vec3[] {
  const { direction, sweepDirection } = viewpoint;
  const along = travelDirectionOf(viewpoint);
  const [wide, long, deep] = [0.2 * headRadius, baseline / 2 + 0.15 * headRadius, 0.25 * headRadius].map(
    (half) => half * size,
  );
  const centre = addScaled(addScaled(at, along, (size * baseline) / 2), direction, -deep);
  return boxAbout(centre, [scale(sweepDirection, wide), scale(along, long), scale(direction, deep)]);
}

function fanOf({ direction, sweepDirection, sweep }: Viewpoint, at: Vec3, depth: number): Vec3[] {
  const [middle, half] = [addScaled(at, direction, depth), depth * Math.tan((sweep * DEGREE) / 2)];
  return [at, addScaled(middle, sweepDirection, -half), addScaled(middle, sweepDirection, half)];
}

export function Heads({
  sensor,
  viewpoints,
  colour,
}: {
  sensor: LaserProfile;
  viewpoints: readonly Viewpoint[];
  colour: string;
}): ReactNode {
  const { beam, edge } = useColours();
  const { boxes, fans, beams } = useMemo(() => {
    const depth = MINIATURE.fan * bestStandOff(sensor);
    return {
      boxes: viewpoints.map((each) => housingOf(sensor, each, each.position, MINIATURE.head)),
      fans: viewpoints.flatMap((each) => fanOf(each, each.position, depth)),
      beams: viewpoints.flatMap(({ position, direction }) => [
        position,
        addScaled(position, direction, depth),
      ]),
    };
  }, [sensor, viewpoints]);
  return (
    <>
      <Boxes boxes={boxes} colour={colour} edge={edge} />
      <Triangles points={fans} colour={beam} opacity={0.3} />
      <Segments points={beams} colour={beam} opacity={0.3} />
    </>
  );
}

interface HeadProps {
  sensor: LaserProfile;
  viewpoint: Viewpoint;
  /** How far through its pass, from 0 to 1. */
  share?: number;
}

/** One head at its true size, with its fan, the way back to its detector, and the field of its whole pass. */
export function Head({ sensor, viewpoint, share = 0.5 }: HeadProps): ReactNode {
  const { beam, housing, contact, selection } = useColours();
  const { boxes, fan, rays, field } = useMemo(() => {
    const [along, depth] = [travelDirectionOf(viewpoint), bestStandOff(sensor)];
    const at = addScaled(viewpoint.position, along, (share - 0.5) * viewpoint.travel);
    const fan = fanOf(viewpoint, at, depth);
    const [first, last] = endsOfPass(viewpoint).map((end) => fanOf(viewpoint, end, depth));
    const returning = [addScaled(at, viewpoint.direction, depth), addScaled(at, along, sensor.baseline)];
    return {
      boxes: [housingOf(sensor, viewpoint, at, 1)],
      fan,
      rays: [...segmentsOf([...fan, at]), ...returning],
      field: [...segmentsOf([first[1], first[2], last[2], last[1], first[1]]), first[0], last[0]],
    };
  }, [sensor, viewpoint, share]);
  return (
    <>
      <Boxes boxes={boxes} colour={housing} edge={contact} />
      <Triangles points={fan} colour={beam} opacity={0.22} />
      <Segments points={rays} colour={beam} opacity={0.8} />
      <Segments points={field} colour={selection} />
    </>
  );
}
