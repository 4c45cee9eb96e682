import { useMemo, type ReactNode } from 'react';
import type { Vec3 } from '../../engine/math/vec3';
import type { Section } from '../../engine/rebuild/section';
import { recentre } from '../display/recentre';
import { geometryOf, useDisposed, useRedraw, useViewport } from '../viewport/context';
import { Markers } from '../viewport/markers';
import { usePalette } from '../viewport/palette';
import { useDisplay } from './store';

interface LinesProps {
  paths: readonly (readonly Vec3[])[];
  colour: string;
  /** Of what is hidden behind the part. */
  behind?: number;
}

export function Lines({ paths, colour, behind = 0.3 }: LinesProps): ReactNode {
  const { origin } = useViewport();
  const geometry = useDisposed(
    useMemo(() => {
      const ends = paths.flatMap((path) => path.slice(1).flatMap((to, i) => [...path[i], ...to]));
      return geometryOf({ position: recentre(ends, origin) });
    }, [paths, origin]),
  );
  useRedraw();
  return [true, false].map((isSeen) => (
    <lineSegments key={String(isSeen)} geometry={geometry} frustumCulled={false} renderOrder={5}>
      <lineBasicMaterial color={colour} transparent opacity={isSeen ? 1 : behind} depthTest={isSeen} />
    </lineSegments>
  ));
}

/** The rows and columns of splines' control points. The points themselves are marked on a single net. */
export function ControlNets({ nets, colour }: { nets: Vec3[][][]; colour: string }): ReactNode {
  const paths = useMemo(
    () => nets.flatMap((rows) => [...rows, ...rows[0].map((_, j) => rows.map((row) => row[j]))]),
    [nets],
  );
  const points = useMemo(() => nets.flat(2), [nets]);
  return (
    <>
      <Lines paths={paths} colour={colour} behind={nets.length === 1 ? 0.5 : 0.12} />
      {nets.length === 1 && <Markers points={points} colour={colour} size={points.length > 400 ? 4 : 7} />}
    </>
  );
}

/** All the curves, and of the chosen one its points of the scan and its control polygon. */
export function SectionView({ section }: { section: Section }): ReactNode {
  const palette = usePalette();
  const chosen = useDisplay((display) => display.curve);
  const nets = useMemo(
    () => (chosen !== null && section.curves[chosen] ? [[section.curves[chosen].controls]] : []),
    [section, chosen],
  );
  return (
    <>
      <Lines paths={section.traces} colour={palette.contact} behind={1} />
      {nets.length > 0 && (
        <>
          <Markers points={section.points[chosen!]} colour={palette.selection} size={5} />
          <ControlNets nets={nets} colour={palette.measured} />
        </>
      )}
    </>
  );
}
