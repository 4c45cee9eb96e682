import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { PointerHandlers } from '../viewport/pointer';

/** A mode in which the pointer does something other than select. */
export interface Tool extends Pick<PointerHandlers, 'onClick' | 'onDrag'> {
  name: string;
  /** What to do next, shown over the 3D view beside the button that leaves the tool. */
  hint: ReactNode;
  /** Called when the tool is left, or another takes its place. */
  close?(): void;
}

export const useTool = create<{ tool: Tool | null }>(() => ({ tool: null }));

useTool.subscribe(({ tool }, { tool: before }) => {
  if (before && before.name !== tool?.name) before.close?.();
});

export function leaveTool(): void {
  useTool.setState({ tool: null });
}
