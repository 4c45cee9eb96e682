import { useState, type PointerEvent, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { add, addScaled, normalise, subtract, type Vec3 } from '../../../engine/math/vec3';
import { aimOf, type Viewpoint } from '../../../engine/sensors/viewpoint';
import { useMovingRig } from '../../viewport/context';

interface HandleProps {
  viewpoint: Viewpoint;
  /** From the head to the point that it aims at. */
  standOff: number;
  /** Null when the drag is given up. */
  onDrag(moved: Viewpoint | null): void;
  onDrop(moved: Viewpoint): void;
}

/** A ring on the selected head. Dragging it swings the head about the point aimed at; with Shift, it slides the whole pass. */
export function Handle({ viewpoint, standOff, onDrag, onDrop }: HandleProps): ReactNode {
  const rig = useMovingRig();
  const [press, setPress] = useState<{ x: number; y: number; from: Viewpoint } | null>(null);
  const { x, y, inSight } = rig.project(viewpoint.position);
  const movedBy = ({ clientX, clientY, shiftKey }: PointerEvent): Viewpoint => {
    const { from } = press!;
    const step: Vec3 = new Vector3(clientX - press!.x, press!.y - clientY, 0)
      .applyQuaternion(rig.turn)
      .multiplyScalar(rig.pixelSize)
      .toArray();
    const position = add(from.position, step);
    if (shiftKey) return { ...from, position };
    const aimedAt = addScaled(from.position, from.direction, standOff);
    const direction = normalise(subtract(aimedAt, position));
    return {
      ...from,
      ...aimOf(direction, from.sweepDirection),
      position: addScaled(aimedAt, direction, -standOff),
    };
  };
  const release = (): void => {
    setPress(null);
    onDrag(null);
  };
  return (
    (inSight || press) && (
      <div
        className="head-handle"
        title="Drag to swing the head round; with Shift, to slide it"
        style={{ left: x, top: y }}
        onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
          currentTarget.setPointerCapture(pointerId);
          setPress({ x: clientX, y: clientY, from: viewpoint });
        }}
        onPointerMove={(event) => press && onDrag(movedBy(event))}
        onPointerUp={(event) => {
          if (press && (event.clientX !== press.x || event.clientY !== press.y)) onDrop(movedBy(event));
          release();
        }}
        onPointerCancel={release}
      />
    )
  );
}
