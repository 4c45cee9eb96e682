import { Line } from '@react-three/drei';
import { useMemo, type ReactNode } from 'react';
import { pointAt, type Vec3 } from '../../../engine/math/vec3';
import type { NominalScene } from '../../session/scene';
import { usePalette } from '../../viewport/palette';

/** More triangles than this take too long to outline on a click; the faces' hatching still marks them. */
const MOST_TRIANGLES = 30_000;

/** Both ends of each triangle side that no other triangle of the faces shares. */
function outlineOf({ display, faces }: NominalScene, chosen: readonly number[]): Vec3[] {
  if (chosen.reduce((sum, face) => sum + faces[face].triangleCount, 0) > MOST_TRIANGLES) return [];
  const sides = new Map<string, Vec3[]>();
  for (const { firstTriangle, triangleCount } of chosen.map((face) => faces[face])) {
    for (let i = 3 * firstTriangle; i < 3 * (firstTriangle + triangleCount); i++) {
      const ends = [i, i % 3 === 2 ? i - 2 : i + 1].map((corner) =>
        pointAt(display.positions, display.triangles[corner]),
      );
      const key = ends.map(String).sort().join(' ');
      if (!sides.delete(key)) sides.set(key, ends);
    }
  }
  return [...sides.values()].flat();
}

/** Bold where it is in sight, and faint where the part hides it. */
export function FaceOutline({
  nominal,
  faces,
}: {
  nominal: NominalScene;
  faces: readonly number[];
}): ReactNode {
  const { selection } = usePalette();
  const points = useMemo(() => outlineOf(nominal, faces), [nominal, faces]);
  return (
    points.length > 0 && (
      <>
        <Line
          points={points}
          segments
          color={selection}
          lineWidth={2.5}
          polygonOffset
          polygonOffsetUnits={-4000}
        />
        <Line
          points={points}
          segments
          color={selection}
          lineWidth={1.2}
          transparent
          opacity={0.45}
          depthTest={false}
        />
      </>
    )
  );
}
