import type { TopoDS_Shape } from 'opencascade.js';
import type { Bounds } from '../../geometry/bounds';
import type { Part } from '../../geometry/part';
import type { Job } from '../../job';
import { attempt, KernelError, type Kernel, type Occt } from '../kernel';
import { vectorOf } from '../patch';
import { readShape } from '../read-shape';
import { subShapes } from '../shape-tree';
import { writeStep } from '../write-step';
import type { Brep } from './brep';
import { brepText } from './brep-text';

export interface Built {
  step: string;
  /** What a reader finds in `step`. */
  part: Part;
  solids: number;
  /** In mm³; null without a solid. */
  volume: number | null;
  /** The widest that the kernel had to make an edge, to hold it to its faces. */
  slack: number;
}

export interface Refused {
  /** Completes "The solid is not valid: …". */
  fault: string;
  /** The box about the edges of each face that is to blame, where that is known. */
  rims: Bounds[];
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export async function shapeFrom(oc: Occt, text: string, job: Job): Promise<TopoDS_Shape | null> {
  const reader = new oc.STEPControl_Reader_1();
  oc.FS.writeFile('built', encode(text));
  reader.ReadFile('built');
  oc.FS.unlink('built');
  await job.progress('Building the solid', 0.5);
  reader.TransferRoots(new oc.Message_ProgressRange_1());
  const shape = reader.OneShape();
  return shape.IsNull() ? null : shape;
}

/**
 * Builds the model and writes it as STEP. What is checked is the file, read back as any other program would read it.
 * With `strict` off, faults are let through, which is for loose faces only.
 */
export async function buildBrep(
  kernel: Kernel,
  brep: Brep,
  name: string,
  strict: boolean,
  job: Job,
): Promise<Built | Refused> {
  const refusal = (fault: string, rims: Bounds[] = []): Refused => ({ fault, rims });
  try {
    return await kernel.run(async (oc) => {
      await job.progress('Building the solid', 0);
      const made = await shapeFrom(oc, brepText(brep), job);
      const step = made ? writeStep(oc, made, name, true) : '';
      const shape = made && (await shapeFrom(oc, step, job));
      if (!shape) return refusal('the kernel could not build it');

      await job.progress('Checking the solid', 0);
      const faces = subShapes(oc, shape, 'FACE');
      const solids = subShapes(oc, shape, 'SOLID');
      const volumes = solids.map((solid) => volumeOf(oc, solid));
      if (strict) {
        const isValid = (each: TopoDS_Shape): boolean =>
          !!attempt(() => new oc.BRepCheck_Analyzer(each, true, false).IsValid_2());
        // A seam may cut a face in two, but none may be lost.
        if (faces.length < brep.faces.length)
          return refusal(`its ${brep.faces.length} faces became ${faces.length}`);
        if (!isValid(shape))
          return refusal(
            'edges cross, or leave their faces',
            faces.filter((face) => !isValid(face)).flatMap((face) => attempt(() => rimOf(oc, face)) ?? []),
          );
        const bodies = brep.shells.filter(({ closed, inside }) => closed && inside === undefined);
        if (solids.length !== bodies.length) return refusal('its faces do not close');
        if (!volumes.every((volume) => volume > 0)) return refusal('it is inside out');
      }
      const reading = await readShape(oc, shape, { factor: 1, resolution: () => 1e-9 }, job);
      if (!reading) return refusal('its faces cannot be meshed');
      const slacks = subShapes(oc, shape, 'EDGE').map((edge) =>
        oc.BRep_Tool.Tolerance_2(oc.TopoDS.Edge_1(edge)),
      );
      return {
        step,
        part: reading.part,
        solids: solids.length,
        volume: solids.length ? volumes.reduce((sum, volume) => sum + volume) : null,
        slack: slacks.reduce((a, b) => Math.max(a, b), 0),
      };
    });
  } catch (thrown) {
    if (thrown instanceof KernelError) return refusal(`the kernel failed on it (${thrown.message})`);
    throw thrown;
  }
}

function rimOf(oc: Occt, face: TopoDS_Shape): Bounds {
  const box = new oc.Bnd_Box_1();
  for (const edge of subShapes(oc, face, 'EDGE')) oc.BRepBndLib.Add(edge, box, false);
  return { min: vectorOf(box.CornerMin()), max: vectorOf(box.CornerMax()) };
}

function volumeOf(oc: Occt, solid: TopoDS_Shape): number {
  const properties = new oc.GProp_GProps_1();
  oc.BRepGProp.VolumeProperties_2(solid, properties, 1e-6, false, false);
  return properties.Mass();
}
