import { InputError } from '../errors';
import type { FormPlot } from '../fit/form-plot';
import type { Part } from '../geometry/part';
import { compose, IDENTITY, type Rigid } from '../math/rigid';
import type { Vec3 } from '../math/vec3';
import { resolveDatums } from '../plan/datum';
import { attempt } from '../plan/feature';
import { referencesOf, type Characteristic, type Plan } from '../plan/plan';
import { requirementOf, type Requirement } from '../plan/requirement';
import { settingsInForce, type Settings } from '../plan/settings';
import { simultaneousWith } from '../plan/simultaneous';
import type { MeasuredScan } from '../scan/measured-scan';
import { measureAngles, measureDistances } from './between';
import { drawFigure, emptyFigure, plotOf } from './draw';
import type { Figure } from './figure';
import { measureLineProfile } from './line-profile';
import { notMeasured, resultOf } from './outcome';
import { alignOnPoints } from './point-alignment';
import type { Measure, Measured, Reading, Task } from './reading';
import type { CharacteristicResult } from './result';
import { measureRunout } from './runout';
import { Sampler } from './sampler';
import { measureSections } from './section-form';
import { measureSizes } from './size';
import { keyOf, Survey } from './survey';
import { isWeighted } from './zone-fit';
import { measureZones } from './zones';

/** Every other type is one zone. */
const MEASURES: Partial<Record<Requirement['type'], Measure>> = {
  straightness: (task) =>
    (task.requirement.zone.subject === 'surface' ? measureSections : measureZones)(task),
  circularity: measureSections,
  'line-profile': measureLineProfile,
  'circular-runout': measureRunout,
  'total-runout': measureRunout,
  diameter: measureSizes,
  radius: measureSizes,
  width: measureSizes,
  distance: measureDistances,
  angle: measureAngles,
};

interface Evaluation {
  result: CharacteristicResult;
  requirement?: Requirement;
  measured?: Measured;
  deciding?: Reading;
}

/**
 * Evaluates a plan's characteristics on one scan. It keeps what it has worked out, so after an edit only what depends on
 * that edit runs again. Without a scan it still gives nominals and allowed zones.
 */
export class Evaluator {
  private survey?: { key: string; samplerKey: string; survey: Survey };
  /** By id: the last evaluation, the key of its requirement, and that of the callouts that it shared a fit with. */
  private readonly evaluations = new Map<
    string,
    { key: string; measuredKey: string; groupKey?: string; evaluation: Evaluation }
  >();

  /** `settings` override the plan's own. */
  constructor(
    readonly part: Part,
    readonly scan: MeasuredScan | null,
    readonly settings: Settings = {},
  ) {}

  /** A characteristic that cannot be measured is no error: its result says why. */
  evaluate(plan: Plan, characteristic: Characteristic): CharacteristicResult {
    return this.evaluationOf(plan, characteristic).result;
  }

  figure(plan: Plan, characteristic: Characteristic): Figure {
    const { requirement, measured } = this.evaluationOf(plan, characteristic);
    const readings = measured?.readings ?? [];
    return (requirement && attempt(() => drawFigure(this.part, requirement, readings))) ?? emptyFigure();
  }

  /** For form and circular runout. */
  plot(plan: Plan, characteristic: Characteristic): FormPlot | null {
    const { deciding } = this.evaluationOf(plan, characteristic);
    return deciding ? plotOf(deciding) : null;
  }

  /** The motion that takes the scan's points into a datum frame. Freedoms that the datums leave keep a best fit. */
  datumAlignment(plan: Plan, datums: Characteristic['datums']): Rigid {
    const survey = this.surveyFor(plan);
    const resolved = resolveDatums(
      this.part,
      plan,
      referencesOf({ datums }),
      settingsInForce(plan.settings, this.settings),
    );
    return compose(survey.frame(resolved).motion, survey.sampler.registration);
  }

  /** The motion after which the scan passes through these points of the CAD: exactly for 3-2-1, else by least squares. */
  pointAlignment(points: readonly Vec3[], plan?: Plan): Rigid {
    const survey = this.surveyFor(plan);
    return compose(points.length > 0 ? alignOnPoints(survey, points) : IDENTITY, survey.sampler.registration);
  }

  private surveyFor(plan?: Plan): Survey {
    if (!this.scan) throw new InputError('There is no scan.');
    const settings = settingsInForce(plan?.settings, this.settings);
    const standard = plan?.standard ?? 'ISO';
    const samplerKey = keyOf([settings.filter, settings.temperature]);
    const key = keyOf([samplerKey, settings.minCoverage, settings.evaluation, standard]);
    if (this.survey?.key !== key) {
      const sampler =
        this.survey?.samplerKey === samplerKey
          ? this.survey.survey.sampler
          : new Sampler(this.part, this.scan, settings);
      this.survey = { key, samplerKey, survey: new Survey(sampler, standard, settings) };
    }
    return this.survey.survey;
  }

  private evaluationOf(plan: Plan, characteristic: Characteristic): Evaluation {
    const settings = settingsInForce(plan.settings, this.settings);
    const resolve = (each: Characteristic): Requirement => requirementOf(this.part, plan, each, settings);
    const group = (): Requirement[] =>
      simultaneousWith(plan, characteristic).flatMap((each) => attempt(() => resolve(each)) ?? []);
    let requirement: Requirement | undefined;
    try {
      requirement = resolve(characteristic);
      const [key, measuredKey] = [keyOf(requirement), keyOf(withoutLimits(requirement))];
      const known = this.evaluations.get(characteristic.id);
      if (known?.key === key && (known.groupKey === undefined || known.groupKey === keyOf(group())))
        return known.evaluation;
      checkLimits(requirement);
      let shared: Requirement[] | undefined;
      const measured =
        known?.measuredKey === measuredKey && known.groupKey === undefined
          ? known.evaluation.measured!
          : this.measure(plan, requirement, () => (shared = group()));
      const evaluation = { ...resultOf(requirement, measured), requirement, measured };
      this.evaluations.set(characteristic.id, {
        key,
        measuredKey,
        groupKey: shared && keyOf(shared),
        evaluation,
      });
      return evaluation;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { result: notMeasured(characteristic, requirement, error.message), requirement };
    }
  }

  private measure(plan: Plan, requirement: Requirement, simultaneous: Task['simultaneous']): Measured {
    const task: Task = {
      survey: this.surveyFor(plan),
      requirement,
      simultaneous,
      notes: new Set(),
      doubts: {},
    };
    const readings = (MEASURES[requirement.type] ?? measureZones)(task);
    if (!readings.every(({ value, terms }) => Number.isFinite(value + terms.noise + terms.datums))) {
      throw new InputError('The scanned points do not fix the feature or its datums.');
    }
    return { readings, notes: task.notes, doubts: task.doubts };
  }
}

function checkLimits({ dimension }: Requirement): void {
  if (dimension && dimension.limits.lower === undefined && dimension.limits.upper === undefined)
    throw new InputError('It has no limits, and no general tolerance covers it.');
}

/** What a measurement depends on. A tolerance is part of that only where it caps a bonus or weighs a fit. */
function withoutLimits(requirement: Requirement): unknown {
  const { characteristic, dimension } = requirement;
  if (characteristic.maxTolerance !== undefined || isWeighted(requirement)) return requirement;
  return {
    ...requirement,
    characteristic: { ...characteristic, tolerance: 0, lower: 0, upper: 0 },
    dimension: { ...dimension, limits: 0 },
  };
}
