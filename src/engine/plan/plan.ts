import type { Vec3 } from '../math/vec3';
import type { Settings } from './settings';

// The stored format, described in docs/plan.md. Lengths are millimetres, angles degrees, coordinates the CAD's.

export const PLAN_FORMAT = 'minzone-plan';
export const PLAN_VERSION = 1;

export type Standard = 'ISO' | 'ASME';
export type Material = 'MMC' | 'LMC';

export interface Plan {
  format: typeof PLAN_FORMAT;
  version: typeof PLAN_VERSION;
  name?: string;
  standard: Standard;
  settings?: Settings;
  /** Names are the user's text: look them up with `entryOf`. */
  features: Record<string, PlanFeature>;
  /** By letter: a feature's name, or the long form. */
  datums: Record<string, string | PlanDatum>;
  characteristics: Characteristic[];
}

export interface PlanFeature {
  /**
   * A point on each face. Two opposed planes make a width, several like holes, pins or widths a pattern, and any other
   * faces one surface.
   */
  at: Vec3[];
  /** Other features whose faces are added, each staying one member of the pattern. */
  members?: string[];
  /** Narrows the feature to a strip about this polyline on its faces. */
  line?: Vec3[];
  /** The strip's width; by default it follows from the scan's point spacing. */
  strip?: number;
  /** Narrows the feature to the inside of this closed polygon on its faces. */
  area?: Vec3[];
  note?: string;
  /** Why nothing on this feature can be measured. */
  unsupported?: string;
}

/** Either a feature or targets; with both, the targets lie on the feature's faces. */
export interface PlanDatum {
  feature?: string;
  targets?: DatumTarget[];
  note?: string;
  unsupported?: string;
}

/** A place on the part's surface. A `line` is a polyline, so it may be a curve; an `area` is a feature. */
export type DatumTarget = { name?: string } & (
  | { shape: 'point'; at: Vec3 }
  | { shape: 'circle'; at: Vec3; diameter: number }
  /** Centred on `at`, with its length along `direction`. */
  | { shape: 'rectangle'; at: Vec3; direction: Vec3; length: number; width: number }
  | { shape: 'line'; points: Vec3[] }
  | { shape: 'area'; feature: string }
);

/** One compartment of a frame. The short form is the text of `datum` alone. */
export interface DatumReference {
  /** A letter, or letters joined by hyphens for a common datum. */
  datum: string;
  /** The simulator is fixed at this material boundary, and the frame may shift within the play that leaves. */
  material?: Material;
  /** The boundary's size; by default it follows from the plan's tolerances on the datum feature. */
  boundary?: number;
  /** ISO's ><: the datum holds orientation, and no location. */
  orientationOnly?: boolean;
  freeState?: boolean;
}

export type SizeMethod = 'two-point' | 'least-squares' | 'inscribed' | 'circumscribed';

export interface Characteristic {
  id: string;
  /** A key of `CHARACTERISTIC_TYPES`; any other reads `not-measured`. */
  type: string;
  /** Missing only where `unsupported` says why. */
  feature?: string;
  name?: string;
  note?: string;
  /** Why this cannot be measured, as a sentence: a callout that is tied to no geometry, for one. */
  unsupported?: string;

  tolerance?: number;
  /** By default, two parallel planes or surfaces. */
  zone?: 'width' | 'diameter' | 'sphere';
  /**
   * Across a `width` zone on an axis or a centre; along a `distance`; along the lines of a plane's straightness; or
   * normal to a line profile's sections.
   */
  direction?: Vec3;
  datums?: (string | DatumReference)[];
  material?: Material;
  /** The most that tolerance and bonus may come to. */
  maxTolerance?: number;
  /** Ⓟ: the zone's length outside the part. */
  projected?: number;
  /** A point at or beyond the end that the zone projects from; by default, the end at the primary datum. */
  projectedToward?: Vec3;
  /** The tolerance holds over any piece of this length, this length × width, or this diameter. */
  per?: { length?: number; width?: number; diameter?: number };
  /** ASME's Ⓤ: how much of a profile's tolerance lies outside the material. */
  unequal?: number;
  /** ISO's UZ: how far a profile zone's middle lies outside the material. */
  offset?: number;
  tangentPlane?: boolean;
  /** The feature goes on through the ring of faces about its outline. */
  allAround?: boolean;
  /** The feature is every face of the part. */
  allOver?: boolean;
  freeState?: boolean;
  /** Straightness of the median line, rather than of the surface's lines. A `diameter` zone implies it. */
  median?: boolean;
  /** Each member of the feature has its own fit, and its own member of a datum pattern (ISO's SZ, ASME's INDIVIDUALLY). */
  individually?: boolean;
  /** The id of the row above in a composite frame. This row's datums hold orientation only. */
  composite?: string;
  /** ASME's SEP REQT: shares its fit with no other callout. */
  separate?: boolean;
  /** Callouts with the same text here and the same datums share one fit (ISO's SIM, ASME's SIM REQT). */
  simultaneous?: string;

  /** Offsets from the nominal. One alone is a one-sided limit; with neither, the general tolerance applies. */
  lower?: number;
  upper?: number;
  /** Where the drawing's nominal is not the CAD's. */
  nominal?: number;
  /** The ISO 286 class that `lower` and `upper` came from, such as H7. Shown only. */
  fit?: string;
  /** The other feature of a distance or an angle. */
  to?: string;
  size?: SizeMethod;
  /** Ⓔ */
  envelope?: boolean;
  /** Ⓘ */
  independent?: boolean;
}

export function emptyPlan(standard: Standard = 'ISO'): Plan {
  return {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    standard,
    features: {},
    datums: {},
    characteristics: [],
  };
}

/** A look-up that is safe for names such as `constructor`. */
export function entryOf<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function datumOf(plan: Plan, letter: string): PlanDatum | undefined {
  const datum = entryOf(plan.datums, letter);
  return typeof datum === 'string' ? { feature: datum } : datum;
}

export function referencesOf(characteristic: Pick<Characteristic, 'datums'>): DatumReference[] {
  return (characteristic.datums ?? []).map((datum) => (typeof datum === 'string' ? { datum } : datum));
}

/** One letter, or the several of a common datum. */
export function lettersOf(plan: Plan, { datum }: DatumReference): string[] {
  return Object.hasOwn(plan.datums, datum) ? [datum] : datum.split('-').map((letter) => letter.trim());
}
