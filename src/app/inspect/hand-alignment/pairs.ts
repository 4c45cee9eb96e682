import { create } from 'zustand';
import type { Vec3 } from '../../../engine/math/vec3';
import { select } from '../selection';
import { useTool } from '../tool';

interface Pairs {
  /** The view that is being aligned; null while none is. */
  view: number | null;
  /** The nth of one list goes with the nth of the other. */
  scan: Vec3[];
  cad: Vec3[];
}

/** The share of its width that each of the two views fills. */
export const FILL = 0.85;

const NONE: Pairs = { view: null, scan: [], cad: [] };

export const usePairs = create<Pairs>(() => NONE);

export function startHandAlignment(view: number): void {
  select(null);
  useTool.setState({ tool: { name: 'point pairs', hint: null, close: () => usePairs.setState(NONE) } });
  usePairs.setState({ ...NONE, view });
}

/** A second pick on one side, before its partner is picked, corrects the first. */
export function addPoint(side: 'scan' | 'cad', point: Vec3): void {
  usePairs.setState((pairs) => ({
    [side]: [...pairs[side].slice(0, Math.min(pairs.scan.length, pairs.cad.length)), point],
  }));
}

export function takeBack(): void {
  usePairs.setState(({ scan, cad }) => {
    const kept = Math.max(scan.length, cad.length) - 1;
    return { scan: scan.slice(0, kept), cad: cad.slice(0, kept) };
  });
}
