import type { STEPControl_Reader, TopoDS_Shape, TransferBRep_ShapeBinder } from 'opencascade.js';
import type { Job } from '../job';
import type { Occt } from './kernel';
import type { StepFile } from './step/step-file';

export interface Transfer {
  /** In millimetres. Null where the kernel cannot parse the file. */
  shape: TopoDS_Shape | null;
  /** What a STEP entity became, before an assembly placed it. */
  shapeOf(id: number): TopoDS_Shape | null;
}

const PATH = 'model';

export async function transfer(
  oc: Occt,
  bytes: Uint8Array,
  step: StepFile | null,
  job: Job,
): Promise<Transfer> {
  const reader = step ? new oc.STEPControl_Reader_1() : new oc.IGESControl_Reader_1();
  oc.FS.writeFile(PATH, bytes);
  try {
    if (reader.ReadFile(PATH) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone) {
      return { shape: null, shapeOf: () => null };
    }
  } finally {
    oc.FS.unlink(PATH);
  }
  await job.progress('Building the faces', 0);
  reader.TransferRoots(new oc.Message_ProgressRange_1());
  return {
    shape: reader.OneShape(),
    shapeOf: step ? lookUp(reader as STEPControl_Reader, step) : () => null,
  };
}

function lookUp(reader: STEPControl_Reader, step: StepFile): Transfer['shapeOf'] {
  const model = reader.StepModel().get();
  const results = reader.WS().get().TransferReader().get().TransientProcess().get();
  const count = model.NbEntities();
  const labelAt = (place: number): number => model.IdentLabel(model.Value(place));
  let places: Map<number, number> | undefined;
  return (id) => {
    // The kernel keeps the file's order, unless it had to skip an entity.
    let place = (step.rankOf(id) ?? count) + 1;
    if (place > count || labelAt(place) !== id) {
      places ??= new Map(Array.from({ length: count }, (_, i) => [labelAt(i + 1), i + 1]));
      place = places.get(id) ?? 0;
    }
    const binder = place ? results.Find(model.Value(place)) : null;
    if (!binder || binder.IsNull() || !binder.get().HasResult()) return null;
    return (binder.get() as Partial<TransferBRep_ShapeBinder>).Result?.() ?? null;
  };
}
