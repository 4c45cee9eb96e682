import type { TopoDS_Shape } from 'opencascade.js';
import type { Part } from '../geometry/part';
import type { Job } from '../job';
import { compose } from '../math/rigid';
import { assemble } from './assemble';
import { meshShape } from './face-mesh';
import { attempt, type Occt } from './kernel';
import { asOutline, findOverlays } from './overlays';
import { Patch } from './patch';
import { placeSheet, scaleOf, scaling, type Placement } from './placement';
import { readFace, type FaceFault, type FaceReading } from './read-face';
import { faceInstances, prototypeOf, subShapes, type FaceInstance } from './shape-tree';
import { turnedOver, type PlacedSheet } from './sheet';
import { turnOutward } from './sides';
import { stitch } from './stitch';
import type { Faults } from './warnings';

export interface ShapeReading {
  part: Part;
  faults: Faults;
  /** How many faces are unbounded or unreadable, and not in the part. */
  lost: number;
  /** From each face's own coordinates to the part's. */
  placements: Placement[];
  /** The part's faces that a kernel shape became: several for one that is used several times. */
  facesOf(shape: TopoDS_Shape): number[];
}

export interface ShapeOptions {
  /** Millimetres per unit of the kernel's coordinates. */
  factor: number;
  /** The last printed place, in millimetres, of a coordinate of the given size. */
  resolution(size: number): number;
}

/** Shares of the part's diagonal. */
const MESH_DEFLECTION = 3e-4;
const CURVE_TOLERANCE = 1e-8;
const STITCH_REACH = 5e-4;
const OVERLAY_REACH = 1e-5;
/** Millimetres. */
const EXACT = 1e-6;
const ROUGHEST_PRIMITIVE = 5e-5;

/** Null where the shape has no faces. */
export async function readShape(
  oc: Occt,
  shape: TopoDS_Shape,
  options: ShapeOptions,
  job: Job,
): Promise<ShapeReading | null> {
  const all = faceInstances(oc, shape);
  const instances = all.filter(({ face }) => attempt(() => new Patch(oc, face).bounded));
  if (!instances.length) return null;
  const { diagonal, farthest } = sizeOf(oc, instances, options.factor);
  const deflection = MESH_DEFLECTION * diagonal;
  const surface = Math.max(EXACT, Math.min(ROUGHEST_PRIMITIVE, 2 * options.resolution(farthest)));

  const solids = subShapes(oc, shape, 'SOLID');
  for (const [i, solid] of solids.entries()) {
    await job.progress('Meshing', i / solids.length);
    meshShape(oc, solid, deflection / options.factor);
  }

  const prototypes = new oc.TopTools_IndexedMapOfShape_1();
  const edges = new oc.TopTools_IndexedMapOfShape_1();
  const readings = new Map<number, FaceReading & { faces: number[] }>();
  const sheets: PlacedSheet[] = [];
  const placements: Placement[] = [];
  const faults: Record<FaceFault, number[]> = { unmeshed: [], approximate: [] };
  for (const [i, instance] of instances.entries()) {
    if (i % 16 === 0) await job.progress('Reading the faces', i / instances.length);
    const placement = compose(scaling(options.factor), instance.placement);
    const prototype = prototypeOf(oc, instance.face);
    const key = prototypes.Add(prototype);
    let reading = readings.get(key);
    if (!reading) {
      const size = Math.abs(scaleOf(placement));
      const curve = (EXACT + CURVE_TOLERANCE * diagonal) / size;
      if (instance.solid < 0) meshShape(oc, prototype, deflection / size);
      reading = {
        ...readFace(oc, prototype, { surface: surface / size, curve, mesh: deflection / size }),
        faces: [],
      };
      readings.set(key, reading);
    }
    if (!reading.sheet) continue;
    if (reading.fault) faults[reading.fault].push(sheets.length);
    const placed = placeSheet(instance.reversed ? turnedOver(reading.sheet) : reading.sheet, placement);
    const ownEdges = subShapes(oc, instance.face, 'EDGE');
    const rims = placed.rims.map(({ edge, segments }) => ({ edge: edges.Add(ownEdges[edge]), segments }));
    reading.faces.push(sheets.length);
    placements.push(placement);
    sheets.push({ ...placed, rims, solid: instance.solid, groups: instance.groups });
  }
  if (!sheets.some(({ triangles }) => triangles.length)) return null;

  await job.progress('Joining the faces', 0);
  const stitching = stitch(sheets, STITCH_REACH * diagonal);
  const sides = turnOutward(sheets, stitching, deflection);
  const overlays = findOverlays(sides.sheets, sides.open, OVERLAY_REACH * diagonal);
  for (const face of overlays) sides.sheets[face] = asOutline(sides.sheets[face]);
  const unsettled = sides.unsettled.filter((face) => !overlays.includes(face));
  return {
    part: assemble(sides.sheets, stitching.joints, deflection),
    faults: { ...faults, overlay: overlays, unsettled },
    lost: all.length - sheets.length,
    placements,
    facesOf: (each) =>
      subShapes(oc, each, 'FACE').flatMap(
        (face) => readings.get(prototypes.FindIndex(prototypeOf(oc, face)))?.faces ?? [],
      ),
  };
}

function sizeOf(
  oc: Occt,
  instances: readonly FaceInstance[],
  factor: number,
): { diagonal: number; farthest: number } {
  const box = new oc.Bnd_Box_1();
  for (const { face } of instances) attempt(() => oc.BRepBndLib.Add(face, box, false));
  const corners = [box.CornerMin(), box.CornerMax()].flatMap((corner) => [
    corner.X(),
    corner.Y(),
    corner.Z(),
  ]);
  return {
    diagonal: factor * Math.sqrt(box.SquareExtent()),
    farthest: factor * Math.max(...corners.map(Math.abs)),
  };
}
