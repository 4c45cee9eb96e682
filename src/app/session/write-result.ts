import type { Measurement } from '../../engine/inspect/measurement';
import { partResultOf, resultOf } from '../../engine/inspect/result';
import type { Job } from '../../engine/job';
import type { Plan } from '../../engine/plan/plan';
import { settingsInForce } from '../../engine/plan/settings';
import { REPORT_FORMATS } from '../../engine/report/reports';
import type { CharacteristicResult } from '../../engine/tolerance/result';
import type { Setup } from './setup';
import type { Stock } from './stock';

/** The same file as the command line writes. */
export async function writeResult(
  stock: Stock,
  setup: Setup,
  plan: Plan,
  ending: string,
  job: Job,
): Promise<string> {
  const evaluator = await stock.evaluator(setup);
  const characteristics: CharacteristicResult[] = [];
  for (const characteristic of plan.characteristics) {
    await job.progress('Evaluating', characteristics.length / plan.characteristics.length);
    characteristics.push(evaluator.evaluate(plan, characteristic));
  }
  const part = partResultOf({
    scans: setup.views.map(({ name }) => name),
    measurement: (await stock.measurement(setup)) as Measurement,
    characteristics,
    warnings: (await stock.files(setup.views)).flatMap(({ warnings }) => warnings),
  });
  const result = resultOf({
    cad: setup.nominal!.name,
    plan: characteristics.length > 0 ? (plan.name ?? 'workbench') : null,
    settings: settingsInForce(plan.settings),
    warnings: (await stock.nominal(setup.nominal!)).warnings,
    parts: [part],
  });
  return REPORT_FORMATS.find((format) => format.ending === ending)!.write(result);
}
