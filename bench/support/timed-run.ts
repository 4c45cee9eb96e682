import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';

export interface TimedRun {
  /** From the start of the process to its end. */
  seconds: number;
  /** NaN where the system has no /proc. */
  peakBytes: number;
  stdout: string;
  stderr: string;
}

export async function timedRun(command: string[], env: Record<string, string> = {}): Promise<TimedRun> {
  const start = performance.now();
  const child = spawn(command[0], command.slice(1), { env: { ...process.env, ...env } });
  let peakBytes = NaN;
  const watch = setInterval(() => (peakBytes = peakOf(child.pid!) || peakBytes), 20);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  clearInterval(watch);
  return { seconds: (performance.now() - start) / 1000, peakBytes, stdout, stderr };
}

function peakOf(pid: number): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  } catch {
    return NaN;
  }
}

export function succeeds(command: string[]): boolean {
  return spawnSync(command[0], command.slice(1), { stdio: 'ignore' }).status === 0;
}
