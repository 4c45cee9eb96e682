import { InputError } from '../../errors';
import type { Part } from '../../geometry/part';
import { featureFromFaces, withFeature } from '../../plan/edit-plan';
import { facesOfFeature } from '../../plan/feature';
import { emptyPlan, type Characteristic, type Plan, type PlanDatum, type Standard } from '../../plan/plan';
import { characteristicSchema, datumSchema } from '../../plan/schema';
import { roundedPoint } from './polylines';
import type { Region } from './regions';

export type Callout = Omit<Characteristic, 'id'>;

/** Runs a step of reading a callout. A refusal becomes the callout's reason, and the other steps still run. */
export function orUnsupported<T>(entry: { unsupported?: string }, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    entry.unsupported ??= error.message;
    return undefined;
  }
}

export function addNote(entry: { note?: string }, sentence: string): void {
  entry.note = entry.note ? `${entry.note} ${sentence}` : sentence;
}

/** A plan as it is built. Whatever is added, it stays one that can be saved and opened again. */
export class PlanDraft {
  plan: Plan;

  constructor(
    readonly part: Part,
    standard: Standard,
  ) {
    this.plan = emptyPlan(standard);
  }

  /** Gives the feature's name. */
  addFeature(region: Region): string {
    const { plan, name } = this.withRegion(region);
    this.plan = plan;
    return name;
  }

  /** Leaves the draft as it is, for trying out a reading. */
  withRegion({ faces, line, area }: Region, base = this.plan): { plan: Plan; name: string } {
    const whole = withFeature(this.part, base, faces);
    const found = new Set(facesOfFeature(this.part, whole.plan, whole.name));
    if (!faces.every((face) => found.has(face))) {
      throw new InputError('Its face touches another face all over, so a scan cannot reach it.');
    }
    if (!line && !area) return whole;
    const scope = line ? { line: line.map(roundedPoint) } : { area: area!.map(roundedPoint) };
    const stem = line ? 'line' : 'area';
    const siblings = Object.entries(base.features).filter(([, feature]) => feature[stem]);
    const twin = siblings.find(([, feature]) => String(feature[stem]) === String(scope[stem]));
    if (twin) return { plan: base, name: twin[0] };
    const name = `${stem} ${siblings.length + 1}`;
    const feature = { ...featureFromFaces(this.part, faces), ...scope };
    return { plan: { ...base, features: { ...base.features, [name]: feature } }, name };
  }

  /** Gives the letter, which is numbered where the file uses it for another datum too. */
  addDatum(identification: string, datum: PlanDatum): string {
    // A hyphen would make it a common datum.
    const stem = identification.trim().replace(/[-_]/g, '') || '?';
    let letter = stem;
    for (let n = 2; Object.hasOwn(this.plan.datums, letter); n++) letter = `${stem}.${n}`;
    const isPlain = Object.keys(datum).join() === 'feature';
    const sound = datumSchema.safeParse(datum).success
      ? datum
      : { unsupported: `Datum ${letter} has a target whose size or place is not valid.` };
    this.plan = { ...this.plan, datums: { ...this.plan.datums, [letter]: isPlain ? datum.feature! : sound } };
    return letter;
  }

  /** Gives the characteristic, which may still be changed. */
  add(callout: Callout): Characteristic {
    const id = String(this.plan.characteristics.length + 1);
    const stated = Object.entries(callout).filter(([, value]) => value !== undefined && value !== '');
    const characteristic: Characteristic = { id, type: callout.type, ...Object.fromEntries(stated) };
    for (const { path } of characteristicSchema.safeParse(characteristic).error?.issues ?? []) {
      characteristic.unsupported ??= `The file gives it a "${String(path[0])}" that is not valid.`;
      delete characteristic[path[0] as 'tolerance'];
    }
    this.plan.characteristics.push(characteristic);
    return characteristic;
  }
}
