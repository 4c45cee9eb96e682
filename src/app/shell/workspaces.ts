import { useSyncExternalStore, type ComponentType } from 'react';
import { InspectCommands } from '../inspect/commands';
import { InspectWorkspace } from '../inspect/workspace';

interface Workspace {
  /** Its address is `#/name`. */
  name: string;
  title: string;
  Body: ComponentType;
  /** Its buttons in the top bar. */
  Commands: ComponentType;
}

export const WORKSPACES: Workspace[] = [
  { name: 'inspect', title: 'Inspect', Body: InspectWorkspace, Commands: InspectCommands },
];

function onAddressChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** The workspace that the address names, or else the first. */
export function useWorkspace(): Workspace {
  const name = useSyncExternalStore(onAddressChange, () => location.hash.split('/')[1]);
  return WORKSPACES.find((workspace) => workspace.name === name) ?? WORKSPACES[0];
}
