import type { TopoDS_Edge, TopoDS_Face, TopoDS_Shape } from 'opencascade.js';
import { fromRows } from '../math/rigid';
import type { Occt } from './kernel';
import type { Placement } from './placement';

/** One use of a face. */
export interface FaceInstance {
  face: TopoDS_Face;
  placement: Placement;
  /** Whether the material lies on the side that the surface's normal points to. */
  reversed: boolean;
  solid: number;
  groups: number[];
}

export function subShapes(oc: Occt, shape: TopoDS_Shape, kind: 'SOLID' | 'FACE' | 'EDGE'): TopoDS_Shape[] {
  const kinds = oc.TopAbs_ShapeEnum;
  const explorer = new oc.TopExp_Explorer_2(shape, kinds[`TopAbs_${kind}`], kinds.TopAbs_SHAPE);
  const found: TopoDS_Shape[] = [];
  for (; explorer.More(); explorer.Next()) found.push(explorer.Current());
  explorer.delete();
  return found;
}

/** A face's edges, but those that only lie on it; each with its place among them all. */
export function boundingEdges(
  oc: Occt,
  face: TopoDS_Face,
): { edge: TopoDS_Edge; index: number; forward: boolean }[] {
  const { TopAbs_FORWARD, TopAbs_REVERSED } = oc.TopAbs_Orientation;
  return subShapes(oc, face, 'EDGE').flatMap((shape, index) => {
    const orientation = shape.Orientation_1();
    const forward = orientation === TopAbs_FORWARD;
    return forward || orientation === TopAbs_REVERSED
      ? { edge: oc.TopoDS.Edge_1(shape), index, forward }
      : [];
  });
}

/** The face as it is defined: in its own coordinates, and facing as its surface does. */
export function prototypeOf(oc: Occt, face: TopoDS_Shape): TopoDS_Face {
  const unplaced = face.Located(new oc.TopLoc_Location_1(), false);
  return oc.TopoDS.Face_1(unplaced.Oriented(oc.TopAbs_Orientation.TopAbs_FORWARD));
}

export function faceInstances(oc: Occt, root: TopoDS_Shape): FaceInstance[] {
  const kinds = oc.TopAbs_ShapeEnum;
  const instances: FaceInstance[] = [];
  let nodes = 0;
  const visit = (shape: TopoDS_Shape, solid: number, groups: number[]): void => {
    const kind = shape.ShapeType();
    if (kind === kinds.TopAbs_FACE) {
      const matrix = shape.Location_1().Transformation();
      const rows = Array.from({ length: 12 }, (_, i) => matrix.Value((i >> 2) + 1, (i & 3) + 1));
      const reversed = shape.Orientation_1() === oc.TopAbs_Orientation.TopAbs_REVERSED;
      instances.push({ face: oc.TopoDS.Face_1(shape), placement: fromRows(rows), reversed, solid, groups });
    } else if (![kinds.TopAbs_WIRE, kinds.TopAbs_EDGE, kinds.TopAbs_VERTEX].includes(kind)) {
      const node = nodes++;
      const inner = [...groups, node];
      for (const children = new oc.TopoDS_Iterator_2(shape, true, true); children.More(); children.Next()) {
        visit(children.Value(), kind === kinds.TopAbs_SOLID ? node : solid, inner);
      }
    }
  };
  if (!root.IsNull()) visit(root, -1, []);
  return instances;
}
