import { useEffect, type ReactNode } from 'react';
import { SHARE_RANGE } from '../../engine/report/review/thickness-scale';
import { useDisplay } from '../inspect/display';
import { useSelectedId } from '../inspect/selection';
import { useHover } from '../inspect/stage/readout';
import { useInspection } from '../inspect/store';
import { useTool } from '../inspect/tool';
import type { CameraRig } from '../viewport/camera-rig';
import { useRedraw } from '../viewport/context';
import type { Look } from '../viewport/look';
import { useReviewKeys } from './commands';
import { LassoLine } from './erase/erase-tool';
import { PinLabels } from './pins/pin-labels';
import { useCut } from './section/cut';
import { PlaneHandle, PlaneView } from './section/plane-view';
import { WallOverlay } from './walls/wall-legend';
import { usePaintedWalls, type PaintedWalls } from './walls/wall-map';

const FILL_BESIDE_SECTION = 0.72;
const WALLS: Partial<Look> = { paint: 'deviation', range: SHARE_RANGE, highlightedPoints: null };
/** Every point shows, and on so wide a scale the part is one pale colour, against which the choice stands out. */
const ERASING: Partial<Look> = {
  paint: 'points',
  showStrays: true,
  faded: false,
  range: { lower: -1e9, upper: 1e9 },
};

/** Lends the 3D view to the review tools, and gives what they change of its look. */
export function useReviewStage(rig: CameraRig): { walls: PaintedWalls | null; look: Partial<Look> } {
  const tool = useTool((state) => state.tool?.name);
  const painted = usePaintedWalls();
  const walls = useSelectedId() === null ? painted : null;
  const showsWalls = walls !== null;
  useReviewKeys();
  useEffect(() => {
    useDisplay.setState({ rig });
    return () => useDisplay.setState({ rig: null });
  }, [rig]);
  useEffect(() => rig.setFill(tool === 'section' ? FILL_BESIDE_SECTION : undefined), [rig, tool]);
  // A pick counts the points of the cloud that it was made on.
  useEffect(() => useHover.setState({ pick: null }), [showsWalls]);
  return { walls, look: walls ? WALLS : tool === 'erase' ? ERASING : {} };
}

/** It belongs among the viewport's children. */
export function ReviewView(): ReactNode {
  const plane = useCut(({ cut }) => cut?.plane);
  useRedraw();
  return plane && <PlaneView plane={plane} />;
}

export function ReviewOverlay({ walls }: { walls: PaintedWalls | null }): ReactNode {
  const part = useInspection(({ scene }) => scene.nominal?.display);
  const plane = useCut(({ cut }) => cut?.plane);
  const isErasing = useTool(({ tool }) => tool?.name === 'erase');
  const showsZone = useSelectedId() !== null;
  if (isErasing) return <LassoLine />;
  return (
    <>
      {part && !showsZone && !plane && <PinLabels part={part} />}
      {plane && <PlaneHandle plane={plane} />}
      {walls && <WallOverlay walls={walls} />}
    </>
  );
}
