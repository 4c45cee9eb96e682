import { describe, expect, it } from 'vitest';
import { pointsIn, readContent } from '../../../test/geometry-files';
import { AmbiguousText } from './ambiguous-text';

const POINTS = [
  [1234.567, -20.25, 3.125],
  [12.5, 21.75, -4.5],
  [-13.625, 2200.125, 5.75],
  [14.125, 24.25, 7.5],
];
const rows = (row: (point: number[], i: number) => unknown[], separator = ' ') =>
  POINTS.map((point, i) => `${row(point, i).join(separator)}\n`).join('');
const joined = (separator: string) => rows((point) => point, separator);
const commas = (text: string) => text.replaceAll('.', ',');
const clean = joined(' ');

describe('text as people save it', () => {
  it.each<[string, string | Uint8Array]>([
    ...['\t', ',', ', ', ';', ' ; ', '|', '   ', ' \t', '\t\t'].map((s): [string, string] => [
      `separator "${s}"`,
      joined(s),
    ]),
    ...[' ', ';', '\t'].map((s): [string, string] => [`decimal commas with "${s}"`, commas(joined(s))]),
    ['quoted decimal commas', rows((p) => p.map((v) => `"${commas(`${v}`)}"`), ',')],
    ['thousands points', commas(joined(';')).replace('1234', '1.234').replace('2200', '2.200')],
    ['thousands spaces', commas(joined(';')).replace('1234', '1\u00a0234')],
    ['a typographic minus', clean.replaceAll('-', '\u2212')],
    ['negatives in brackets', joined(';').replace(/-([\d.]+)/g, '($1)')],
    ['trailing minus signs', clean.replace(/-([\d.]+)/g, '$1-')],
    ['full-width digits', clean.replace('12.5', '１２．５')],
    ['brackets', rows((p) => [`(${p.join(', ')})`])],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no last line end', clean.trim()],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeffx y z\n${clean}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['a legacy code page', Buffer.from(`Gehäuse\n${clean}`, 'latin1')],
    ['titles with numbers', `Part 12 rev 3\n2024 05\nOperator: A\n\n${clean}`],
    ['a title as wide as a point', `2024 5 3\nx y z\n${clean}`],
    ['comments and blank rows', `# 1 2 3\n\n${clean.replace('\n', '\n\n// 4 5 6\n')}\n`],
    ['a serial number', `Serial\n12345\n\n${clean}`],
    ['a count line', `4\n${joined('\t')}`],
    ['columns in another order', `Z;Note;x;Y\n${rows(([x, y, z]) => [z, 'a b', x, y], ';')}`],
    [
      'nominals beside actuals',
      `Nom X,Nom Y,Nom Z,Act X,Act Y,Act Z\n${rows((p) => [1.5, 2.5, 3.5, ...p], ',')}`,
    ],
    ['headings in a comment', `# y, x, z\n${rows(([x, y, z]) => [y, x, z])}`],
    ['headings with spaces', `Point No X Y Z\n${rows((p, i) => [i + 1, ...p])}`],
    ['an unnamed index', `,x,y,z\n${rows((p, i) => [i, ...p], ',')}`],
    ['a point number', rows((p, i) => [i + 1, ...p])],
    ['point numbers with gaps', rows((p, i) => [100 + i * i, ...p])],
    ['point names', rows((p, i) => [`P${i}`, ...p], ',')],
    ['extra columns', rows((p) => [...p, 255, 0, 0, 'top'])],
    ['trailing separators', rows((p) => [...p, ''], ';')],
  ])('reads %s', async (_, content) => {
    const file = await readContent(content);
    expect([...file.cloud.points]).toEqual(POINTS.flat());
    expect(file.skippedRows).toBe(0);
  });

  it.each([
    ['X [in] Y [in] Z [in]', [25.4, 25.4, 25.4]],
    ['x in mm  y in mm  z in mm', [1, 1, 1]],
    ['x y z (m)', [1000, 1000, 1000]],
    ['x_mm y_mm z_µm', [1, 1, 0.001]],
    ['x y z\ncm cm cm', [10, 10, 10]],
    ['# Units: inches', [25.4, 25.4, 25.4]],
    ['# units in mm', [1, 1, 1]],
  ])('takes the unit from %j', async (header, scale) => {
    const file = await readContent(`${header}\n${clean}`);
    expect(file.unitsStated).toBe(true);
    expect([...file.cloud.points]).toEqual(POINTS.flat().map((value, i) => value * scale[i % 3]));
  });

  it("lets the user's unit overrule the file's, and says so", async () => {
    const file = await readContent(`Units: m\n${clean}`, { units: 'mm' });
    expect(file.cloud.points[0]).toBe(1234.567);
    expect(file.warnings.join()).toMatch(/another unit/);
  });

  it('tells normals from colours', async () => {
    const { normals } = (await readContent(rows((p) => [...p, 9, 9, 9, 0, -1, 0]))).cloud;
    expect([...normals!.subarray(0, 3)]).toEqual([0, -1, 0]);
    expect((await readContent(rows((p) => [...p, 1, 0, 0]))).cloud.normals).toBeUndefined();
  });

  it('does not take the whole x of a raster for a point number', async () => {
    expect(await pointsIn('0 0 0.5 7\n1 0 0.6 7\n0 1 0.7 7\n1 1 0.8 7\n')).toEqual([
      0, 0, 0.5, 1, 0, 0.6, 0, 1, 0.7, 1, 1, 0.8,
    ]);
  });

  it('reads two columns only when asked', async () => {
    expect(await pointsIn('1,5;2,5\n3;4,25\n', { planar: true })).toEqual([1.5, 2.5, 0, 3, 4.25, 0]);
    await expect(readContent('1.5 2.5\n3 4\n')).rejects.toThrow(/two coordinates/);
  });
});

describe('faulty text', () => {
  it('keeps the places of invalid points, and reports rows that are no points', async () => {
    const file = await readContent('1.5,2,3\nnan,nan,nan\n4,oops,6\n7,,9\n4.5,5,6\n1,5,2,5,3,5\n7,8,9.5\n');
    expect([...file.cloud.points]).toEqual([1.5, 2, 3, 4.5, 5, 6, 7, 8, 9.5]);
    expect([...file.dropped]).toEqual([1, 2]);
    expect(file.warnings.join()).toMatch(/skipped 2 rows.*line 3.*left out 2 points/);
  });

  it('does not take a row of totals for a point', async () => {
    const file = await readContent(`id,x,y,z\n${rows((p, i) => [i, ...p], ',')}Total,1.5,2.5,3.5\n`);
    expect([[...file.cloud.points], file.skippedRows]).toEqual([POINTS.flat(), 1]);
  });

  it.each(['1.5 oops 3', '1.5 2.5', 'l.5 2.5 3.5'])('reports the damaged first row %j', async (row) => {
    expect((await readContent(`${row}\n${clean}`)).skippedRows).toBe(1);
  });

  it.each([
    ['decimal commas among commas', commas(joined(',')), [1234, 567, -20]],
    ['a first column that may be x', rows((p, i) => [[7, 3, 9, 4][i], ...p]), [7, 1234.567, -20.25]],
    ['columns named alike', `x y z x y z\n${rows((p) => [...p, 1, 2, 3])}`, POINTS[0]],
    ['a count with decimals', rows((p, i) => [`${i}.0`, ...p]), [0, 1234.567, -20.25]],
    ['an empty column', rows(([x, y, z]) => [x, '', y, z], ','), POINTS[0]],
    ['mixed marks', `1,234 2.5 3.5\n${clean}`, [1234, 2.5, 3.5]],
  ])('asks about %s, and its first choice settles it', async (_, content, first) => {
    const error = await readContent(content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(AmbiguousText);
    expect((await pointsIn(content, error.choices[0].options)).slice(0, 3)).toEqual(first);
  });

  it.each([rows(([x, y], i) => [i, x, y, ''], ','), rows(([x, y], i) => [i, x, y], ',')])(
    'refuses a named column without numbers',
    async (body) => {
      await expect(readContent(`id,x,y,z\n${body}`)).rejects.toThrow(/no numbers in its column for z/);
    },
  );

  it('refuses a count that the file does not hold, or that is over the limit', async () => {
    await expect(readContent(`5\n${clean}`)).rejects.toThrow(/cut off.*5 points/);
    await expect(readContent(`50000001\n${clean}`)).rejects.toThrow(/50 million/);
  });
});
