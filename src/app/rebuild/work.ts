import type { RebuildSettings } from '../../engine/rebuild/rebuild';
import type { SectionPlane } from '../../engine/rebuild/section';
import { inputKey, type Input } from '../session/setup';

/** All that the user made in this workspace. Everything else follows from it. */
export interface Work extends RebuildSettings {
  scan: Input | null;
  nominal: Input | null;
  section?: SectionPlane;
}

export const NO_WORK: Work = { scan: null, nominal: null };

export const isEmpty = ({ scan, nominal }: Work): boolean => !scan && !nominal;

/** Without CAD, the tolerance also decides how the scan is divided. */
export function draftKey({ scan, nominal, tolerance }: Work): string {
  return JSON.stringify([scan && inputKey(scan), nominal ? inputKey(nominal) : tolerance]);
}

export function modelKey(work: Work): string {
  return JSON.stringify([draftKey(work), work.tolerance, work.snap ?? false, work.types ?? {}]);
}
