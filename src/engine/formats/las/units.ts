import { InputError } from '../../errors';
import type { Vec3 } from '../../math/vec3';
import { latin1, viewOf } from '../binary';

const [WELL_KNOWN_TEXT, GEO_KEYS] = [2112, 34735];
const [MODEL_TYPE, LINEAR_UNITS, VERTICAL_UNITS] = [1024, 3076, 4099];
const GEOGRAPHIC = 2;
const [METRE, FOOT, SURVEY_FOOT] = [1000, 304.8, 1_200_000 / 3937];
const EPSG_UNITS = new Map([
  [9001, METRE],
  [9002, FOOT],
  [9003, SURVEY_FOOT],
]);

interface Units {
  isGeographic: boolean;
  across?: number;
  up?: number;
}

/** Millimetres per unit along each axis, where the file's coordinate system states them. */
export function lasScale(name: string, projection: Map<number, Uint8Array>): Vec3 | undefined {
  const [text, keys] = [projection.get(WELL_KNOWN_TEXT), projection.get(GEO_KEYS)];
  const units = text?.[0] ? unitsOfText(latin1(text)) : keys && unitsOfKeys(keys);
  if (units?.isGeographic) {
    throw new InputError(
      `${name} has longitudes and latitudes, not lengths. Export it in a projected or local coordinate system.`,
    );
  }
  return units?.across ? [units.across, units.across, units.up ?? units.across] : undefined;
}

function unitsOfKeys(bytes: Uint8Array): Units {
  const view = viewOf(bytes);
  const values = new Map<number, number>();
  for (let at = 8; at + 8 <= bytes.length; at += 8)
    values.set(view.getUint16(at, true), view.getUint16(at + 6, true));
  const unit = (key: number): number | undefined => EPSG_UNITS.get(values.get(key) ?? 0);
  return {
    isGeographic: values.get(MODEL_TYPE) === GEOGRAPHIC,
    across: unit(LINEAR_UNITS),
    up: unit(VERTICAL_UNITS),
  };
}

function unitsOfText(text: string): Units {
  const [horizontal, vertical = ''] = text.split(/VERT_?CR?S\s*\[/i);
  const isGeographic = /GEOGCR?S/i.test(horizontal) && !/PROJCR?S/i.test(horizontal);
  return { isGeographic, across: lastUnit(horizontal), up: lastUnit(vertical) };
}

/** A system's own unit follows those of its parts. The name comes first, since some programs write a wrong factor. */
function lastUnit(text: string): number | undefined {
  const [, name, metres] =
    [...text.matchAll(/\b(?:LENGTH)?UNIT\s*\[\s*"([^"]*)"\s*,\s*([\d.eE+-]+)/gi)].at(-1) ?? [];
  if (name === undefined || /degree|radian|grad|unknown/i.test(name)) return undefined;
  if (/f(oo|ee)?t/i.test(name)) return /us|survey/i.test(name) ? SURVEY_FOOT : FOOT;
  return METRE * Number(metres) || undefined;
}
