import type { gp_Ax3 } from 'opencascade.js';
import type { Primitive } from '../geometry/surface';
import { addScaled, scale, type Vec3 } from '../math/vec3';
import type { Occt } from './kernel';
import { vectorOf, type Patch, type Sample } from './patch';
import { candidatePrimitives, departure, refined } from './recognise';

const COARSE_GRID = 7;
const MAX_GRID = 400;
/** Rounded numbers disturb the normals, and so a candidate, by up to this many times more than the points. */
const NEAR_MISS = 100;

/**
 * The primitive that a face lies on, whatever form the file gives it: every one of the mesh's `nodes`, and of a grid
 * fine enough to see each control point's effect, must be within `tolerance` of it.
 */
export function primitiveOf(
  oc: Occt,
  patch: Patch,
  nodes: readonly Sample[],
  tolerance: number,
): Primitive | null {
  const stated = statedPrimitives(oc, patch);
  const holds = (surface: Primitive, samples: readonly Sample[]): boolean =>
    departure(surface, samples) <= tolerance;
  const sampled = (countU: number, countV: number): Sample[] =>
    patch.grid(countU, countV).map((uv) => patch.sample(uv));
  if (stated.length) {
    const samples = nodes.length ? nodes : sampled(COARSE_GRID, COARSE_GRID);
    return stated.find((surface) => holds(surface, samples)) ?? null;
  }
  const coarse = sampled(COARSE_GRID, COARSE_GRID);
  if (!coarse.every(({ point, normal }) => [...point, ...normal].every(Number.isFinite))) return null;
  for (const candidate of candidatePrimitives(coarse)) {
    const miss = departure(candidate, coarse);
    if (miss > NEAR_MISS * tolerance) continue;
    const surface = miss > tolerance / NEAR_MISS ? refined(candidate, coarse) : candidate;
    if (holds(surface, coarse) && holds(surface, nodes) && holds(surface, sampled(...fineGrid(oc, patch)))) {
      return surface;
    }
  }
  return null;
}

function fineGrid(oc: Occt, { adaptor }: Patch): [number, number] {
  const knots = oc.GeomAbs_Shape.GeomAbs_CN;
  const count = (spans: number): number => Math.min(MAX_GRID, 12 + 4 * spans);
  return [count(adaptor.NbUIntervals(knots)), count(adaptor.NbVIntervals(knots))];
}

const axisOf = (frame: gp_Ax3): { point: Vec3; direction: Vec3 } => ({
  point: vectorOf(frame.Location()),
  direction: vectorOf(frame.Direction()),
});

/** The kernel's cone has two nappes, and its torus may have two sheets: each is a primitive of its own here. */
function statedPrimitives(oc: Occt, { adaptor }: Patch): Primitive[] {
  const types = oc.GeomAbs_SurfaceType;
  switch (adaptor.GetType()) {
    case types.GeomAbs_Plane:
      return [{ type: 'plane', ...axisOf(adaptor.Plane().Position()) }];
    case types.GeomAbs_Cylinder: {
      const cylinder = adaptor.Cylinder();
      return [{ type: 'cylinder', ...axisOf(cylinder.Position()), radius: cylinder.Radius() }];
    }
    case types.GeomAbs_Sphere: {
      const sphere = adaptor.Sphere();
      return [{ type: 'sphere', point: vectorOf(sphere.Location()), radius: sphere.Radius() }];
    }
    case types.GeomAbs_Cone: {
      const cone = adaptor.Cone();
      const { point, direction } = axisOf(cone.Position());
      const widening = scale(direction, Math.sign(cone.SemiAngle()));
      const nappe = {
        type: 'cone',
        radius: cone.RefRadius(),
        halfAngle: Math.abs(cone.SemiAngle()),
      } as const;
      const toApex = -nappe.radius / Math.tan(nappe.halfAngle);
      return [
        { ...nappe, point, direction: widening },
        { ...nappe, point: addScaled(point, widening, 2 * toApex), direction: scale(widening, -1) },
      ];
    }
    case types.GeomAbs_Torus: {
      const torus = adaptor.Torus();
      const tube = { type: 'torus', ...axisOf(torus.Position()), minorRadius: torus.MinorRadius() } as const;
      return [1, -1].map((sheet) => ({ ...tube, radius: sheet * torus.MajorRadius() }));
    }
    default:
      return [];
  }
}
