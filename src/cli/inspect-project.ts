import { InputError } from '../engine/errors';
import type { FileSource } from '../engine/formats/file-source';
import { checkPlan } from '../engine/plan/parse-plan';
import { checkInspection } from '../engine/project/check-inspection';
import { INSPECT_PART, partsOf, type StoredInput, type StoredInspection } from '../engine/project/inspection';
import { readProject, type ProjectFile } from '../engine/project/project';
import { fromStored } from '../engine/project/stored-value';
import type { Given, Order } from './inspect-order';
import { terminalJob } from './output';

interface Entry {
  path: string;
  size?: number;
}

/** Its files stay in the archive until they are read. */
export async function inspectionIn(
  project: ProjectFile,
  name: string,
): Promise<StoredInspection<Entry> | null> {
  const part = project.parts[INSPECT_PART];
  if (!part) return null;
  const content = await fromStored(part.content, {
    file: (path): Entry => ({ path, size: project.sizes.get(path) }),
    async bytes(path) {
      const file = await project.open(path, terminalJob);
      return Uint8Array.from(await file.read(0, file.size)).buffer;
    },
  });
  return checkInspection(content, part.version, name);
}

export async function orderOfProject(source: FileSource): Promise<Order> {
  const project = await readProject(source);
  const inspection = await inspectionIn(project, source.name);
  const nominal = inspection?.setup.nominal;
  if (!nominal)
    throw new InputError(
      `${source.name} has no CAD model in its Inspect workspace, so there is nothing to inspect against.`,
    );
  const given = ({ name, options }: StoredInput<Entry>, { path }: Entry): Given => {
    let opened: Promise<FileSource> | undefined;
    return {
      name,
      options,
      open: () => (opened ??= project.open(path, terminalJob).then((file) => ({ ...file, name }))),
    };
  };
  const { setup, plan, particulars, review } = inspection;
  // The plan itself is used, not the checked copy, whose fields in another order would give another hash.
  if (plan.characteristics.length > 0) checkPlan(plan, `${source.name}'s plan`);
  return {
    cad: {
      ...given(nominal, nominal.original ?? nominal.content),
      model: nominal.kind === 'model' ? given(nominal, nominal.content) : undefined,
    },
    parts: partsOf(inspection).map(({ views, alignedTo }) => ({
      views: views.map((view) => ({
        ...given(view, view.content),
        alignment: view.alignment,
        erased: view.erased,
      })),
      serial: views[0].serial,
      alignedTo,
    })),
    plan: plan.characteristics.length > 0 ? plan : null,
    maxDeviation: setup.maxDeviation,
    particulars,
    review,
  };
}
