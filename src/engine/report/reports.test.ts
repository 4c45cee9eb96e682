import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { AWKWARD, canRun, judged, partOf, reportOf, UNREAD, written } from '../../../test/report';
import { sourceOfBytes } from '../formats/file-source';
import { unwatched } from '../job';
import { emptyPlan, type Plan } from '../plan/plan';
import { fileRecordOf } from './file-record';
import { isDate } from './report';

const plan: Plan = {
  ...emptyPlan(),
  settings: { temperature: { celsius: 23, expansion: 11.5 }, filter: 2.5 },
  characteristics: [
    {
      id: '1',
      type: 'position',
      feature: AWKWARD,
      tolerance: 0.254,
      zone: 'diameter',
      material: 'MMC',
      datums: ['A', AWKWARD],
    },
    { id: AWKWARD, type: 'width', feature: 'slot', lower: -0.1, upper: 0.2 },
    { id: '3', type: 'flatness', feature: 'top', tolerance: 0.05 },
  ],
};
const results = [
  judged('1', 'position', {
    tolerance: 0.254,
    value: 0.3175,
    bonus: 0.0127,
    uncertainty: 0.0089,
    verdict: 'fail',
  }),
  judged(AWKWARD, 'width', { nominal: 25.4, lower: -0.1, upper: 0.2, value: 25.45, min: 25.41, max: 25.49 }),
  judged('3', 'flatness', {
    tolerance: 0.05,
    value: null,
    uncertainty: null,
    verdict: 'not-measured',
    reason: 'Not scanned.',
  }),
];
const part = partOf('scan.ply', results, 'SN-7');
const report = reportOf(plan, [part], { part: 'Bracket', operator: AWKWARD });
const OWED = [
  ...[
    'Bracket',
    'SN-7',
    '2026-03-31',
    'a'.repeat(64),
    'b'.repeat(64),
    '23 °C',
    'cut-off 2.5 mm',
    'ISO 14253-1',
    'rms 0.0040 mm',
  ],
  ...[
    '0.3175',
    '0.0127',
    '0.0089',
    'Fail',
    '25.3 to 25.6',
    'nominal 25.4000',
    '25.4100 to 25.4900',
    'Not measured',
    'Not scanned.',
  ],
];

describe('CSV', () => {
  it("keeps users' text from running in a spreadsheet, and numbers as numbers", async () => {
    const result = judged('=1+1', 'width', {
      feature: 'a "b";@c',
      nominal: 100,
      lower: -0.1,
      value: 0,
      verdict: 'fail',
    });
    const text = (await written(reportOf(null, [partOf('-a.ply', [result], '+7')]), 'CSV')).toString();
    expect(text.split('\r\n')[1]).toBe(
      `'-a.ply,'=1+1,width,"a ""b"";'@c",mm,100,-0.1,,,,0,,,0.004,fail,,'+7`,
    );
  });
});

describe('HTML', () => {
  it('holds all that is owed, and no markup of the user’s', async () => {
    const html = (await written(report, 'html')).toString();
    expect(OWED.filter((text) => !html.includes(text))).toEqual([]);
    expect(html).not.toMatch(/<script|https?:| src=/);
    expect(html.match(/<td/g)).toHaveLength(html.match(/<\/td>/g)!.length);
  });

  it('carries the font of a script that the reader may lack, and only then', async () => {
    const fontsOf = async (part: string) =>
      (await written(reportOf(null, [UNREAD], { part }), 'html'))
        .toString()
        .match(/(?<=@font-face { font-family: )[\w-]+/g);
    expect(await fontsOf('A ≤ B')).toHaveLength(2);
    expect(await fontsOf('브래킷')).toContain('nanum-gothic-korean-400-normal');
  });

  it('does not call a part passed of which nothing was checked', async () => {
    const html = (await written(reportOf(null, [partOf('scan.ply', [])]), 'html')).toString();
    expect(html).toContain('No tolerances checked');
    expect(html).not.toContain('>Pass<');
  });
});

describe('XLSX', () => {
  /** By sheet and address. */
  async function cellsOf(of: typeof report) {
    const files = Object.entries(unzipSync(await written(of, 'xlsx'))).filter(([path]) =>
      path.includes('worksheets/'),
    );
    return files.map(([, bytes]) => {
      expect(strFromU8(bytes)).not.toMatch(/<f[ >]|<script/);
      const cells = [
        ...strFromU8(bytes).matchAll(/<c r="(\w+)"[^>]*>(?:<v>(.*?)<\/v>|<is><t[^>]*>(.*?)<\/t>)/g),
      ];
      const unescaped = (text: string) =>
        text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replaceAll('_x005F_', '_');
      return Object.fromEntries(
        cells.map(([, at, number, text]) => [at, number ? Number(number) : unescaped(text)]),
      );
    });
  }

  it('follows Form 3, with numbers as numbers and names as text', async () => {
    const [cells] = await cellsOf(report);
    expect(cells).toMatchObject({
      C2: '2. Part Name',
      C3: 'Bracket',
      E3: 'SN-7',
      A4: '5. Char. No.',
      E4: '9. Results',
    });
    expect(cells).toMatchObject({
      A5: '1',
      E5: 0.3175,
      H5: 'FAIL.',
      N5: 0.0127,
      Q5: 0.0089,
      L6: 25.3,
      M6: 25.6,
      E7: 'Not measured',
    });
    expect(cells.D5).toMatch(/^Position Ø0.254 \(M\) \| A \| =/);
    expect(cells.A6).toBe(AWKWARD.replace('\u0007', '\ufffd'));
  });

  it('converts to inches, and gives a series a sheet for each part', async () => {
    const sheets = await cellsOf({ ...reportOf(plan, [part, UNREAD, part]), unit: 'in' });
    expect(sheets).toHaveLength(4);
    expect(sheets[0]).toMatchObject({ C4: 2, K4: 0.0125, M4: 0.0125, L7: 'Not measured' });
    expect(sheets[1]).toMatchObject({ E5: 0.0125, J5: 'in', K6: 1 });
    expect(Object.values(sheets[2])).toContain('Not measured: cut.ply is cut off.');
  });
});

describe('PDF', () => {
  it('loads only the fonts that its text needs', async () => {
    const loaded: string[] = [];
    const pdf = await written(
      {
        ...reportOf(plan, [part], { part: 'Вал' }),
        loadFont: (name) => (loaded.push(name), report.loadFont(name)),
      },
      'pdf',
    );
    expect(pdf.toString('latin1')).toMatch(/^%PDF-[^]*%%EOF\n$/);
    expect(loaded.sort()).toEqual(
      ['cyrillic-400', 'latin-400', 'latin-600'].map((font) => `noto-sans-${font}-normal`),
    );
  });

  describe.skipIf(!canRun('pdftotext'))('as Poppler reads it', () => {
    const textOf = async (of: typeof report) =>
      execFileSync('pdftotext', ['-raw', '-', '-'], { input: await written(of, 'pdf') }).toString();

    it('holds all that is owed', async () => {
      const text = await textOf(report);
      expect(OWED.filter((owed) => !text.includes(owed))).toEqual([]);
    });

    it('holds every script, in the order that it is read', async () => {
      const names = {
        part: '支架 検査 브래킷 かな',
        partNumber: 'Кронштейн Ελένη Łódź',
        reportNumber: 'תושבת',
        operator: 'محمد',
      };
      const text = (await textOf(reportOf(plan, [{ ...part, serial: 'ფ😀' }], names))).replaceAll(' ', '');
      expect(
        [...Object.values(names), 'ფ[U+1F600]'].filter((name) => !text.includes(name.replaceAll(' ', ''))),
      ).toEqual([]);
    });

    it('loses no row between pages, however long a name is', async () => {
      const many = Array.from({ length: 90 }, (_, i) =>
        judged(`c${i}`, 'flatness', { tolerance: 0.1, notes: ['A note. '.repeat(i)] }),
      );
      const text = await textOf(reportOf(null, [partOf('scan.ply', many)], { operator: 'W'.repeat(20_000) }));
      expect(text.match(/\bc\d+\b/g)).toEqual(many.map(({ id }) => id));
      expect(text.match(/Specification/g)!.length).toBeGreaterThan(3);
    });
  });
});

it('hashes a file in pieces as Node does at once', async () => {
  const bytes = new Uint8Array(5e6).map((_, i) => i * 31);
  expect((await fileRecordOf(sourceOfBytes('a', bytes), unwatched)).sha256).toBe(
    createHash('sha256').update(bytes).digest('hex'),
  );
});

it('takes only dates that exist', () => {
  expect(['2028-02-29', '2026-02-29', '2026-13-01', '31.03.2026'].map(isDate)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
