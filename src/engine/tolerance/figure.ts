/**
 * Vertices that can be magnified: vertex i is drawn at base[i] + magnification · offset[i], in CAD coordinates.
 * `base` lies on the ideal geometry and `offset` holds the small part, so at magnification 1 all is true to size.
 */
export interface Magnifiable {
  base: Float64Array;
  offset: Float32Array;
}

/** A translucent solid or sheet. */
export interface FigureSolid extends Magnifiable {
  role: 'allowed' | 'measured' | 'datum';
  triangles: Uint32Array;
  /** Its outline: two vertex indices for each line. */
  lines: Uint32Array;
  /** A tube or a ball about an axis or a centre. */
  round?: boolean;
  /** A datum's letter. */
  label?: string;
}

/** All that the 3D view draws for one characteristic, whatever its type. */
export interface Figure {
  solids: FigureSolid[];
  /** What was held against the zone (surface points, or an extracted axis), thinned to a drawable number. */
  points: Magnifiable & { residuals: Float32Array };
  /** The residuals at the two ends of the points' colour scale: the wider of the allowed and the measured zone. */
  scale: [number, number];
  /** The few points that decide the value. */
  contacts: Magnifiable & { residuals: Float32Array };
}
