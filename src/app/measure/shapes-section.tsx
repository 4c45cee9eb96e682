import { ArrowLeftRight, Brush, MousePointerClick } from 'lucide-react';
import type { ReactNode } from 'react';
import { useInspection } from '../inspect/store';
import { leaveTool, useTool } from '../inspect/tool';
import { useFormat } from '../shell/preferences';
import { Button, IconButton } from '../ui/button';
import { Section } from '../ui/section';
import './measure.css';
import { nameOf, selectShape, useReport, useSelectedShapes, useShapes, type MeasuredShape } from './shapes';
import { BRUSH, GROW, startBrushing, startGrowing } from './tools';

const TOOLS = [
  {
    name: GROW,
    icon: MousePointerClick,
    start: startGrowing,
    title: 'Click a surface, and fit a shape to all of it',
  },
  { name: BRUSH, icon: Brush, start: startBrushing, title: 'Brush points into or out of the selected shape' },
];

/** Shapes measured on the scan alone, and the tools that make them. */
export function ShapesSection(): ReactNode {
  const { scan, nominal } = useInspection(({ scene }) => scene);
  const active = useTool(({ tool }) => tool?.name);
  const shapes = useShapes();
  const selected = useSelectedShapes();
  if (!scan) return null;
  return (
    <Section
      key={String(!nominal)}
      title="Shapes"
      note={shapes.length || 'from the scan alone'}
      folded={!!nominal && shapes.length === 0}
    >
      <div className="shape-tools">
        {TOOLS.map(({ name, icon, start, title }) => (
          <Button
            key={name}
            icon={icon}
            title={title}
            aria-pressed={active === name}
            onClick={() => (active === name ? leaveTool() : start())}
          >
            {name}
          </Button>
        ))}
      </div>
      <ul className="list">
        {shapes.map((shape) => (
          <ShapeItem key={shape.id} shape={shape} selected={selected} />
        ))}
      </ul>
    </Section>
  );
}

function ShapeItem({ shape, selected }: { shape: MeasuredShape; selected: MeasuredShape[] }): ReactNode {
  const format = useFormat();
  const report = useReport(shape);
  const fitted = typeof report === 'object' ? report.shape : null;
  const name = nameOf(shape, report);
  const isSelected = selected.includes(shape);
  return (
    <li aria-busy={report === undefined}>
      <button
        type="button"
        className="list-item"
        aria-label={name}
        aria-pressed={isSelected}
        onClick={(event) => selectShape(shape.id, event.shiftKey || event.ctrlKey || event.metaKey)}
      >
        <span className="clipped grow">{name}</span>
        <span className="muted number">
          {typeof report === 'string' && 'no fit'}
          {fitted && 'radius' in fitted && `Ø ${format.length(2 * fitted.radius)}`}
        </span>
      </button>
      <IconButton
        icon={ArrowLeftRight}
        label={`Distance and angle to ${name}`}
        disabled={selected.length === 0 || isSelected}
        onClick={() => selectShape(shape.id, true)}
      />
    </li>
  );
}
