import type { Part } from '../geometry/part';
import type { Vec3 } from '../math/vec3';
import { MILLIMETRES_PER, type LengthUnit } from '../units';
import { definitionOf } from './characteristic-types';
import { resolveLetter } from './datum';
import { middleOf, nearestOnFace, pointInside } from './face-point';
import { attempt, facesOfFeature, resolveFeature } from './feature';
import { facesOf } from './member';
import { entryOf, referencesOf, type Characteristic, type Material, type Plan } from './plan';
import { requirementOf } from './requirement';
import { settingsInForce } from './settings';

/** The faces that a callout is about, and where its leader line ends. */
export interface Callout {
  faces: number[];
  anchor: Vec3;
  /** Outward, at the anchor. */
  normal: Vec3;
}

/** Null where the characteristic is tied to no face. One that cannot be measured still has its callout. */
export function calloutOf(part: Part, plan: Plan, characteristic: Characteristic): Callout | null {
  const { feature, to } = characteristic;
  const members = attempt(() =>
    requirementOf(part, plan, characteristic, settingsInForce(plan.settings)),
  )?.members;
  const named = [feature, to].flatMap((name) => (name === undefined ? [] : facesOfFeature(part, plan, name)));
  const scope = feature === undefined ? undefined : attempt(() => resolveFeature(part, plan, feature))?.scope;
  const outline = scope?.area ?? scope?.line?.slice(0, 2);
  const points = feature === undefined ? [] : (entryOf(plan.features, feature)?.at ?? []);
  return calloutOn(
    part,
    [...new Set([...named, ...facesOf(members ?? [])])],
    outline ? middleOf(outline) : points[0],
  );
}

export function datumCalloutOf(part: Part, plan: Plan, letter: string): Callout | null {
  const datum = attempt(() => resolveLetter(part, plan, letter));
  return calloutOn(part, facesOf(datum?.members ?? []), datum?.targets[0]?.places[0].point);
}

function calloutOn(part: Part, faces: number[], near?: Vec3): Callout | null {
  if (faces.length === 0) return null;
  const away = ({ point }: { point: Vec3 }): number => Math.hypot(...point.map((x, i) => x - near![i]));
  const { point, normal } = near
    ? faces.map((face) => nearestOnFace(part, face, near)).reduce((a, b) => (away(b) < away(a) ? b : a))
    : pointInside(
        part,
        faces.reduce((a, b) => (part.faces[b].area > part.faces[a].area ? b : a)),
      );
  return { faces, anchor: point, normal };
}

/** The texts of a feature control frame, or of a dimension. */
export interface FrameCells {
  symbol: string;
  /** A dimension is written bare, with no boxes. */
  boxed: boolean;
  tolerance: string;
  datums: string[];
  /** Written beneath the frame. */
  notes: string[];
}

const MATERIAL_SYMBOLS: Record<Material, string> = { MMC: 'Ⓜ', LMC: 'Ⓛ' };
const SIZE_SYMBOLS = { 'two-point': '', 'least-squares': '(GG)', inscribed: '(GX)', circumscribed: '(GN)' };

/** `nominal` is the result's, for a dimension. */
export function frameCells(
  c: Characteristic,
  { nominal, unit = 'mm' }: { nominal?: number; unit?: LengthUnit } = {},
): FrameCells {
  const definition = definitionOf(c.type);
  const isAngle = c.type === 'angle';
  const show = (value: number): string =>
    isAngle
      ? `${+value.toFixed(3)}°`
      : String(+(value / MILLIMETRES_PER[unit]).toFixed(unit === 'mm' ? 4 : 5));
  const signed = (value: number): string =>
    value === 0 ? '0' : `${value < 0 ? '−' : '+'}${show(Math.abs(value))}`;
  const words = (...parts: (string | number | false | undefined)[]): string[] =>
    parts.filter((part) => typeof part === 'string' && part !== '') as string[];

  const { lower, upper, per } = c;
  const size = nominal ?? c.nominal;
  const limits =
    lower !== undefined && upper !== undefined
      ? lower === -upper
        ? `±${show(upper)}`
        : `${signed(upper)}/${signed(lower)}`
      : upper !== undefined
        ? `${signed(upper)} max`
        : lower !== undefined && `${signed(lower)} min`;
  const prefix = c.zone === 'diameter' ? '⌀' : c.zone === 'sphere' ? 'S⌀' : '';
  const unitArea =
    per &&
    (per.diameter
      ? `⌀${show(per.diameter)}`
      : words(show(per.length!), per.width && show(per.width)).join('×'));
  const tolerance = words(
    size !== undefined && show(size),
    c.fit,
    limits,
    c.tolerance !== undefined && `${prefix}${show(c.tolerance)}${unitArea ? `/${unitArea}` : ''}`,
    c.material && MATERIAL_SYMBOLS[c.material],
    c.maxTolerance && `${prefix}${show(c.maxTolerance)} MAX`,
    c.projected && `Ⓟ ${show(c.projected)}`,
    c.unequal !== undefined && `Ⓤ ${show(c.unequal)}`,
    c.offset !== undefined && `UZ${signed(c.offset)}`,
    c.size && SIZE_SYMBOLS[c.size],
    c.tangentPlane && 'Ⓣ',
    c.freeState && 'Ⓕ',
    c.envelope && 'Ⓔ',
    c.independent && 'Ⓘ',
  );
  return {
    symbol: definition?.symbol ?? '?',
    boxed: definition?.family !== 'size',
    tolerance: tolerance.join(' '),
    datums: referencesOf(c).map(({ datum, material, boundary, orientationOnly, freeState }) =>
      words(
        datum,
        material && MATERIAL_SYMBOLS[material],
        boundary && `[${show(boundary)}]`,
        orientationOnly && '><',
        freeState && 'Ⓕ',
      ).join(' '),
    ),
    notes: words(
      c.allAround && 'ALL AROUND',
      c.allOver && 'ALL OVER',
      c.individually && 'INDIVIDUALLY',
      c.separate && 'SEP REQT',
      c.simultaneous && `SIM REQT ${c.simultaneous}`,
    ),
  };
}
