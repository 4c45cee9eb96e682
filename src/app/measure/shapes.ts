import { useCallback, useMemo } from 'react';
import { engine, runTask } from '../inspect/engine';
import { select, useSelection } from '../inspect/selection';
import { edit, useInspection } from '../inspect/store';
import { useAnswer } from '../inspect/use-answer';
import type { Work } from '../inspect/work';
import { inputKey, setupKey, type Setup } from '../session/setup';
import type { Patch, ShapeReport } from './measuring';

export interface MeasuredShape extends Patch {
  /** Its number, as text. */
  id: string;
  /** The files whose points `indices` counts. */
  scan: string;
}

const scanOf = ({ views }: Setup): string => views.map(inputKey).join();

/** Shapes of a scan that has since been replaced stay in the work unseen, for undoing. */
export function shapesOf({ setup, shapes = [] }: Work): MeasuredShape[] {
  return shapes.filter(({ scan }) => scan === scanOf(setup));
}

export function useShapes(): MeasuredShape[] {
  const work = useInspection((inspection) => inspection.work);
  return useMemo(() => shapesOf(work), [work]);
}

export function selectedIds(): string[] {
  const { selection } = useSelection.getState();
  return selection?.kind === 'shapes' ? selection.ids : [];
}

export function useSelectedShapes(): MeasuredShape[] {
  const { selection } = useSelection();
  const shapes = useShapes();
  return useMemo(
    () =>
      selection?.kind === 'shapes'
        ? selection.ids.flatMap((id) => shapes.filter((shape) => shape.id === id))
        : [],
    [selection, shapes],
  );
}

/** `pairs` keeps the last selected shape too, for the distance and angle between the two. */
export function selectShape(id: string, pairs = false): void {
  const kept = pairs
    ? selectedIds()
        .filter((other) => other !== id)
        .slice(-1)
    : [];
  select({ kind: 'shapes', ids: [...kept, id] });
}

/** The work's shapes with one added, or put in place of the one with its id. */
export function withShape(work: Work, patch: Patch, id?: string): { shapes: MeasuredShape[]; id: string } {
  const shapes = shapesOf(work);
  id ??= String(1 + Math.max(0, ...shapes.map((shape) => Number(shape.id))));
  const others = shapes.filter((shape) => shape.id !== id);
  const shape = { ...patch, id, scan: scanOf(work.setup) };
  return { shapes: [...others, shape].sort((a, b) => Number(a.id) - Number(b.id)), id };
}

export function changeType({ id, indices }: MeasuredShape, type: Patch['type']): void {
  void edit("changing a shape's type", (work) => ({ shapes: withShape(work, { indices, type }, id).shapes }));
}

export function removeShape({ id }: MeasuredShape): void {
  void edit('deleting a shape', (work) => ({ shapes: shapesOf(work).filter((shape) => shape.id !== id) }));
  select(null);
}

/** Fits to more points than this take long enough to need a progress card. */
const MANY_POINTS = 50_000;
const reports = new WeakMap<MeasuredShape, { setup: string; report: Promise<ShapeReport | string> }>();

function reportOf(setup: Setup, shape: MeasuredShape): Promise<ShapeReport | string> {
  const known = reports.get(shape);
  if (known?.setup === setupKey(setup)) return known.report;
  const ask = (task?: number): Promise<ShapeReport | string> => engine.shapeReport(setup, shape, task);
  const report = shape.indices.length > MANY_POINTS ? runTask('Fitting', ask) : ask();
  reports.set(shape, { setup: setupKey(setup), report });
  report.catch(() => reports.delete(shape));
  return report;
}

/** The fit, the reason why there is none, or undefined while it is being worked out. */
export function useReport(shape: MeasuredShape): ShapeReport | string | undefined {
  const setup = useInspection(({ work }) => work.setup);
  return useAnswer(useCallback(() => reportOf(setup, shape), [setup, shape]));
}

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function nameOf({ id, type }: MeasuredShape, report: ShapeReport | string | undefined): string {
  return `${capitalised(typeof report === 'object' ? report.shape.type : (type ?? 'shape'))} ${id}`;
}

export function typeOptions<Type extends string>(types: Type[]): [Type | undefined, string][] {
  return [[undefined, 'Automatic'], ...types.map((type): [Type, string] => [type, capitalised(type)])];
}
