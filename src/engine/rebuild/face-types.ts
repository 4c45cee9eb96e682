/** What a user may ask a face to be, and its name. */
export const FACE_TYPE_NAMES = {
  plane: 'Plane',
  cylinder: 'Cylinder',
  cone: 'Cone',
  sphere: 'Sphere',
  torus: 'Torus',
  nurbs: 'B-spline',
  nominal: 'Nominal surface',
} as const;

export type FaceType = keyof typeof FACE_TYPE_NAMES;

export const FACE_TYPES = Object.keys(FACE_TYPE_NAMES) as FaceType[];
