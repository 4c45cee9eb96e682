import { useEffect, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Vec3 } from '../../../engine/math/vec3';
import type { PointReading } from '../../session/session';
import { useFormat } from '../../shell/preferences';
import { useViewport } from '../../viewport/context';
import type { Pick } from '../../viewport/picking';
import { engine } from '../engine';
import { faceTitle } from '../face-names';
import { useInspection } from '../store';

export const useHover = create<{ pick: Pick | null }>(() => ({ pick: null }));

/** Room that the read-out needs beside the cursor, in pixels. */
const ROOM = { x: 230, y: 90 };

/** What lies under the cursor. The numbers come from the engine, since the picture has single precision only. */
export function Readout(): ReactNode {
  const { pick } = useHover();
  const { scene } = useInspection();
  const format = useFormat();
  const [reading, setReading] = useState<PointReading | null>(null);
  const point = pick?.point ?? -1;
  useEffect(() => {
    let wanted = true;
    if (point < 0) setReading(null);
    else
      engine.readPoint(scene.setup, point).then(
        (read) => wanted && setReading(read),
        () => {},
      );
    return () => void (wanted = false);
  }, [scene, point]);
  if (!pick || (point >= 0 && !reading)) return null;

  const shown = point >= 0 ? reading : null;
  const face = shown?.face ?? pick.face;
  const facts = scene.nominal?.faces[face];
  const measured = shown && !Number.isNaN(shown.deviation);
  const place = facts
    ? faceTitle(facts, face)
    : measured
      ? 'Face undecided'
      : scene.nominal
        ? 'Not of the part'
        : 'Scan point';
  return (
    <ReadoutCard at={pick.position}>
      <p className="row">
        <span className="grow">{place}</span>
        {measured && (
          <strong className="number">{`${format.deviation(shown.deviation)} ${format.unit}`}</strong>
        )}
      </p>
      {shown ? (
        <p className="muted number">{format.point(shown.position)}</p>
      ) : (
        scene.scan && <p className="muted">No scan point here</p>
      )}
    </ReadoutCard>
  );
}

export function ReadoutCard({ at, children }: { at: Vec3; children: ReactNode }): ReactNode {
  const { rig } = useViewport();
  const { x, y } = rig.project(at);
  const flip = (near: boolean): string => (near ? 'calc(-100% - 14px)' : '14px');
  const translate = `${flip(x > rig.width - ROOM.x)} ${flip(y > rig.height - ROOM.y)}`;
  return (
    <div className="readout floating" role="tooltip" style={{ left: x, top: y, translate }}>
      {children}
    </div>
  );
}
