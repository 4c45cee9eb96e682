import { z } from 'zod';

// Entries are loose objects: a field that this version does not know is kept, and makes its characteristic not measured.

const number = (what: string): z.ZodNumber => z.number({ error: `must be ${what}` });
const length = number('a number of millimetres');
const positive = length.positive({ error: 'must be greater than zero' });
const notNegative = length.min(0, { error: 'must not be negative' });
const text = z.string({ error: 'must be text in quotes' });
const flag = z.boolean({ error: 'must be true or false' }).optional();
const point = z.tuple([length, length, length], { error: 'must be three numbers, [x, y, z]' });
const direction = point.refine((v) => v.some((part) => part !== 0), { error: 'must not be zero' });
const points = (least: number): z.ZodArray<typeof point> =>
  z
    .array(point, { error: 'must be a list of points' })
    .min(least, { error: `needs at least ${least} points` });

/** In any letter case, and with the other usual spellings. */
function oneOf<const T extends readonly [string, ...string[]]>(
  values: T,
  spellings: Record<string, T[number] | undefined> = {},
): z.ZodOptional<z.ZodType<T[number] | undefined>> {
  const known = [...values.map((value) => [value, value] as const), ...Object.entries(spellings)];
  const table = new Map(known.map(([spelling, value]) => [fold(spelling), value]));
  const respell = (value: unknown): unknown =>
    typeof value === 'string' && table.has(fold(value)) ? table.get(fold(value)) : value;
  const error = `must be one of ${values.map((value) => `"${value}"`).join(', ')}`;
  return z.preprocess(respell, z.enum(values, { error }).optional()).optional();
}

function fold(word: string): string {
  return word
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
}

const material = oneOf(['MMC', 'LMC'], {
  MMB: 'MMC',
  MMR: 'MMC',
  LMB: 'LMC',
  LMR: 'LMC',
  RFS: undefined,
  RMB: undefined,
});
const remarks = { note: text.optional(), unsupported: text.optional() };

export const featureSchema = z.looseObject(
  {
    at: points(0).default([]),
    members: z.array(text).optional(),
    line: points(2).optional(),
    strip: positive.optional(),
    area: points(3).optional(),
    ...remarks,
  },
  { error: 'must be an object such as { "at": [[0, 0, 0]] }' },
);

const name = text.optional();
const target = z.discriminatedUnion(
  'shape',
  [
    z.strictObject({ name, shape: z.literal('point'), at: point }),
    z.strictObject({ name, shape: z.literal('circle'), at: point, diameter: positive }),
    z.strictObject({
      name,
      shape: z.literal('rectangle'),
      at: point,
      direction,
      length: positive,
      width: positive,
    }),
    z.strictObject({ name, shape: z.literal('line'), points: points(2) }),
    z.strictObject({ name, shape: z.literal('area'), feature: text }),
  ],
  { error: 'must be "point", "circle", "rectangle", "line" or "area"' },
);

export const datumSchema = z.looseObject(
  { feature: text.optional(), targets: z.array(target).optional(), ...remarks },
  { error: "must be a feature's name, or an object with a feature or targets" },
);

export const referenceSchema = z.looseObject({
  datum: text,
  material,
  boundary: positive.optional(),
  orientationOnly: flag,
  freeState: flag,
});

const reference = z.union([text, referenceSchema], {
  error: 'must be a letter, or an object such as { "datum": "B", "material": "MMC" }',
});

const id = z.union([text.min(1, { error: 'must not be empty' }), z.number().transform(String)], {
  error: 'must be text in quotes',
});

export const characteristicSchema = z.looseObject(
  {
    id,
    type: text.transform(fold),
    feature: text.optional(),
    name,
    ...remarks,
    tolerance: notNegative.optional(),
    zone: oneOf(['width', 'diameter', 'sphere'], {
      planar: 'width',
      cylindrical: 'diameter',
      spherical: 'sphere',
    }),
    direction: direction.optional(),
    datums: z
      .array(reference, { error: 'must be a list such as ["A", "B"]' })
      .max(3, { error: 'may name three datums at most' })
      .optional(),
    material,
    maxTolerance: positive.optional(),
    projected: positive.optional(),
    projectedToward: point.optional(),
    per: z
      .strictObject(
        { length: positive.optional(), width: positive.optional(), diameter: positive.optional() },
        { error: 'must be an object with a length, a length and a width, or a diameter' },
      )
      .refine((per) => (per.length ?? per.diameter) !== undefined, { error: 'needs a length or a diameter' })
      .optional(),
    unequal: length.optional(),
    offset: length.optional(),
    tangentPlane: flag,
    allAround: flag,
    allOver: flag,
    freeState: flag,
    median: flag,
    individually: flag,
    composite: id.optional(),
    separate: flag,
    simultaneous: text.optional(),
    lower: number('a number').optional(),
    upper: number('a number').optional(),
    nominal: number('a number').optional(),
    fit: text.optional(),
    to: text.optional(),
    size: oneOf(['two-point', 'least-squares', 'inscribed', 'circumscribed']),
    envelope: flag,
    independent: flag,
  },
  { error: 'must be an object' },
);

export const settingsSchema = z.strictObject({
  filter: z
    .union([z.enum(['auto', 'none']), positive], {
      error: 'must be "auto", "none" or a cut-off in millimetres',
    })
    .optional(),
  undulations: number('a number').min(2, { error: 'must be at least 2' }).optional(),
  evaluation: oneOf(['standard', 'statistical']),
  decision: oneOf(['guarded', 'simple']),
  scannerAccuracy: notNegative.optional(),
  temperature: z
    .strictObject({
      celsius: number('a number of °C').min(-273.15, { error: 'is below absolute zero' }),
      expansion: number('a number of µm/(m·K)').refine((value) => value === 0 || Math.abs(value) > 1e-3, {
        error: 'is in µm/(m·K): write 11.5 for steel',
      }),
      uncertainty: number('a number of kelvin').min(0, { error: 'must not be negative' }).optional(),
    })
    .optional(),
  generalTolerance: oneOf(['f', 'm', 'c', 'v']),
  patternFit: oneOf(['minimax', 'weighted']),
  minCoverage: number('a share from 0 to 1')
    .min(0, { error: 'must be a share from 0 to 1' })
    .max(1, { error: 'must be a share from 0 to 1' })
    .optional(),
});

/** Its keys are the user's names, so it is passed on untouched. */
const table = z.custom<Record<string, unknown>>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  { error: 'must be an object of named entries' },
);

export const outlineSchema = z.looseObject({
  name,
  standard: oneOf(['ISO', 'ASME']).transform((standard) => standard ?? 'ISO'),
  settings: settingsSchema.optional(),
  features: table.default({}),
  datums: table.default({}),
  characteristics: z.array(z.unknown(), { error: 'must be a list' }),
});

const REMARKS = ['name', 'label', 'description', 'comment'];

/** The entry's fields that this version cannot interpret. */
export function unknownFields(entry: object, schema: z.ZodObject): string[] {
  return Object.entries(entry)
    .filter(
      ([key, value]) => value !== undefined && !Object.hasOwn(schema.shape, key) && !REMARKS.includes(key),
    )
    .map(([key]) => key);
}
