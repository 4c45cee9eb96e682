import { useEffect, useMemo, type ReactNode } from 'react';
import { relate, type Relation } from '../../engine/fit/relation';
import { add, scale } from '../../engine/math/vec3';
import { useDisplay } from '../inspect/display';
import { useHover } from '../inspect/stage/readout';
import { useTool } from '../inspect/tool';
import { useFormat } from '../shell/preferences';
import { useMovingRig, useRedraw } from '../viewport/context';
import { Lines } from '../viewport/lines';
import { Markers, Pins } from '../viewport/markers';
import { usePalette } from '../viewport/palette';
import { useReport, useSelectedShapes, useShapes, type MeasuredShape } from './shapes';
import { BRUSH, useBrush } from './tools';

/** The measured shapes in the 3D view: the selected ones bold, with their points tinted. */
export function ShapesView(): ReactNode {
  const shapes = useShapes();
  const selected = useSelectedShapes();
  useRedraw();
  useEffect(() => {
    if (selected.length === 0) return;
    const highlighted = new Uint32Array(selected.reduce((sum, { indices }) => sum + indices.length, 0));
    selected.forEach(({ indices }, i) => highlighted.set(indices, i === 0 ? 0 : selected[0].indices.length));
    useDisplay.setState({ highlighted });
    return () => useDisplay.setState({ highlighted: null });
  }, [selected]);
  return (
    <>
      {shapes.map((shape) => (
        <ShapeView key={shape.id} shape={shape} selected={selected} />
      ))}
      {selected.length === 2 && <DistanceView first={selected[0]} second={selected[1]} />}
    </>
  );
}

function ShapeView({ shape, selected }: { shape: MeasuredShape; selected: MeasuredShape[] }): ReactNode {
  const palette = usePalette();
  const report = useReport(shape);
  const isSelected = selected.includes(shape);
  if (typeof report !== 'object') return null;
  const colour = palette.measured;
  return (
    <>
      <Lines ends={report.edges} colour={colour} width={isSelected ? 2 : 0.8} />
      {isSelected && <Lines ends={report.axis} colour={colour} width={1.2} dashed />}
      {isSelected && selected.length === 1 && <Markers points={report.contacts} />}
    </>
  );
}

interface Pair {
  first: MeasuredShape;
  second: MeasuredShape;
}

function useDistance({ first, second }: Pair): Relation['distance'] {
  const [one, other] = [useReport(first), useReport(second)];
  return useMemo(
    () => (typeof one === 'object' && typeof other === 'object' ? relate(one, other).distance : null),
    [one, other],
  );
}

function DistanceView(pair: Pair): ReactNode {
  const { contact } = usePalette();
  const distance = useDistance(pair);
  if (!distance) return null;
  return (
    <>
      <Lines ends={[distance.from, distance.to]} colour={contact} width={1.6} />
      <Markers points={[distance.from, distance.to]} size={10} />
    </>
  );
}

/** The brush, the stroke under way and the measured distance. It belongs in the viewport's overlay. */
export function ShapesOverlay(): ReactNode {
  const isBrushing = useTool(({ tool }) => tool?.name === BRUSH);
  const [first, second] = useSelectedShapes();
  return (
    <>
      {isBrushing && <BrushMarks />}
      {second && <DistanceLabel first={first} second={second} />}
    </>
  );
}

function DistanceLabel(pair: Pair): ReactNode {
  const format = useFormat();
  const distance = useDistance(pair);
  if (!distance) return null;
  const at = scale(add(distance.from, distance.to), 0.5);
  return <Pins pins={[{ at, text: format.lengthWithUnit(distance.value), look: 'aside' }]} />;
}

function BrushMarks(): ReactNode {
  const rig = useMovingRig();
  const { size, trail } = useBrush();
  const hovered = useHover(({ pick }) => pick);
  const places = (trail.length > 0 ? trail : hovered ? [hovered] : []).map(({ position }) =>
    rig.project(position),
  );
  return (
    <svg className="brush-marks" aria-hidden>
      <path strokeWidth={2 * size} d={places.map(({ x, y }) => `M${x} ${y}h0`).join('')} />
    </svg>
  );
}
