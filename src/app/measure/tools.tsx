import type { ReactNode } from 'react';
import { create } from 'zustand';
import { SURFACE_TYPES, type SurfaceType } from '../../engine/fit/recognise';
import { addScaled, length, subtract, type Vec3 } from '../../engine/math/vec3';
import { engine, runTask } from '../inspect/engine';
import { select } from '../inspect/selection';
import { edit } from '../inspect/store';
import { useTool } from '../inspect/tool';
import { Button, Segmented } from '../ui/button';
import { Select } from '../ui/fields';
import type { Pick } from '../viewport/picking';
import type { Gesture } from './measuring';
import { selectedIds, selectShape, shapesOf, typeOptions, withShape, type MeasuredShape } from './shapes';

export const GROW = 'Grow';
export const BRUSH = 'Brush';

interface Brush {
  /** The radius, in pixels. */
  size: number;
  erase: boolean;
  /** Where the stroke under way has passed. */
  trail: Pick[];
}

export const useBrush = create<Brush>(() => ({ size: 18, erase: false, trail: [] }));

/** Makes one step to undo of a gesture, on the selected shape if `amends`, and selects the shape that results. */
async function apply(
  label: string,
  amends: boolean,
  gestureOn: (shape?: MeasuredShape) => Gesture | null,
): Promise<void> {
  let changed: string | undefined;
  await edit(label, async (work) => {
    const shape = amends ? shapesOf(work).find(({ id }) => id === selectedIds().at(-1)) : undefined;
    const gesture = gestureOn(shape);
    if (!gesture) return null;
    const indices = await runTask('Choosing points', (task) =>
      engine.pointsChosen(work.setup, gesture, task),
    );
    if (indices.length === (shape?.indices.length ?? 0)) return null;
    const { shapes, id } = withShape(
      work,
      { indices, type: gesture.kind === 'click' ? gesture.type : shape?.type },
      shape?.id,
    );
    changed = id;
    return { shapes };
  });
  if (changed) selectShape(changed);
}

export function startGrowing(type?: SurfaceType): void {
  const onClick = (pick: Pick | null): void => {
    if (pick && pick.point >= 0)
      void apply('measuring a shape', false, () => ({ kind: 'click', at: pick.position, type }));
  };
  const hint = (
    <>
      <span>Click a surface of the scan to fit</span>
      <Select
        label="Shape to fit"
        value={type}
        options={typeOptions(SURFACE_TYPES)}
        onChange={startGrowing}
      />
    </>
  );
  useTool.setState({ tool: { name: GROW, hint, onClick } });
}

/** A longer step than this many radii has jumped to another surface. */
const LONGEST_STEP = 6;

/** The trail with its gaps filled, since a quick stroke reports few places. */
function centresAlong(trail: Pick[], radius: number): Vec3[] {
  return trail.flatMap(({ position }, i) => {
    const back = subtract(trail[Math.max(0, i - 1)].position, position);
    const count = length(back) < LONGEST_STEP * radius ? 1 + Math.floor((2 * length(back)) / radius) : 1;
    return Array.from({ length: count }, (_, step) => addScaled(position, back, step / count));
  });
}

function paint(trail: Pick[]): Promise<void> {
  const { size, erase } = useBrush.getState();
  const radius = size * (trail[0]?.pixelSize ?? 0);
  return apply(erase ? 'erasing points' : 'brushing points', true, (shape) =>
    trail.length === 0 || (erase && !shape)
      ? null
      : {
          kind: 'stroke',
          on: shape?.indices ?? new Uint32Array(0),
          centres: centresAlong(trail, radius),
          radius,
          erase,
        },
  );
}

export function startBrushing(): void {
  useTool.setState({
    tool: {
      name: BRUSH,
      hint: <BrushHint />,
      onClick: (pick) => void paint(pick ? [pick] : []),
      onDrag(pick, phase) {
        const trail = [...(phase === 'start' ? [] : useBrush.getState().trail), ...(pick ? [pick] : [])];
        useBrush.setState({ trail: phase === 'end' ? [] : trail });
        if (phase === 'end') void paint(trail);
      },
      close: () => useBrush.setState({ trail: [], erase: false }),
    },
  });
}

function BrushHint(): ReactNode {
  const { size, erase } = useBrush();
  return (
    <>
      <span>Drag to brush; the right button orbits.</span>
      <Segmented
        label="The brush"
        value={erase}
        options={[
          [false, 'Add'],
          [true, 'Erase'],
        ]}
        onChange={(erase) => useBrush.setState({ erase })}
      />
      <input
        type="range"
        className="brush-size"
        aria-label="Brush size"
        title="Brush size"
        min={4}
        max={60}
        value={size}
        onChange={(event) => useBrush.setState({ size: event.target.valueAsNumber })}
      />
      <Button onClick={() => select(null)}>New shape</Button>
    </>
  );
}
