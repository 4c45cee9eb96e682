import type {
  gp_Ax2,
  gp_Dir,
  gp_Pnt,
  TopoDS_Edge,
  TopoDS_Face,
  TopoDS_Shape,
  TopoDS_Wire,
} from 'opencascade.js';
import { length, subtract, type Vec3 } from '../math/vec3';
import type { Occt } from './kernel';
import { vectorOf } from './patch';
import { subShapes } from './shape-tree';

export type Shape = TopoDS_Shape;

/** A closed path. Each step ends at `to`: straight, on a circle `via` a point, or on a Bézier curve with inner `controls`. */
export type Outline = readonly (Vec3 | { via: Vec3; to: Vec3 } | { controls: readonly Vec3[]; to: Vec3 })[];

/** Chooses edges by their middle points. */
export type EdgeChoice = (middle: Vec3) => boolean;

/** Builds solids, within one `Kernel.run`. */
export class Modeller {
  constructor(private readonly oc: Occt) {}

  box(from: Vec3, to: Vec3): Shape {
    return new this.oc.BRepPrimAPI_MakeBox_4(this.point(from), this.point(to)).Shape();
  }

  cylinder(from: Vec3, to: Vec3, diameter: number): Shape {
    const axis = subtract(to, from);
    return new this.oc.BRepPrimAPI_MakeCylinder_3(this.frame(from, axis), diameter / 2, length(axis)).Shape();
  }

  prism(outline: Outline, sweep: Vec3): Shape {
    return new this.oc.BRepPrimAPI_MakePrism_1(
      this.face(outline),
      new this.oc.gp_Vec_4(...sweep),
      false,
      true,
    ).Shape();
  }

  revolve(outline: Outline, point: Vec3, direction: Vec3): Shape {
    const axis = new this.oc.gp_Ax1_2(this.point(point), this.direction(direction));
    return new this.oc.BRepPrimAPI_MakeRevol_2(this.face(outline), axis, false).Shape();
  }

  loft(sections: readonly Outline[]): Shape {
    const loft = new this.oc.BRepOffsetAPI_ThruSections(true, false, 1e-7);
    for (const section of sections) loft.AddWire(this.wire(section));
    return loft.Shape();
  }

  fuse(...shapes: Shape[]): Shape {
    const { oc } = this;
    const fused = shapes.reduce((a, b) =>
      new oc.BRepAlgoAPI_Fuse_3(a, b, new oc.Message_ProgressRange_1()).Shape(),
    );
    const merged = new oc.ShapeUpgrade_UnifySameDomain_2(fused, true, true, false);
    merged.Build();
    return merged.Shape();
  }

  cut(shape: Shape, ...tools: Shape[]): Shape {
    const { oc } = this;
    return tools.reduce(
      (a, b) => new oc.BRepAlgoAPI_Cut_3(a, b, new oc.Message_ProgressRange_1()).Shape(),
      shape,
    );
  }

  fillet(shape: Shape, radius: number, choice: EdgeChoice): Shape {
    const fillet = new this.oc.BRepFilletAPI_MakeFillet(shape, this.oc.ChFi3d_FilletShape.ChFi3d_Rational);
    for (const edge of this.edges(shape, choice)) fillet.Add_2(radius, edge);
    return fillet.Shape();
  }

  chamfer(shape: Shape, size: number, choice: EdgeChoice): Shape {
    const chamfer = new this.oc.BRepFilletAPI_MakeChamfer(shape);
    for (const edge of this.edges(shape, choice)) chamfer.Add_2(size, edge);
    return chamfer.Shape();
  }

  face(outline: Outline): TopoDS_Face {
    return new this.oc.BRepBuilderAPI_MakeFace_15(this.wire(outline), true).Face();
  }

  private wire(outline: Outline): TopoDS_Wire {
    const wire = new this.oc.BRepBuilderAPI_MakeWire_1();
    const endOf = (step: Outline[number]): Vec3 => ('to' in step ? step.to : step);
    outline.forEach((step, i) => wire.Add_1(this.edge(endOf(outline[(i || outline.length) - 1]), step)));
    return wire.Wire();
  }

  private edge(from: Vec3, step: Outline[number]): TopoDS_Edge {
    const { oc } = this;
    if (!('to' in step)) return new oc.BRepBuilderAPI_MakeEdge_3(this.point(from), this.point(step)).Edge();
    const points = [from, ...('via' in step ? [step.via] : step.controls), step.to].map((each) =>
      this.point(each),
    );
    const poles = new oc.TColgp_Array1OfPnt_2(1, points.length);
    points.forEach((point, i) => poles.SetValue(i + 1, point));
    const curve =
      'via' in step
        ? new oc.GC_MakeArcOfCircle_4(points[0], points[1], points[2]).Value().get()
        : new oc.Geom_BezierCurve_1(poles);
    return new oc.BRepBuilderAPI_MakeEdge_24(new oc.Handle_Geom_Curve_2(curve)).Edge();
  }

  private edges(shape: Shape, choice: EdgeChoice): TopoDS_Edge[] {
    return subShapes(this.oc, shape, 'EDGE')
      .map((edge) => this.oc.TopoDS.Edge_1(edge))
      .filter((edge) => {
        const curve = new this.oc.BRepAdaptor_Curve_2(edge);
        return choice(vectorOf(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2)));
      });
  }

  private point(point: Vec3): gp_Pnt {
    return new this.oc.gp_Pnt_3(...point);
  }

  private direction(direction: Vec3): gp_Dir {
    return new this.oc.gp_Dir_4(...direction);
  }

  private frame(point: Vec3, axis: Vec3): gp_Ax2 {
    return new this.oc.gp_Ax2_3(this.point(point), this.direction(axis));
  }
}
