import { Line } from '@react-three/drei';
import { useMemo, type ReactNode } from 'react';
import type { Vec3 } from '../../engine/math/vec3';
import { useRedraw, useViewport } from './context';
import { usePalette } from './palette';

interface LinesProps {
  /** Two for each straight piece. */
  ends: Vec3[];
  colour: string;
  width: number;
  dashed?: boolean;
}

/** Drawn through the scan, whose noise would otherwise hide a shape that lies within it. */
export function Lines({ ends, colour, width, dashed = false }: LinesProps): ReactNode {
  const { local, rig } = useViewport();
  const { stage } = usePalette();
  const dashes = { dashed, dashSize: 9 * rig.pixelSize, gapSize: 4 * rig.pixelSize };
  const points = useMemo(() => ends.map(local), [ends, local]);
  const common = { points, segments: true, transparent: true, depthTest: false, frustumCulled: false };
  useRedraw();
  if (ends.length === 0) return null;
  // The rim keeps the line in sight on the pale scan and on the stage alike.
  return (
    <>
      <Line {...common} {...dashes} color={stage} lineWidth={width + 1.6} opacity={0.55} renderOrder={5} />
      <Line {...common} {...dashes} color={colour} lineWidth={width} renderOrder={6} />
    </>
  );
}
