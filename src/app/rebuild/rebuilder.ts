import type { Kernel } from '../../engine/cad/kernel';
import { identify, type FileKind } from '../../engine/formats/read';
import type { Draft } from '../../engine/rebuild/draft';
import { modelFormatOf } from '../../engine/rebuild/export';
import { draftRebuild, rebuild } from '../../engine/rebuild/rebuild';
import type { Rebuilt } from '../../engine/rebuild/result';
import { fitSection, type Section } from '../../engine/rebuild/section';
import { CadReader } from '../session/cad-reader';
import { readNominal, readScan, sourceOfBlob, type Nominal } from '../session/inputs';
import { Jobs, type AbortableJob, type ProgressListener } from '../session/jobs';
import { inputKey } from '../session/setup';
import { withoutEnding } from '../shell/files';
import { builtSide, givenSide, type BuiltSide, type GivenSide } from './scene';
import { draftKey, modelKey, type Work } from './work';

/** The last few values, so that undo is quick. */
class Recent<T> {
  private readonly values = new Map<string, T>();

  constructor(private readonly most: number) {}

  async get(key: string, make: () => Promise<T>): Promise<T> {
    const value = this.values.get(key) ?? (await make());
    this.values.delete(key);
    this.values.set(key, value);
    for (const old of [...this.values.keys()].slice(0, -this.most)) this.values.delete(old);
    return value;
  }
}

/** The workspace's engine, in its worker. It holds nothing but caches. */
export class Rebuilder {
  private readonly jobs = new Jobs();
  private readonly reader: CadReader;
  private readonly nominals = new Recent<Nominal>(1);
  private readonly drafts = new Recent<Draft>(2);
  private readonly models = new Recent<Rebuilt>(6);

  constructor(
    startCadWorker: () => Worker,
    private readonly loadKernel: () => Promise<Kernel>,
  ) {
    this.reader = new CadReader(startCadWorker);
  }

  watch(listener: ProgressListener): void {
    this.jobs.listener = listener;
  }

  cancel(task: number): void {
    this.jobs.cancel(task);
  }

  async identify(name: string, content: Blob): Promise<FileKind> {
    return (await identify(sourceOfBlob(name, content))).kind;
  }

  async given(work: Work, task: number): Promise<GivenSide> {
    const job = this.jobs.jobOf(task);
    const nominal = await this.nominalOf(work, job);
    return givenSide(
      nominal?.part ?? null,
      work.scan && (await this.draftOf(work, job)),
      nominal?.warnings ?? [],
      job,
    );
  }

  async built(work: Work, bounds: GivenSide['bounds'], task: number): Promise<BuiltSide> {
    const job = this.jobs.jobOf(task);
    return builtSide(await this.modelOf(work, job), await this.draftOf(work, job), bounds, job);
  }

  async section(work: Work, task: number): Promise<Section> {
    const job = this.jobs.jobOf(task);
    const [{ part, report }, { points, scales }] = [
      await this.modelOf(work, job),
      await this.draftOf(work, job),
    ];
    return fitSection(part, points, work.section!, scales.spacing, report.tolerance);
  }

  async write(work: Work, name: string, task: number): Promise<Blob> {
    const job = this.jobs.jobOf(task);
    const rebuilt = await this.modelOf(work, job);
    return new Blob([await modelFormatOf(name).write(await this.loadKernel(), rebuilt, job)]);
  }

  private async nominalOf({ nominal }: Work, job: AbortableJob): Promise<Nominal | null> {
    return nominal && this.nominals.get(inputKey(nominal), () => readNominal(nominal, this.reader, job));
  }

  private draftOf(work: Work, job: AbortableJob): Promise<Draft> {
    return this.drafts.get(draftKey(work), async () => {
      const nominal = await this.nominalOf(work, job);
      const { cloud, unitsStated, warnings } = await readScan(work.scan!, job);
      const options = { tolerance: work.tolerance, cadUnitsStated: nominal?.unitsStated };
      const draft = await draftRebuild(
        { name: work.scan!.name, cloud, unitsStated },
        nominal?.part ?? null,
        options,
        job,
      );
      return { ...draft, warnings: [...warnings, ...draft.warnings] };
    });
  }

  private modelOf(work: Work, job: AbortableJob): Promise<Rebuilt> {
    return this.models.get(modelKey(work), async () => {
      const draft = await this.draftOf(work, job);
      await job.progress('Loading the CAD kernel', 0);
      return rebuild(await this.loadKernel(), draft, work, `${withoutEnding(work.scan!.name)} as built`, job);
    });
  }
}
