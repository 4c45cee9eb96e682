import { Line } from '@react-three/drei';
import { useEffect, type ReactNode } from 'react';
import { relate } from '../../engine/fit/relation';
import type { Vec3 } from '../../engine/math/vec3';
import { useDisplay } from '../inspect/display';
import { useHover } from '../inspect/stage/readout';
import { useTool } from '../inspect/tool';
import { useMovingRig, useRedraw, useViewport } from '../viewport/context';
import { Markers } from '../viewport/markers';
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

interface LinesProps {
  ends: Vec3[];
  colour: string;
  width: number;
  dashed?: boolean;
}

/** Drawn through the scan, whose noise would otherwise hide a shape that lies within it. */
function Lines({ ends, colour, width, dashed = false }: LinesProps): ReactNode {
  const { local, rig } = useViewport();
  const dashes = { dashed, dashSize: 9 * rig.pixelSize, gapSize: 4 * rig.pixelSize };
  useRedraw();
  return (
    ends.length > 0 && (
      <Line
        points={ends.map(local)}
        segments
        color={colour}
        lineWidth={width}
        {...dashes}
        transparent
        depthTest={false}
      />
    )
  );
}

function ShapeView({ shape, selected }: { shape: MeasuredShape; selected: MeasuredShape[] }): ReactNode {
  const palette = usePalette();
  const report = useReport(shape);
  const isSelected = selected.includes(shape);
  if (typeof report !== 'object') return null;
  const colour = isSelected ? palette.measured : palette.datum;
  return (
    <>
      <Lines ends={report.edges} colour={colour} width={isSelected ? 2 : 0.8} />
      {isSelected && <Lines ends={report.axis} colour={colour} width={1.2} dashed />}
      {isSelected && selected.length === 1 && <Markers points={report.contacts} />}
    </>
  );
}

function DistanceView({ first, second }: { first: MeasuredShape; second: MeasuredShape }): ReactNode {
  const { contact } = usePalette();
  const [one, other] = [useReport(first), useReport(second)];
  const distance = typeof one === 'object' && typeof other === 'object' && relate(one, other).distance;
  if (!distance) return null;
  return (
    <>
      <Lines ends={[distance.from, distance.to]} colour={contact} width={1.6} />
      <Markers points={[distance.from, distance.to]} size={10} />
    </>
  );
}

/** The brush under the pointer and the stroke under way. It belongs in the viewport's overlay. */
export function BrushOverlay(): ReactNode {
  return useTool(({ tool }) => tool?.name === BRUSH) && <BrushMarks />;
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
