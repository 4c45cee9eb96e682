import type { NominalScene, ScanScene } from '../session/scene';
import { inputKey, setupKey, type Setup } from '../session/setup';
import { engine, runTask } from './engine';

/** What the engine made of a setup. */
export interface Scene {
  setup: Setup;
  nominal: NominalScene | null;
  scan: ScanScene | null;
}

const nominalKey = ({ nominal }: Setup): string | null => nominal && inputKey(nominal);

/** Reuses what `shown` already holds. */
export async function sceneOf(setup: Setup, shown: Scene): Promise<Scene> {
  if (setupKey(setup) === setupKey(shown.setup)) return shown;
  return runTask('Opening', async (task) => {
    const nominal =
      nominalKey(setup) === nominalKey(shown.setup)
        ? shown.nominal
        : setup.nominal && (await engine.nominalScene(setup.nominal, task));
    const scan = setup.views.length > 0 ? await engine.scanScene(setup, task) : null;
    return { setup, nominal, scan };
  });
}
