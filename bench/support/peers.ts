import { join } from 'node:path';
import { root } from '../../scripts/project.js';
import { succeeds, timedRun, type TimedRun } from './timed-run';

const OFFSCREEN = { QT_QPA_PLATFORM: 'offscreen' };
const python = ['python3', '/usr/bin/python3'].find((path) => succeeds([path, '-c', 'import open3d']));

export const hasCloudCompare = succeeds(['which', 'CloudCompare']);
export const hasOpen3d = python !== undefined;

/** Signed distances of a cloud that is in place already. `distances` is the sum of the phases that it logs. */
export async function cloudCompare(cloud: string, mesh: string): Promise<TimedRun & { distances: number }> {
  const command = ['CloudCompare', '-SILENT', '-AUTO_SAVE', 'OFF', '-O', cloud, '-O', mesh, '-C2M_DIST'];
  const run = await timedRun(command, OFFSCREEN);
  const phases = [...run.stdout.matchAll(/\[(?:Compute\w+|computeApprox\w+)\] Time: ([\d.]+) s/gi)];
  if (phases.length === 0) throw new Error(`CloudCompare logged no distances:\n${run.stdout}${run.stderr}`);
  return { ...run, distances: phases.reduce((sum, [, seconds]) => sum + Number(seconds), 0) };
}

/** Alignment alone, files aside. */
export async function open3d(cloud: string, mesh: string): Promise<{ seconds: number; scanToCad: number[] }> {
  const { stdout } = await timedRun([python!, join(root, 'bench/support/align-with-open3d.py'), cloud, mesh]);
  return JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
}
