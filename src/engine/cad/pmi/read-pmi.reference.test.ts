import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readReference, volumeOf } from '../../../../test/cad';
import { inspect, isGeometric, viewInPlace } from '../../../../test/inspection';
import { hasReference, referencePath } from '../../../../test/reference';
import { loadNodeKernel } from '../../../../workers/kernel-node';
import { readGeometry } from '../../formats/read';
import type { Cylinder } from '../../geometry/surface';
import { openCad } from '../../inspect/open-cad';
import { unwatched } from '../../job';
import { dot, subtract, type Vec3 } from '../../math/vec3';
import { frameCells } from '../../plan/callout';
import { facesOfFeature } from '../../plan/feature';
import type { LengthUnit } from '../../units';
import type { CadModel } from '../cad-model';
import { readCadText } from '../cad-text';
import { graphicNotice } from './texts';

const models = new Map<string, Promise<CadModel>>();
function modelOf(name: string): Promise<CadModel> {
  if (!models.has(name)) models.set(name, readReference(`nist-pmi/ap242/nist_${name}_asme1_ap242-e1.stp`));
  return models.get(name)!;
}

/** The lists are in a GD&T font, whose symbols have these codes. */
const GLYPHS = { '\uf06e': '⌀', '\uf06d': 'Ⓜ', '\uf040': 'Ⓕ', '\uf024': 'Ⓣ', '\uf070': 'Ⓟ' };
const LISTED =
  /(Flatness|Position|Profile|Parallelism|Perpendicularity|Circular Runout|Circularity)(?: Surface)? (S?⌀?\d?\.\d+(?:\S| Ⓟ| \[)*)/g;

/** One spelling for both sides: no blanks, no needless zeros, and a common datum's modifier once. */
const spelled = (type: string, frame: string) =>
  `${type.toLowerCase().replace('surface-', '').replace('-', ' ')} ${frame
    .replace(/\s|\[.*?\]/g, '')
    .replace(/\d*\.\d+/g, (value) => `${+value}`)
    .replace('Ⓜ-', '-')
    .replace('ⒻⓉ', 'ⓉⒻ')}`;

function listedFor(name: string): string[] {
  const folder = referencePath('nist-pmi/expected/');
  const file = readdirSync(folder).find((each) => each.includes(name) && each.endsWith('_fsi.txt'))!;
  const text = Object.entries(GLYPHS).reduce(
    (each, [glyph, symbol]) => each.replaceAll(glyph, symbol),
    readFileSync(folder + file, 'utf8'),
  );
  return [...text.matchAll(LISTED)].map(([, type, frame]) => spelled(type, frame));
}

function without(all: string[], some: string[]): string[] {
  const left = [...some];
  return all.filter((each) => (left.includes(each) ? !left.splice(left.indexOf(each), 1) : true)).sort();
}

describe.skipIf(!hasReference)('NIST’s PMI test parts', () => {
  const twice = (...rows: string[]) => [...rows, ...rows];
  it.each([
    // The general profile tolerances are notes: a picture in FTC 06, and text in FTC 08. FTC 06's list gives each of its
    // two cones' composite frames twice, once for the cone and once for its support; its file gives one position twice, for the
    // holes and for their counterbores.
    {
      name: 'ftc_06',
      unit: 'in',
      count: 27,
      onlyListed: ['profile 0.05|A|B|C', ...twice('profile 0.05|D|B|C', 'profile 0.01|D')],
      onlyRead: ['position ⌀0.025Ⓜ|A|B|C'],
    },
    { name: 'ftc_08', unit: 'in', count: 33, onlyListed: ['profile 0.06|A|B|C'] },
    { name: 'ftc_09', unit: 'in', count: 31, onlyListed: [] },
    { name: 'ftc_11', unit: 'mm', count: 4, onlyListed: [] },
  ])('reads $name as NIST lists it', async ({ name, unit, count, onlyListed, onlyRead = [] }) => {
    const geometric = (await modelOf(name)).plan!.characteristics.filter(isGeometric);
    const read = geometric.map((each) => {
      const { tolerance, datums } = frameCells(each, { unit: unit as LengthUnit });
      return spelled(each.type, [tolerance, ...datums].join('|'));
    });
    expect(geometric.filter(({ unsupported }) => !unsupported)).toHaveLength(count);
    expect(without(listedFor(name), read)).toEqual([...onlyListed].sort());
    expect(without(read, listedFor(name))).toEqual(onlyRead);
  });

  it('evaluates all ten tolerances of CTC 05 on its exact scan', async () => {
    const { part, plan } = await modelOf('ctc_05');
    const bytes = readFileSync(referencePath('exact-scans/nist_ctc_05_asme1_ap242-e1.ply'));
    const source = {
      name: 'scan.ply',
      size: bytes.length,
      read: async (from: number, length: number) => bytes.subarray(from, from + length),
    };
    const { cloud } = await readGeometry(source, {}, unwatched);
    const results = await inspect(part, plan!, { name: source.name, cloud, unitsStated: false });
    expect(results.filter(isGeometric).map(({ value }) => value)).toEqual(
      Array(10).fill(expect.closeTo(0, 4)),
    );
    expect(results.every(({ verdict }) => verdict === 'pass')).toBe(true);
  });

  it('shows a hole of FTC 09 that is shifted by 0.1 in its own position alone', async () => {
    const { part, plan } = await modelOf('ftc_09');
    // The dual-unit pair of ⌀8 holes, which is no datum.
    const { feature } = plan!.characteristics.find(({ nominal }) => nominal === 8.001)!;
    const [face] = facesOfFeature(part, plan!, feature!);
    const { point: centre, radius } = part.faces[face].surface as Cylinder;
    const fault = (point: Vec3) => {
      const [x, , z] = subtract(centre, point);
      return Math.abs(Math.hypot(x, z) - radius) < 1e-6 ? dot([0.06, 0, 0.08], [x, 0, z]) / radius : 0;
    };
    const results = await inspect(part, plan!, viewInPlace(part, { count: 120_000, fault }), {
      filter: 'none',
    });
    for (const { id, value, feature: own } of results.filter(isGeometric)) {
      expect(value, `callout ${id}`).toBeCloseTo(own === feature ? 0.2 : 0, 3);
    }
  });

  it('reads the lengths of FTC 09’s slots over their round ends', async () => {
    const slots = (await modelOf('ftc_09')).plan!.characteristics.filter(({ id }) =>
      ['41', '43'].includes(id),
    );
    expect(slots.map(({ type, nominal, unsupported }) => [type, nominal, unsupported])).toEqual([
      ['width', 38.1, undefined],
      ['width', 25.4, undefined],
    ]);
  });

  it('opens the tessellated FTC 08 as a mesh of the same solid', async () => {
    const bytes = readFileSync(referencePath('nist-pmi/ap242/nist_ftc_08_asme1_ap242-e1-tg.stp'));
    const { part, plan } = await openCad(await loadNodeKernel(), bytes, 'tg.stp', {}, unwatched);
    expect([part.kind, plan]).toEqual(['mesh', null]);
    expect(volumeOf(part) / volumeOf((await modelOf('ftc_08')).part)).toBeCloseTo(1, 2);
  });

  it('tells graphic PMI from none', () => {
    const noticeOf = (name: string) =>
      graphicNotice(readCadText(readFileSync(referencePath(`nist-pmi/${name}`)), name).step!);
    expect(noticeOf('ap203-graphic-pmi/nist_ctc_01_asme1_ap203.stp')).toHaveLength(1);
    expect(noticeOf('ap203-geometry/nist_ctc_01_asme1_rd.stp')).toEqual([]);
  });
});
