import { useMemo, type ReactNode } from 'react';
import { DoubleSide } from 'three';
import type { Bounds } from '../../../engine/geometry/bounds';
import { addScaled, type Vec3 } from '../../../engine/math/vec3';
import { recentre } from '../../display/recentre';
import { geometryOf, useDisposed, useRedraw, useViewport } from '../../viewport/context';

interface DrawingProps {
  /** Two for each segment, or three for each triangle. */
  points: readonly Vec3[];
  colour: string;
  opacity?: number;
}

function useGeometry(points: readonly Vec3[]): ReturnType<typeof geometryOf> {
  const { origin } = useViewport();
  useRedraw();
  return useDisposed(
    useMemo(() => geometryOf({ position: recentre(points.flat(), origin) }), [points, origin]),
  );
}

export function Segments({ points, colour, opacity = 1 }: DrawingProps): ReactNode {
  return (
    <lineSegments geometry={useGeometry(points)} frustumCulled={false}>
      <lineBasicMaterial color={colour} transparent opacity={opacity} depthWrite={false} />
    </lineSegments>
  );
}

export function Triangles({ points, colour, opacity = 1 }: DrawingProps): ReactNode {
  const stepBack = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 };
  return (
    <mesh geometry={useGeometry(points)} frustumCulled={false}>
      <meshBasicMaterial
        color={colour}
        side={DoubleSide}
        transparent={opacity < 1}
        opacity={opacity}
        depthWrite={opacity === 1}
        forceSinglePass
        {...stepBack}
      />
    </mesh>
  );
}

/** Corner i is on the far side along each axis whose bit is set in i. */
export function boxAbout(centre: Vec3, halves: readonly Vec3[]): Vec3[] {
  return Array.from({ length: 8 }, (_, i) =>
    halves.reduce((corner, half, bit) => addScaled(corner, half, i & (1 << bit) ? 1 : -1), centre),
  );
}

export const cornersOf = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, i) => [
    (i & 1 ? max : min)[0],
    (i & 2 ? max : min)[1],
    (i & 4 ? max : min)[2],
  ]);

const EDGES = [...'012345670213465704152637'].map(Number);
const SIDES = [...'013032457476015054237276026064137175'].map(Number);

export const edgesOf = (box: readonly Vec3[]): Vec3[] => EDGES.map((corner) => box[corner]);
export const sidesOf = (box: readonly Vec3[]): Vec3[] => SIDES.map((corner) => box[corner]);

export const segmentsOf = (line: readonly Vec3[]): Vec3[] =>
  line.slice(1).flatMap((point, i) => [line[i], point]);

export function Boxes({
  boxes,
  colour,
  edge,
  opacity,
}: {
  boxes: readonly Vec3[][];
  colour: string;
  edge: string;
  opacity?: number;
}): ReactNode {
  const [sides, edges] = useMemo(() => [boxes.flatMap(sidesOf), boxes.flatMap(edgesOf)], [boxes]);
  return (
    <>
      <Triangles points={sides} colour={colour} opacity={opacity} />
      <Segments points={edges} colour={edge} opacity={0.8} />
    </>
  );
}
