import { compose, type Rigid } from '../../engine/math/rigid';
import type { Plan } from '../../engine/plan/plan';
import type { AlignmentMethod } from '../../engine/scan/alignment';
import type { LengthUnit } from '../../engine/units';
import type { Input, Setup } from '../session/setup';
import { withOptions } from './remedies';
import { asView } from './roles';
import { edit, useInspection } from './store';
import { NO_WORK } from './work';

const poseOf = (view: number): Rigid =>
  useInspection.getState().scene.scan!.measurement!.alignments[view].scanToCad;

function editSetup(
  label: string,
  change: (setup: Setup, plan: Plan) => Setup | Promise<Setup>,
): Promise<boolean> {
  return edit(label, async ({ setup, plan }) => ({ setup: await change(setup, plan) }));
}

function aligned(setup: Setup, methodOf: (view: number) => AlignmentMethod, alignedTo?: string): Setup {
  return { ...setup, alignedTo, views: setup.views.map((view, i) => ({ ...view, alignment: methodOf(i) })) };
}

export function setUnits(input: Input, units: LengthUnit | undefined): void {
  void edit(`changing the unit of ${input.name}`, ({ setup, plan }) => ({
    // A pose that was given for the old size means nothing at the new one.
    setup: aligned(withOptions(setup, [input], { units }), () => ({ kind: 'automatic' })),
    adoptPlan: input.id === setup.nominal?.id && plan === useInspection.getState().scene.nominal?.plan,
  }));
}

export function setProbeRadius(input: Input, probeRadius: number | undefined): void {
  void editSetup(`changing the probe radius of ${input.name}`, (setup) =>
    withOptions(setup, [input], { probeRadius }),
  );
}

export function readAsMetres(inputs: Input[]): void {
  void editSetup('reading the files as metres', (setup) =>
    aligned(withOptions(setup, inputs, { units: 'm' }), () => ({ kind: 'automatic' })),
  );
}

export function setMaxDeviation(maxDeviation: number | undefined): void {
  void editSetup('changing the largest deviation', (setup) => ({ ...setup, maxDeviation }));
}

export function removeView({ id, name }: Input): void {
  void editSetup(`closing ${name}`, (setup) => ({
    ...setup,
    views: setup.views.filter((view) => view.id !== id),
  }));
}

export function makeNominalTheScan(): void {
  void editSetup('using the mesh as the scan', ({ nominal }) => ({
    nominal: null,
    views: [asView(nominal!)],
  }));
}

export function closeAll(): void {
  void edit('closing', NO_WORK);
}

export function alignAutomatically(): void {
  void editSetup('the automatic alignment', (setup) => aligned(setup, () => ({ kind: 'automatic' })));
}

export function alignOnFaces(faces: number[]): void {
  void editSetup('the best fit on faces', (setup) =>
    aligned(setup, (view) => ({ kind: 'faces', faces, start: poseOf(view) })),
  );
}

export function alignView(view: number, method: AlignmentMethod): Promise<boolean> {
  return editSetup('the alignment by hand', (setup) =>
    aligned(setup, (i) => (i === view ? method : setup.views[i].alignment)),
  );
}

/** Moves all views together, from where they are, by a motion that the engine works out. */
export function alignBy(
  name: string,
  motionOf: (setup: Setup, plan: Plan) => Promise<Rigid>,
): Promise<boolean> {
  return editSetup(`the alignment to ${name}`, async (setup, plan) => {
    const motion = await motionOf(setup, plan);
    return aligned(setup, (view) => ({ kind: 'given', scanToCad: compose(motion, poseOf(view)) }), name);
  });
}
