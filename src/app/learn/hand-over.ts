import type { Input } from '../session/setup';
import { classroom, runTask, SAMPLES } from './link';
import type { InspectLesson } from './scenes/classroom';
import { PLATE, RAMP } from './scenes/parts';
import { useLessons } from './store';

// Each workspace is loaded only when a scene is handed to it. There, the scene is one step to undo.

const LABEL = "opening the lesson's scene";
const STAGE = 'Writing the scene';

async function nominalOf({ name }: { name: string }): Promise<Input> {
  const { loadSampleFiles } = await import('../inspect/samples');
  const files = { cad: `${name}.step`, model: `${name}.model` };
  return (await loadSampleFiles({ name, title: name, description: '', ...files }))[0];
}

export async function handToInspect(name: InspectLesson): Promise<void> {
  const all = useLessons.getState();
  const [{ file, count, plan }, { edit }, { NO_WORK }, { inputOf }, { asView }, { withShape }, { select }] =
    await runTask(STAGE, () =>
      Promise.all([
        classroom.writeScan(SAMPLES, name, all[name]),
        import('../inspect/store'),
        import('../inspect/work'),
        import('../inspect/open-files'),
        import('../inspect/roles'),
        import('../measure/shapes'),
        import('../inspect/selection'),
      ]),
    );
  const isBare = name === 'minimum-zone';
  const scan = { ...(await inputOf(`lesson-${name}.ply`, file, 'cloud')), options: { units: 'mm' as const } };
  const setup = { nominal: isBare ? null : await nominalOf(PLATE), views: [asView(scan)] };
  const work = { ...NO_WORK, setup, plan: plan ?? NO_WORK.plan, shapes: undefined };
  const indices = Uint32Array.from({ length: count }, (_, i) => i);
  const fitted = isBare ? withShape(work, { indices, type: all[name].shape }) : undefined;
  location.hash = '#/inspect';
  if (!(await edit(LABEL, { ...work, shapes: fitted?.shapes }))) return;
  const id = plan?.characteristics[0].id;
  select(fitted ? { kind: 'shapes', ids: [fitted.id] } : id ? { kind: 'characteristic', id } : null);
}

export async function handToLab(): Promise<void> {
  const [experiment, nominal, { edit }, { compare }] = await runTask(STAGE, (task) =>
    Promise.all([
      classroom.experiment(SAMPLES, task),
      nominalOf(RAMP),
      import('../lab/store'),
      import('../lab/actions'),
    ]),
  );
  edit(LABEL, { ...experiment, nominal, accuracy: undefined });
  location.hash = '#/lab';
  compare();
}

export async function handToCamera(): Promise<void> {
  const { width, threshold } = useLessons.getState().pixels;
  const [{ file, model, camera, ccd }, { edit }, { NO_WORK, newId }, { showPicture }] = await runTask(
    STAGE,
    () =>
      Promise.all([
        classroom.writePhoto(width),
        import('../camera/store'),
        import('../camera/work'),
        import('../camera/view'),
      ]),
  );
  const id = newId();
  edit(LABEL, {
    name: 'latch-plate',
    model,
    camera,
    lens: undefined,
    pictures: [{ id, name: 'lesson-pixels.png', frames: [file], role: 'part' }],
    settings: { threshold },
    simulator: { ...NO_WORK.simulator, ccd, target: 'none' },
  });
  showPicture(id);
  location.hash = '#/camera';
}
