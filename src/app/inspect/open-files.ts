import { joined, realigned } from '../series/joined';
import { showSeries } from '../series/address';
import type { Input } from '../session/setup';
import { chooseFiles } from '../shell/files';
import { ask } from '../shell/notices';
import { engine, runTask } from './engine';
import { assignRoles, oneOf } from './roles';
import { edit, type Change } from './store';
import { hasEntries, NO_WORK, type Work } from './work';

/** Ids outlast the page in a project, so a counter would give them twice. */
export const newId = (): number => Math.floor(Math.random() * 2 ** 52);

export async function inputOf(name: string, content: Blob, kind?: Input['kind']): Promise<Input> {
  return { id: newId(), name, content, options: {}, kind: kind ?? (await engine.identify(name, content)) };
}

export async function changeByOpening(work: Work, inputs: Input[]): Promise<Change | null> {
  const plans = inputs.filter(({ kind }) => kind === 'plan');
  const planFile = await oneOf(plans, 'Which plan is to be used?', 'The other plans are not opened.', ask);
  if (planFile === null) return null;
  const plan = planFile && (await engine.readPlan(planFile));
  const roles = await assignRoles(work.setup, inputs, ask);
  if (!roles) return null;
  const { setup, afresh, joining } = roles;
  const isNewNominal = setup.nominal !== work.setup.nominal;
  const base: Change = afresh
    ? { ...NO_WORK, setup }
    : { setup, series: isNewNominal ? realigned(work.series) : work.series };
  if (joining) {
    base.series = joined({ ...work, ...base }, joining);
    showSeries(true);
  }
  return plan
    ? { ...base, plan }
    : { ...base, adoptPlan: afresh || (isNewNominal && !hasEntries(work.plan)) };
}

/** Opens all of the files, or none. */
export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  void edit(`opening ${files.map(({ name }) => name).join(', ')}`, async (work) =>
    changeByOpening(
      work,
      await runTask('Opening', () => Promise.all(files.map((file) => inputOf(file.name, file)))),
    ),
  );
}

export const chooseAndOpen = (): void => chooseFiles(openFiles);
