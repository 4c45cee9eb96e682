import { z } from 'zod';
import { PLAN_VERSION } from '../plan/plan';
import { isDate } from '../report/report';
import { PIN_KINDS, THICKNESS_KINDS } from '../review/review';
import { MILLIMETRES_PER } from '../units';
import { INSPECT_VERSION, type StoredInspection } from './inspection';
import { checkVersion, damagedProject } from './project';

const numbers = (length: number): z.ZodType => z.array(z.number()).length(length);
const rigid = z.object({ rotation: numbers(9), translation: numbers(3) });
const text = z.string().optional();
const file = z
  .custom<{ size?: unknown } | undefined>()
  .refine((content) => typeof content?.size === 'number');

const input = z.object({
  id: z.number(),
  name: z.string(),
  kind: z.enum(['cad', 'model', 'mesh', 'cloud']),
  content: file,
  original: file.optional(),
  options: z.object({
    units: z.enum(Object.keys(MILLIMETRES_PER)).optional(),
    probeRadius: z.number().optional(),
  }),
});

const alignment = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('automatic') }),
  z.object({
    kind: z.literal('pairs'),
    pairs: z.array(z.object({ scan: numbers(3), cad: numbers(3) })),
    refine: z.boolean(),
  }),
  z.object({ kind: z.literal('faces'), faces: z.array(z.number()), start: rigid.optional() }),
  z.object({ kind: z.literal('given'), scanToCad: rigid }),
]);

const erased = z.object({
  id: z.number(),
  total: z.number(),
  count: z.number(),
  bits: z.instanceof(Uint8Array),
});
const views = z.array(input.extend({ alignment, serial: text, erased: erased.optional() }));

const size = z.number().positive();
const ends = z.object({ lower: z.number(), upper: z.number() }).optional();
const subject = z.discriminatedUnion('shows', [
  z.object({ shows: z.literal('deviation'), ends }),
  z.object({ shows: z.literal('thickness'), of: z.enum(THICKNESS_KINDS), ends }),
  z.object({
    shows: z.literal('section'),
    plane: z.object({ normal: numbers(3), offset: z.number() }),
    band: size.optional(),
    magnification: size.optional(),
  }),
]);
const camera = z.object({ toEye: numbers(3), up: numbers(3), centre: numbers(3), span: size });
const review = z.object({
  pins: z.array(z.object({ id: z.number(), kind: z.enum(PIN_KINDS), at: numbers(3), text })),
  views: z.array(z.object({ id: z.number(), name: z.string(), camera, subject })),
});

const inspection = z.object({
  setup: z.object({ nominal: input.nullable(), views, maxDeviation: z.number().positive().optional() }),
  // Only its outline: a plan that was saved in the middle of an edit must open again.
  plan: z.object({
    version: z.number(),
    features: z.object({}),
    datums: z.object({}),
    characteristics: z.array(z.object({ id: z.string(), type: z.string() })),
  }),
  particulars: z
    .object({
      part: text,
      partNumber: text,
      reportNumber: text,
      operator: text,
      date: z.string().refine(isDate).optional(),
    })
    .optional(),
  review: review.optional(),
  series: z.array(z.object({ views: views.min(1) })).optional(),
});

/** Gives the value itself, so that fields which a later release has added stay in it. */
export function checkInspection<Content>(
  content: unknown,
  version: number,
  name: string,
): StoredInspection<Content> {
  checkVersion(name, 'an inspection', version, INSPECT_VERSION);
  const { data, error } = inspection.safeParse(content);
  if (!data) throw damagedProject(name, `its inspection has no valid "${error.issues[0].path.join('.')}"`);
  checkVersion(name, 'a plan', data.plan.version, PLAN_VERSION);
  return content as StoredInspection<Content>;
}
