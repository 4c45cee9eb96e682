import { Circle, MousePointer2, RectangleHorizontal, Waypoints, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { polygonOf } from '../../../engine/vision/curve';
import { withChanged } from '../../../engine/vision/model/edit';
import { chainsOf, withContours, type Model } from '../../../engine/vision/model/model';
import { apart, boxOf, minus, plus, type Box, type Point } from '../../../engine/vision/plane';
import { useFormat } from '../../shell/preferences';
import { IconButton } from '../../ui/button';
import { keyOf, useShortcuts } from '../keys';
import { calloutText } from '../quantities';
import { PanZoom, type Drag, type Window } from '../stage/pan-zoom';
import { editModel, solutionOf, useWork } from '../store';
import { select, useView, type Tool } from '../view';
import { hasShape } from '../work';
import { Dimensions } from './dimensions';
import { draftOf, gridStep, snapped, type Click } from './draft';
import { removeSelection } from './remove';
import { Body, curvePath, Grid, Shapes } from './shapes';

const TOOLS: Record<Tool, { icon: LucideIcon; label: string; hint?: string }> = {
  select: { icon: MousePointer2, label: 'Select' },
  lines: {
    icon: Waypoints,
    label: 'Lines and arcs',
    hint: 'Click each corner, and the first again to close. Shift draws a tangent arc.',
  },
  rectangle: { icon: RectangleHorizontal, label: 'Rectangle', hint: 'Click two opposite corners.' },
  circle: {
    icon: Circle,
    label: 'Circle',
    hint: 'Click the centre, then the rim. A shape inside the outline is a hole.',
  },
};
const BLANK_SHEET: Box = { min: [0, 0], max: [80, 40] };

export function Sketch({ tabs }: { tabs: ReactNode }): ReactNode {
  const format = useFormat();
  const { tool, selection } = useView();
  const stored = useWork().model;
  const [dragged, setDragged] = useState<Model | null>(null);
  const [clicks, setClicks] = useState<Click[]>([]);
  const [hover, setHover] = useState<Click | null>(null);
  const model = dragged ?? stored;
  const { loose, conflicts } = solutionOf(stored);

  const pick = (chosen: Tool): void => {
    setClicks([]);
    useView.setState({ tool: chosen });
  };
  useShortcuts({
    select: () => pick('select'),
    lines: () => pick('lines'),
    rectangle: () => pick('rectangle'),
    circle: () => pick('circle'),
    remove: () => (clicks.length > 0 ? setClicks(clicks.slice(0, -1)) : removeSelection()),
    escape: () => (clicks.length > 0 ? setClicks([]) : tool === 'select' ? select(null) : pick('select')),
  });

  const onGrid = (at: Point, { zoom }: Window): Point =>
    snapped(at, gridStep(zoom, format.millimetresPerUnit));
  const aimed = (at: Point, window: Window): Point =>
    [...clicks.slice(0, 1).map((click) => click.at), ...Object.values(model.nodes)].find(
      (near) => apart(near, at) < 7 / window.zoom,
    ) ?? onGrid(at, window);
  const draw = (click: Click): void => {
    if (clicks.length > 0 && apart(click.at, clicks.at(-1)!.at) === 0) return;
    const { curves, closed } = draftOf(tool, [...clicks, click]);
    if (closed) editModel('drawing', (before) => withContours(before, [curves]));
    if (closed || tool === 'lines' || clicks.length === 0) setClicks(closed ? [] : [...clicks, click]);
    if (closed) pick('select');
  };
  const dragging = (label: string, change: (to: Point) => Model, click: NonNullable<Drag['end']>): Drag => {
    let last = stored;
    return {
      move: (to) => setDragged((last = change(to))),
      end: (moved, event) => {
        setDragged(null);
        if (!moved) click(moved, event);
        else if (last !== stored) editModel(label, () => last);
      },
    };
  };
  const onPress = (at: Point, target: Element, window: Window): Drag => {
    if (tool !== 'select')
      return { end: (moved, { shiftKey }) => moved || draw({ at: aimed(at, window), arc: shiftKey }) };
    const constraint = stored.constraints.find(
      ({ id }) => id === target.closest<SVGElement>('[data-constraint]')?.dataset.constraint,
    );
    if (constraint) {
      const { id, label = [0, 0] } = constraint;
      return dragging(
        `moving ${id}`,
        (to) => withChanged(stored, id, { label: snapped(plus(label, minus(to, at)), 0.001) }),
        () => select({ kind: 'constraint', id }),
      );
    }
    const id = target.closest<SVGElement>('[data-shape]')?.dataset.shape;
    const click: Drag['end'] = (moved, { shiftKey, ctrlKey, metaKey }) => {
      const kept =
        (shiftKey || ctrlKey || metaKey) && selection?.kind === 'shapes'
          ? selection.ids.filter((other) => other !== id).slice(-1)
          : [];
      if (!moved) select(id ? { kind: 'shapes', ids: [...kept, id] } : null);
    };
    if (!id || !Object.hasOwn(stored.nodes, id)) return { end: click };
    const pulled = (to: Point): Model => {
      const { model: moved, status } = solutionOf({
        ...stored,
        nodes: { ...stored.nodes, [id]: onGrid(to, window) },
      });
      return status === 'impossible' || apart(moved.nodes[id], stored.nodes[id]) < 0.1 / window.zoom
        ? stored
        : moved;
    };
    return dragging(`moving ${id}`, pulled, click);
  };

  const held =
    selection?.kind === 'constraint'
      ? model.constraints.find(({ id }) => id === selection.id)?.of
      : undefined;
  const callouts = new Map(
    model.constraints.map((each) => [
      each,
      {
        text: calloutText(format, each),
        verdict: conflicts.includes(each.id) ? ('fail' as const) : undefined,
      },
    ]),
  );
  const { hint } = TOOLS[tool];
  const draft = draftOf(tool, [...clicks, ...(hover ? [hover] : [])]).curves;
  return (
    <PanZoom
      label="Sketch"
      box={hasShape(stored) ? boxOf(polygonOf(chainsOf(stored).flat())) : BLANK_SHEET}
      margin={stored.constraints.length > 24 ? 130 : 100}
      yUp
      steady
      cursor={hint && 'crosshair'}
      bar={
        <>
          {tabs}
          <hr />
          {(Object.keys(TOOLS) as Tool[]).map((name) => (
            <IconButton
              key={name}
              icon={TOOLS[name].icon}
              label={TOOLS[name].label}
              shortcut={keyOf(name)}
              aria-pressed={tool === name}
              onClick={() => pick(name)}
            />
          ))}
          {hint && hover && (
            <span className="muted number">
              {hover.at.map((value) => format.specified(value)).join(', ')} {format.unit}
            </span>
          )}
        </>
      }
      foot={hint}
      onPress={onPress}
      onHover={(at, window, { shiftKey }) => hint && setHover({ at: aimed(at, window), arc: shiftKey })}
    >
      {(window) => (
        <svg className="sketch">
          <Grid window={window} step={gridStep(window.zoom, format.millimetresPerUnit)} />
          <Body model={model} toScreen={window.toScreen} />
          {hasShape(model) && (
            <Dimensions
              model={model}
              callouts={callouts}
              pixel={1 / window.zoom}
              toScreen={window.toScreen}
            />
          )}
          <Shapes
            model={model}
            selected={held ?? (selection?.kind === 'shapes' ? selection.ids : [])}
            loose={loose}
            toScreen={window.toScreen}
          />
          {hint && (
            <g className="draft">
              <path d={draft.map((curve) => curvePath(curve, window.toScreen)).join('')} />
              {[...clicks, ...(hover ? [hover] : [])].map(({ at }, k) => (
                <circle key={k} cx={window.toScreen(at)[0]} cy={window.toScreen(at)[1]} r={3} />
              ))}
            </g>
          )}
        </svg>
      )}
    </PanZoom>
  );
}
