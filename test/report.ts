import { spawnSync } from 'node:child_process';
import { loadFont } from '../src/cli/inspect-report';
import { partResultOf, resultOf } from '../src/engine/inspect/result';
import { IDENTITY } from '../src/engine/math/rigid';
import { summarise } from '../src/engine/math/statistics';
import type { Plan } from '../src/engine/plan/plan';
import { settingsInForce } from '../src/engine/plan/settings';
import type { RecordedPart, Report } from '../src/engine/report/report';
import { reportFormatOf } from '../src/engine/report/reports';
import { capabilitiesOf } from '../src/engine/report/series/capability';
import type { CharacteristicResult } from '../src/engine/tolerance/result';

/** What a careless or a hostile user might call something. */
export const AWKWARD = `=HYPERLINK("x")</td><script>alert(1)</script> & _x0041_ ]]> \u0007`;

export const canRun = (program: string) => !spawnSync(program, ['-v']).error;

export function partOf(scan: string, characteristics: CharacteristicResult[], serial?: string): RecordedPart {
  const alignment = {
    scanToCad: IDENTITY,
    rms: 0.004,
    inliers: 0.99,
    poor: false,
    symmetric: false,
    unconstrained: [],
  };
  const deviations = Float64Array.of(-0.02, 0.03);
  const measurement = {
    scan: { deviations },
    alignments: [alignment],
    deviation: summarise(deviations),
    warnings: [],
  };
  const part = partResultOf({ scans: [scan], measurement: measurement as never, characteristics });
  return { ...part, serial, files: [{ name: scan, bytes: 12, sha256: 'b'.repeat(64) }] };
}

export const UNREAD: RecordedPart = {
  scan: 'cut.ply',
  verdict: 'not-measured',
  error: 'cut.ply is cut off.',
  characteristics: [],
};

export function reportOf(plan: Plan | null, parts: RecordedPart[], particulars = {}): Report {
  const files = [{ name: 'cad.step', bytes: 34, sha256: 'a'.repeat(64) }];
  const result = {
    ...resultOf({
      cad: 'cad.step',
      plan: 'plan.json',
      settings: settingsInForce(plan?.settings),
      warnings: [],
      parts,
    }),
    series: parts.length > 1 ? capabilitiesOf(parts) : undefined,
    record: { date: '2026-03-31', program: 'Minzone 0.1.0', files, ...particulars },
  };
  return { result, plan, unit: 'mm', maps: [], loadFont };
}

export async function written(report: Report, ending: string): Promise<Buffer> {
  return Buffer.concat(
    Array.from(await reportFormatOf(`.${ending}`).write(report), (piece) => Buffer.from(piece)),
  );
}

/** A result as the evaluator gives it, with only the numbers that matter to a report. */
export function judged(id: string, type: string, more: Partial<CharacteristicResult>): CharacteristicResult {
  return {
    id,
    type,
    unit: 'mm',
    value: 0.02,
    uncertainty: 0.004,
    verdict: 'pass',
    sentence: '',
    notes: [],
    ...more,
  };
}
