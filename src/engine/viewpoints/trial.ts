import type { Part } from '../geometry/part';
import { measureScan } from '../inspect/measure';
import type { Measurement } from '../inspect/measurement';
import { reasonToWithhold, withheld } from '../inspect/result';
import { unwatched, type Job } from '../job';
import { IDENTITY, type Rigid } from '../math/rigid';
import type { Plan } from '../plan/plan';
import { posed, type Acquisition } from '../sensors/acquisition';
import { Evaluator } from '../tolerance/evaluator';
import type { CharacteristicResult } from '../tolerance/result';

export interface Trial {
  measurement: Measurement;
  characteristics: CharacteristicResult[];
}

/** The plan as a simulated scan is judged by it: with the sensor's own accuracy, and at 20 °C. */
export function planForTrial(plan: Plan, { accuracy }: Pick<Acquisition, 'accuracy'>): Plan {
  const settings = { ...plan.settings, scannerAccuracy: +accuracy.toPrecision(2) };
  delete settings.temperature;
  return { ...plan, settings };
}

/** Inspects an acquisition as any scan is. Given a pose, the cloud is put in it, and the alignment must find it. */
export async function inspectAcquisition(
  part: Part,
  plan: Plan,
  acquisition: Acquisition,
  cadToScan?: Rigid,
  job: Job = unwatched,
): Promise<Trial> {
  const view = cadToScan
    ? { cloud: posed(acquisition.cloud, cadToScan) }
    : { cloud: acquisition.cloud, alignment: { kind: 'given', scanToCad: IDENTITY } as const };
  const measurement = await measureScan(
    part,
    [{ name: 'The scan', unitsStated: true, ...view }],
    { cadUnitsStated: true },
    job,
  );
  const reason = reasonToWithhold(measurement);
  const evaluator = new Evaluator(part, reason ? null : measurement.scan);
  const judged = planForTrial(plan, acquisition);
  const characteristics: CharacteristicResult[] = [];
  for (const characteristic of plan.characteristics) {
    await job.progress('Evaluating tolerances', characteristics.length / plan.characteristics.length);
    const result = evaluator.evaluate(judged, characteristic);
    characteristics.push(reason ? withheld(result, reason) : result);
  }
  return { measurement, characteristics };
}
