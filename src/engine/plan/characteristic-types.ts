import { entryOf, type Characteristic } from './plan';

export type Family = 'form' | 'orientation' | 'location' | 'profile' | 'runout' | 'size';

/** What the members of a feature are. `surface` is anything else: free-form, or unlike faces together. */
export type ShapeKind = 'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'width' | 'surface';

export interface TypeDefinition {
  label: string;
  symbol: string;
  family: Family;
  datums: 'none' | 'optional' | 'required';
  shapes: readonly ShapeKind[];
  /** The fields of a characteristic that mean something for this type, beyond its limits and datums. */
  modifiers: readonly (keyof Characteristic)[];
}

const ROUND = ['cylinder', 'cone', 'sphere', 'torus'] as const;
const ANY = ['plane', ...ROUND, 'width', 'surface'] as const;
const BONUS = ['material', 'maxTolerance'] as const;
const AXIS_ZONE = ['zone', 'direction', ...BONUS, 'projected', 'projectedToward'] as const;
const SHARED_FIT = ['composite', 'separate', 'simultaneous'] as const;

const form = { family: 'form', datums: 'none' } as const;
const orientation = {
  family: 'orientation',
  datums: 'required',
  shapes: ['plane', 'cylinder', 'cone', 'width'],
  modifiers: [...AXIS_ZONE, 'tangentPlane'],
} as const;
const location = {
  family: 'location',
  datums: 'required',
  modifiers: [...AXIS_ZONE, ...SHARED_FIT],
} as const;
const profile = {
  family: 'profile',
  datums: 'optional',
  shapes: ANY,
  modifiers: ['unequal', 'offset', 'allAround', 'allOver', 'tangentPlane', 'direction', ...SHARED_FIT],
} as const;
const runout = {
  family: 'runout',
  datums: 'required',
  shapes: ['plane', ...ROUND, 'surface'],
  modifiers: [],
} as const;
const size = { family: 'size', datums: 'none', modifiers: ['size', 'envelope', 'independent'] } as const;
const between = { family: 'size', datums: 'optional', shapes: ANY, modifiers: ['to', 'direction'] } as const;

// prettier-ignore
export const CHARACTERISTIC_TYPES = {
  straightness: { label: 'Straightness', symbol: '⏤', ...form, shapes: ['plane', 'cylinder', 'cone'], modifiers: ['zone', 'direction', 'median', 'per', ...BONUS] },
  flatness: { label: 'Flatness', symbol: '⏥', ...form, shapes: ['plane', 'width'], modifiers: ['per', ...BONUS] },
  circularity: { label: 'Circularity', symbol: '○', ...form, shapes: ROUND, modifiers: [] },
  cylindricity: { label: 'Cylindricity', symbol: '⌭', ...form, shapes: ['cylinder'], modifiers: [] },
  sphericity: { label: 'Sphericity', symbol: 'S○', ...form, shapes: ['sphere'], modifiers: [] },
  parallelism: { label: 'Parallelism', symbol: '∥', ...orientation },
  perpendicularity: { label: 'Perpendicularity', symbol: '⟂', ...orientation },
  angularity: { label: 'Angularity', symbol: '∠', ...orientation },
  position: { label: 'Position', symbol: '⌖', ...location, datums: 'optional', shapes: ANY, modifiers: [...location.modifiers, 'allAround'] },
  concentricity: { label: 'Concentricity', symbol: '◎', ...location, shapes: ['cylinder', 'cone', 'sphere'] },
  coaxiality: { label: 'Coaxiality', symbol: '◎', ...location, shapes: ['cylinder', 'cone'] },
  symmetry: { label: 'Symmetry', symbol: '⌯', ...location, shapes: ['width', 'cylinder', 'sphere'] },
  'line-profile': { label: 'Line profile', symbol: '⌒', ...profile },
  'surface-profile': { label: 'Surface profile', symbol: '⌓', ...profile },
  'circular-runout': { label: 'Circular runout', symbol: '↗', ...runout },
  'total-runout': { label: 'Total runout', symbol: '⌰', ...runout },
  diameter: { label: 'Diameter', symbol: '⌀', ...size, shapes: ['cylinder', 'sphere', 'torus'] },
  radius: { label: 'Radius', symbol: 'R', ...size, shapes: ['cylinder', 'sphere', 'torus'] },
  width: { label: 'Width', symbol: '↔', ...size, shapes: ['width'] },
  distance: { label: 'Distance', symbol: '⟷', ...between },
  angle: { label: 'Angle', symbol: '∡', ...between },
} as const satisfies Record<string, TypeDefinition>;

export type CharacteristicType = keyof typeof CHARACTERISTIC_TYPES;

export function definitionOf(type: string): TypeDefinition | undefined {
  return entryOf<TypeDefinition>(CHARACTERISTIC_TYPES, type);
}
