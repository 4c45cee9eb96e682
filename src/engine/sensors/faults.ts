import type { Part } from '../geometry/part';
import { principalAxes } from '../math/principal-axes';
import { addScaled, cross, dot, length, normalise, perpendiculars, scale, type Vec3 } from '../math/vec3';
import { faceAt } from '../plan/feature';
import { longestDirectionOf } from '../plan/longest-direction';
import { planeMember } from '../plan/member';
import { extentAlong, patchOf, type Patch } from '../plan/patch';
import { DEGREE } from '../units';

export type FaultKind = 'bow' | 'waviness' | 'lobing' | 'taper' | 'tilt' | 'shift' | 'size' | 'dent';

/** A fault moves its face, and those that continue it on one surface, along the normal. */
export interface Fault {
  kind: FaultKind;
  /** A point on the face, as in a plan; a dent's centre. */
  at: Vec3;
  /** In millimetres; `FAULTS` says of what. A negative amount goes the other way. */
  amount: number;
  /** In degrees: turns the fault about the face's axis or normal. */
  angle?: number;
  wavelength?: number;
  lobes?: number;
  radius?: number;
}

/** A place on a face, in the face's own frame. */
interface Place {
  /** From the middle, along the axis or the length. */
  along: number;
  /** The same, from −1 at one end to 1 at the other. */
  share: number;
  /** About the axis, or about the middle of a face that has none. */
  turn: number;
  /** Of the way from that middle to the rim; 1 on a round face. */
  out: number;
  /** The distance from the fault's own point. */
  apart: number;
  /** The surface's move for a growth of 1 in size. */
  perSize: number;
}

export interface FaultDefinition {
  title: string;
  /** What the amount is. */
  amount: string;
  setting?: 'wavelength' | 'lobes' | 'radius';
  hasAngle: boolean;
  /** `shape` is then how far each section slides, across the axis or along the mean normal; else how far it swells. */
  slides?: boolean;
  /** For an amount of 1. */
  shape(place: Place, fault: Required<Fault>): number;
}

export const FAULTS: Record<FaultKind, FaultDefinition> = {
  bow: {
    title: 'Bow',
    amount: 'Sag',
    hasAngle: true,
    slides: true,
    shape: ({ share }) => 1 - share * share,
  },
  waviness: {
    title: 'Waviness',
    amount: 'Peak to valley',
    setting: 'wavelength',
    hasAngle: true,
    shape: ({ along }, { wavelength }) => Math.cos((2 * Math.PI * along) / wavelength) / 2,
  },
  lobing: {
    title: 'Lobing',
    amount: 'Peak to valley',
    setting: 'lobes',
    hasAngle: true,
    shape: ({ turn, out }, { lobes }) => (out * Math.cos(lobes * turn)) / 2,
  },
  taper: {
    title: 'Taper',
    amount: 'Size, end to end',
    hasAngle: true,
    shape: ({ share, perSize }) => (share * perSize) / 2,
  },
  tilt: {
    title: 'Tilt',
    amount: 'End to end',
    hasAngle: true,
    slides: true,
    shape: ({ share }) => share / 2,
  },
  shift: { title: 'Shift', amount: 'Distance', hasAngle: true, slides: true, shape: () => 1 },
  size: { title: 'Size', amount: 'Growth', hasAngle: false, shape: ({ perSize }) => perSize },
  dent: {
    title: 'Dent',
    amount: 'Depth',
    setting: 'radius',
    hasAngle: false,
    shape: ({ apart }, { radius }) =>
      apart < radius ? -(Math.cos((Math.PI * apart) / (2 * radius)) ** 2) : 0,
  },
};

/** How far the surface has moved out at a nominal point with this normal. */
export type Relief = (x: number, y: number, z: number, nx: number, ny: number, nz: number) => number;

interface FaceFrame {
  centre: Vec3;
  /** The axis, or the length. */
  along: Vec3;
  halfLength: number;
  /** The direction of a shift: across the axis, or the mean normal. */
  aside: Vec3;
  /** Angles go from `first` towards `second`. */
  first: Vec3;
  second: Vec3;
  /** 0 on a round face. */
  rim: number;
}

export const patchOfFault = (part: Part, { kind, at }: Pick<Fault, 'kind' | 'at'>): Patch =>
  patchOf(part, faceAt(part, at, `The fault "${kind}"`));

/** With settings that suit the size of its face, where it has none of its own. */
export function completeFault(part: Part, fault: Fault): Required<Fault> {
  const patch = patchOfFault(part, fault);
  const span = 2 * frameOf(patch, 0).halfLength;
  const rounded = (value: number): number => +value.toPrecision(2);
  const {
    angle = 0,
    lobes = 3,
    wavelength = rounded(span / 3),
    radius = rounded(Math.sqrt(patch.area) / 6),
  } = fault;
  return { ...fault, angle, lobes, wavelength, radius };
}

export function reliefOf(part: Part, given: Fault): Relief {
  const fault = completeFault(part, given);
  const patch = patchOfFault(part, fault);
  const { centre, along, halfLength, aside, first, second, rim } = frameOf(patch, fault.angle * DEGREE);
  const { shape, slides } = FAULTS[fault.kind];
  const { at, amount, kind } = fault;
  const perSize = rim === 0 ? patch.sense / 2 : 1;
  const { surface, sense } = patch;
  const curvature = surface.type === 'cylinder' || surface.type === 'sphere' ? sense / surface.radius : 0;
  const place: Place = { along: 0, share: 0, turn: 0, out: 1, apart: 0, perSize };
  return (x, y, z, nx, ny, nz) => {
    const dx = x - centre[0];
    const dy = y - centre[1];
    const dz = z - centre[2];
    place.along = dx * along[0] + dy * along[1] + dz * along[2];
    place.share = place.along / halfLength;
    if (kind === 'dent') place.apart = Math.sqrt((x - at[0]) ** 2 + (y - at[1]) ** 2 + (z - at[2]) ** 2);
    if (kind === 'lobing') {
      const u = dx * first[0] + dy * first[1] + dz * first[2];
      const v = dx * second[0] + dy * second[1] + dz * second[2];
      place.turn = Math.atan2(v, u);
      if (rim > 0) place.out = Math.min(1, Math.sqrt(u * u + v * v) / rim);
    }
    const move = amount * shape(place, fault);
    if (!slides) return move;
    // A circle that slides by m rises by m cos θ − m² sin² θ / 2R, and so stays round.
    const cosine = nx * aside[0] + ny * aside[1] + nz * aside[2];
    return move * cosine - (curvature * move * move * (1 - cosine * cosine)) / 2;
  };
}

function frameOf(patch: Patch, angle: number): FaceFrame {
  const { surface, vertices, centroid, meanNormal } = patch;
  const turned = (from: Vec3, about: Vec3): Vec3 =>
    addScaled(scale(from, Math.cos(angle)), cross(about, from), Math.sin(angle));
  const stretch = (origin: Vec3, along: Vec3): Pick<FaceFrame, 'centre' | 'along' | 'halfLength'> => {
    const [from, to] = extentAlong(vertices, along);
    const centre = addScaled(origin, along, (from + to) / 2 - dot(origin, along));
    return { centre, along, halfLength: Math.max(1e-6, (to - from) / 2) };
  };
  if (surface.type !== 'plane' && 'point' in surface) {
    const axis: Vec3 =
      'direction' in surface
        ? surface.direction
        : length(meanNormal) > 0.1
          ? normalise(meanNormal)
          : [0, 0, 1];
    const first = turned(perpendiculars(axis)[0], axis);
    return { ...stretch(surface.point, axis), aside: first, first, second: cross(axis, first), rim: 0 };
  }
  const { axes } = principalAxes(vertices);
  const normal = length(meanNormal) > 0.1 ? normalise(meanNormal) : axes[2];
  const longest = surface.type === 'plane' ? longestDirectionOf(planeMember([patch])) : axes[0];
  const first = turned(normalise(addScaled(longest, normal, -dot(longest, normal))), normal);
  const lengthwise = stretch(centroid, first);
  const { centre, along: second, halfLength } = stretch(lengthwise.centre, cross(normal, first));
  return {
    ...lengthwise,
    centre,
    aside: normal,
    first,
    second,
    rim: Math.min(halfLength, lengthwise.halfLength),
  };
}
