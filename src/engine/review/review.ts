import type { Vec3 } from '../math/vec3';
import type { SectionPlane } from './section-plane';

// What the user adds to an inspection for its report. It holds places and never values or pictures:
// those are worked out from whichever scan is reported, so none can be out of date.

export const PIN_KINDS = ['deviation', 'thickness', 'note'] as const;
export const THICKNESS_KINDS = ['nominal', 'scanned', 'difference'] as const;

export type PinKind = (typeof PIN_KINDS)[number];
export type ThicknessKind = (typeof THICKNESS_KINDS)[number];

export interface Pin {
  /** From 1. It stays the pin's when others are deleted. */
  id: number;
  kind: PinKind;
  /** On the nominal. */
  at: Vec3;
  text?: string;
}

export interface Camera {
  toEye: Vec3;
  up: Vec3;
  centre: Vec3;
  /** The length that the picture's height spans. */
  span: number;
}

/** The values at the two ends of a colour scale. */
export interface Ends {
  lower: number;
  upper: number;
}

// Ends, bands and magnifications that are left out follow the scan.

export interface Cut {
  plane: SectionPlane;
  /** The thickness of the slice of the scan that is shown. */
  band?: number;
  magnification?: number;
}

export interface WallMap {
  of: ThicknessKind;
  ends?: Ends;
}

export type Subject =
  { shows: 'deviation'; ends?: Ends } | ({ shows: 'thickness' } & WallMap) | ({ shows: 'section' } & Cut);

export interface NamedView {
  id: number;
  name: string;
  camera: Camera;
  subject: Subject;
}

export interface Review {
  pins: Pin[];
  views: NamedView[];
}

export const NO_REVIEW: Review = { pins: [], views: [] };

export const pinName = ({ id }: Pin): string => `P${id}`;
