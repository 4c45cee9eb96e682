import { InputError } from '../../errors';
import type { Job } from '../../job';
import { cross, length, normalise, subtract, type Vec3 } from '../../math/vec3';
import { meshShape } from '../face-mesh';
import type { Kernel } from '../kernel';
import { vectorOf } from '../patch';
import { subShapes } from '../shape-tree';
import { shapeFrom } from './solid';

/** A built model as IGES trimmed surfaces, which is the form that every system reads. */
export function igesOfStep(kernel: Kernel, step: string, job: Job): Promise<string> {
  return kernel.run(async (oc) => {
    const shape = await shapeFrom(oc, step, job);
    const writer = new oc.IGESControl_Writer_2('MM', 0);
    writer.AddShape(shape!, new oc.Message_ProgressRange_1());
    writer.ComputeModel();
    writer.Write_2('built.igs', false);
    const text = oc.FS.readFile('built.igs', { encoding: 'utf8' });
    oc.FS.unlink('built.igs');
    return text;
  });
}

/** A built model as binary STL. Neighbouring faces share the nodes of their edge, so a solid's mesh is watertight. */
export function stlOfStep(
  kernel: Kernel,
  step: string,
  deflection: number,
  job: Job,
): Promise<Uint8Array<ArrayBuffer>> {
  return kernel.run(async (oc) => {
    const shape = (await shapeFrom(oc, step, job))!;
    await job.progress('Meshing', 0);
    meshShape(oc, shape, deflection);
    const facets: Vec3[][] = [];
    for (const face of subShapes(oc, shape, 'FACE')) {
      const handle = oc.BRep_Tool.Triangulation(
        oc.TopoDS.Face_1(face),
        new oc.TopLoc_Location_1(),
        0 as never,
      );
      if (handle.IsNull())
        throw new InputError('A face could not be meshed, so no STL was written. Export STEP or IGES.');
      const mesh = handle.get();
      const nodes = Array.from({ length: mesh.NbNodes() }, (_, i) => vectorOf(mesh.Node(i + 1)));
      const order = face.Orientation_1() === oc.TopAbs_Orientation.TopAbs_REVERSED ? [1, 3, 2] : [1, 2, 3];
      for (let i = 1, count = mesh.NbTriangles(); i <= count; i++) {
        const triangle = mesh.Triangle(i);
        const [a, b, c] = order.map((corner) => nodes[triangle.Value(corner) - 1]);
        triangle.delete();
        const normal = cross(subtract(b, a), subtract(c, a));
        if (length(normal) > 0) facets.push([normalise(normal), a, b, c]);
      }
    }
    const bytes = new Uint8Array(84 + 50 * facets.length);
    bytes.set(new TextEncoder().encode('Minzone as-built model, units=mm'));
    const view = new DataView(bytes.buffer);
    view.setUint32(80, facets.length, true);
    facets.forEach((facet, i) =>
      facet.flat().forEach((value, k) => view.setFloat32(84 + 50 * i + 4 * k, value, true)),
    );
    return bytes;
  });
}
