import type { ReactNode } from 'react';
import { Matrix4 } from 'three';
import { addScaled, cross, type Vec3 } from '../../engine/math/vec3';
import { useMovingRig } from './context';

const HALF_SIDE = 23;

const SIDES: { name: string; out: Vec3; up: Vec3 }[] = [
  { name: 'Top', out: [0, 0, 1], up: [0, 1, 0] },
  { name: 'Bottom', out: [0, 0, -1], up: [0, -1, 0] },
  { name: 'Front', out: [0, -1, 0], up: [0, 0, 1] },
  { name: 'Back', out: [0, 1, 0], up: [0, 0, 1] },
  { name: 'Right', out: [1, 0, 0], up: [0, 0, 1] },
  { name: 'Left', out: [-1, 0, 0], up: [0, 0, 1] },
];

/** A click on a side looks at it squarely; near its rim, from that edge or corner. */
export function ViewCube(): ReactNode {
  const rig = useMovingRig();
  const turn = new Matrix4().makeRotationFromQuaternion(rig.turn).invert();
  return (
    <div className="view-cube" role="group" aria-label="View from">
      {/* The page's y runs down. */}
      <div style={{ transform: `scaleY(-1) matrix3d(${turn.elements.join()})` }}>
        {SIDES.map(({ name, out, up }) => {
          const right = cross(up, out);
          const columns = [
            ...right,
            0,
            ...up.map((v) => -v),
            0,
            ...out,
            0,
            ...out.map((v) => v * HALF_SIDE),
            1,
          ];
          return (
            <button
              key={name}
              type="button"
              style={{ transform: `matrix3d(${columns.join()})` }}
              onClick={({ nativeEvent: { offsetX, offsetY, detail } }) => {
                const rim = (offset: number): number =>
                  detail > 0 ? Math.trunc((offset / HALF_SIDE - 1) / 0.65) : 0;
                rig.lookFrom(addScaled(addScaled(out, right, rim(offsetX)), up, -rim(offsetY)));
              }}
            >
              {name}
            </button>
          );
        })}
      </div>
    </div>
  );
}
