export const MILLIMETRES_PER = { mm: 1, cm: 10, m: 1000, in: 25.4 } as const;

export type LengthUnit = keyof typeof MILLIMETRES_PER;

export const UNIT_NAMES: Record<LengthUnit, string> = {
  mm: 'millimetres',
  cm: 'centimetres',
  m: 'metres',
  in: 'inches',
};

export const DEGREE = Math.PI / 180;
