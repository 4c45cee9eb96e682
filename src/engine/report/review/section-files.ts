import type { Section } from '../../review/section';
import { along, type Spot } from '../../review/section-plane';
import { INKS, rectangle, type Ink } from '../document/drawing';
import { svgOf } from '../document/svg';
import { Format } from '../format';
import { decimal } from '../markup';
import { sectionDrawing } from './section-drawing';
import { planeInWords } from './wording';

const SHEET = { width: 760, height: 520 };

/** A picture of the whole section that stands by itself, on white. */
export function sectionSvg(section: Section, magnification: number, format: Format): string {
  const drawing = sectionDrawing(section, { ...SHEET, magnification, format });
  drawing.marks.unshift({ path: rectangle(0, 0, SHEET.width, SHEET.height), fill: 'panel' });
  // Drawing programs know no CSS variables.
  return svgOf(drawing, false)
    .source.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg" font-family="Inter, Arial, sans-serif"')
    .replace(/var\(--([\w-]+)\)/g, (_, ink: Ink) => INKS[ink]);
}

/** With their colours' numbers. */
const LAYERS = { NOMINAL: 7, SCAN: 3, STRAYS: 8, COMB_EXTRA: 1, COMB_MISSING: 5 };

type Group = [code: number, value: string | number];

const at = ([u, v]: Spot, code = 10): Group[] => [
  [code, decimal(u)],
  [code + 10, decimal(v)],
  [code + 20, 0],
];
const entity = (type: string, layer: keyof typeof LAYERS, ...groups: Group[]): Group[] => [
  [0, type],
  [8, layer],
  ...groups,
];
const within = (kind: 'SECTION' | 'TABLE', name: string, groups: Group[]): Group[] => [
  [0, kind],
  [2, name],
  ...groups,
  [0, kind === 'TABLE' ? 'ENDTAB' : 'ENDSEC'],
];

/** DXF R12, which every CAD program reads: at true scale, in millimetres, in the plane's own coordinates. */
export function sectionDxf({ plane, outlines, teeth, loose }: Section, magnification: number): string {
  const entities = [
    ...outlines.flatMap(({ spots, closed }) => [
      ...entity('POLYLINE', 'NOMINAL', [66, 1], ...at([0, 0]), [70, closed ? 1 : 0]),
      ...spots.flatMap((spot) => entity('VERTEX', 'NOMINAL', ...at(spot))),
      ...entity('SEQEND', 'NOMINAL'),
    ]),
    ...teeth.flatMap(({ root, outward, deviation, scanned }) => [
      ...entity('POINT', 'SCAN', ...at(scanned)),
      ...entity(
        'LINE',
        deviation < 0 ? 'COMB_MISSING' : 'COMB_EXTRA',
        ...at(root),
        ...at(along(root, outward, magnification * deviation), 11),
      ),
    ]),
    ...loose.flatMap((spot) => entity('POINT', teeth.length > 0 ? 'STRAYS' : 'SCAN', ...at(spot))),
  ];
  // prettier-ignore
  const solid: Group[] = [[70, 1], [0, 'LTYPE'], [2, 'CONTINUOUS'], [70, 0], [3, 'Solid'], [72, 65], [73, 0], [40, 0]];
  const layers = Object.entries(LAYERS).flatMap(([name, colour]): Group[] =>
    // prettier-ignore
    [[0, 'LAYER'], [2, name], [70, 0], [62, colour], [6, 'CONTINUOUS']],
  );
  const place = planeInWords(plane, new Format('mm')).replaceAll('−', '-');
  const groups: Group[] = [
    [999, `Minzone section at ${place}. Millimetres. The comb is magnified ${magnification} times.`],
    ...within('SECTION', 'HEADER', [[9, '$ACADVER'], [1, 'AC1009'], [9, '$INSUNITS'], [70, 4]]), // prettier-ignore
    ...within('SECTION', 'TABLES', [
      ...within('TABLE', 'LTYPE', solid),
      ...within('TABLE', 'LAYER', [[70, Object.keys(LAYERS).length], ...layers]),
    ]),
    ...within('SECTION', 'ENTITIES', entities),
    [0, 'EOF'],
  ];
  return groups.map(([code, value]) => `${code}\r\n${value}\r\n`).join('');
}
