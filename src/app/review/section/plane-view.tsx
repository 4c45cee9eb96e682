import { MoveDiagonal } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { DoubleSide } from 'three';
import { diagonalOf, type Bounds } from '../../../engine/geometry/bounds';
import { addScaled, type Vec3 } from '../../../engine/math/vec3';
import { SectionFrame, type SectionPlane } from '../../../engine/review/section-plane';
import { recentre } from '../../display/recentre';
import { useInspection } from '../../inspect/store';
import { geometryOf, useDisposed, useMovingRig, useRedraw, useViewport } from '../../viewport/context';
import { Lines } from '../../viewport/lines';
import { usePalette } from '../../viewport/palette';
import { boundsIn, slidePlane, spanAlong, useCut } from './cut';

const SQUARE = new Uint32Array([0, 1, 2, 0, 2, 3]);
/** As a share of the part's diagonal. */
const OVERHANG = 0.04;

function cornersOf(plane: SectionPlane, bounds: Bounds): Vec3[] {
  const frame = new SectionFrame(plane);
  const margin = OVERHANG * diagonalOf(bounds);
  const [[left, right], [bottom, top]] = [frame.right, frame.up]
    .map((way) => spanAlong(bounds, way))
    .map(([least, most]) => [least - margin, most + margin]);
  return ([[left, bottom], [right, bottom], [right, top], [left, top]] as const).map((spot) => frame.pointOf(spot)); // prettier-ignore
}

const sidesOf = (corners: Vec3[], closed: boolean): Vec3[] =>
  corners.flatMap((corner, i) => (i > 0 || closed ? [corners.at(i - 1)!, corner] : []));

/** The plane and its outline in the 3D view. */
export function PlaneView({ plane }: { plane: SectionPlane }): ReactNode {
  const { origin } = useViewport();
  const palette = usePalette();
  const bounds = useInspection(({ scene }) => boundsIn(scene));
  const section = useCut((cutting) => cutting.section);
  const corners = useMemo(() => cornersOf(plane, bounds), [plane, bounds]);
  const sheet = useDisposed(
    useMemo(() => geometryOf({ position: recentre(corners.flat(), origin) }, SQUARE), [corners, origin]),
  );
  const outline = useMemo(() => {
    const frame = section && new SectionFrame(section.plane);
    return (section?.outlines ?? []).flatMap(({ spots, closed }) =>
      sidesOf(
        spots.map((spot) => frame!.pointOf(spot)),
        closed,
      ),
    );
  }, [section]);
  useRedraw();
  return (
    <>
      <mesh geometry={sheet} frustumCulled={false} renderOrder={4}>
        <meshBasicMaterial
          color={palette.selection}
          side={DoubleSide}
          transparent
          opacity={0.16}
          depthWrite={false}
        />
      </mesh>
      <Lines ends={sidesOf(corners, true)} colour={palette.selection} width={0.8} />
      <Lines ends={outline} colour={palette.contact} width={1.6} />
    </>
  );
}

/** The plane must move this many pixels for a pixel's length, or it faces the eye and a drag has no way to go. */
const LEAST_SLANT = 0.15;

/** A grip on the plane's highest corner. The slider beside the section does the same by keyboard. */
export function PlaneHandle({ plane }: { plane: SectionPlane }): ReactNode {
  const rig = useMovingRig();
  const bounds = useInspection(({ scene }) => boundsIn(scene));
  const [press, setPress] = useState<{ x: number; y: number; offset: number } | null>(null);
  const corner = cornersOf(plane, bounds).reduce((a, b) => (rig.project(b).y < rig.project(a).y ? b : a));
  const { x, y } = rig.project(corner);
  const ahead = rig.project(addScaled(corner, plane.normal, rig.pixelSize));
  const [right, down] =
    Math.hypot(ahead.x - x, ahead.y - y) > LEAST_SLANT ? [ahead.x - x, ahead.y - y] : [0, -1];
  return (
    <div
      className="plane-handle"
      title="Drag to move the plane"
      style={{
        left: Math.max(16, Math.min(rig.width - 16, x)),
        top: Math.max(60, Math.min(rig.height - 70, y)),
        rotate: `${Math.atan2(down, right) + Math.PI / 4}rad`,
      }}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        setPress({ x: clientX, y: clientY, offset: plane.offset });
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (!press) return;
        const pixels = ((clientX - press.x) * right + (clientY - press.y) * down) / (right ** 2 + down ** 2);
        slidePlane(press.offset + pixels * rig.pixelSize);
      }}
      onLostPointerCapture={() => setPress(null)}
    >
      <MoveDiagonal />
    </div>
  );
}
