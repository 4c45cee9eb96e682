import type { Occt } from './kernel';
import type { Shape } from './modeller';

const PATH = 'written.step';

/** The shape as STEP text, in millimetres. It holds no time of writing, so that the same shape gives the same file. */
export function writeStep(oc: Occt, shape: Shape, name: string, withFlatCurves = false): string {
  const writer = new oc.STEPControl_Writer_1();
  oc.Interface_Static.SetCVal('write.step.product.name', name);
  oc.Interface_Static.SetCVal('write.step.schema', 'AP242DIS');
  oc.Interface_Static.SetIVal('write.surfacecurve.mode', Number(withFlatCurves));
  writer.Model(true);
  writer.Transfer(
    shape,
    oc.STEPControl_StepModelType.STEPControl_AsIs,
    true,
    new oc.Message_ProgressRange_1(),
  );
  writer.Write(PATH);
  const text = oc.FS.readFile(PATH, { encoding: 'utf8' });
  oc.FS.unlink(PATH);
  return text.replace(
    /FILE_NAME\([^;]*;/,
    () => `FILE_NAME('${name.replaceAll("'", "''")}','',(''),(''),'Open CASCADE','Minzone','');`,
  );
}
