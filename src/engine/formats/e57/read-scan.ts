import { InputError } from '../../errors';
import { moveAll } from '../../math/rigid';
import { uint64At, viewOf } from '../binary';
import { counted, cutOff, damaged } from '../refusals';
import type { E57Field, E57Scan } from './description';
import { FieldStream, type Column } from './field-stream';
import type { Pages } from './pages';

const CARTESIAN = ['cartesianX', 'cartesianY', 'cartesianZ', 'cartesianInvalidState'];
const SPHERICAL = ['sphericalRange', 'sphericalAzimuth', 'sphericalElevation', 'sphericalInvalidState'];
const NORMAL = ['nor:normalX', 'nor:normalY', 'nor:normalZ'];
const DATA_PACKET = 1;

const fieldsNamed = ({ fields }: E57Scan, names: string[]): E57Field[] =>
  names.flatMap((name) => fields.find((field) => field.name === name) ?? []);

export const hasNormals = (scan: E57Scan): boolean => fieldsNamed(scan, NORMAL).length === 3;

/** The three fields that place a point, and then the one that marks it invalid, if there is one. */
export function placeFields(name: string, scan: E57Scan): E57Field[] {
  const names = [CARTESIAN, SPHERICAL].find((each) => fieldsNamed(scan, each.slice(0, 3)).length === 3);
  if (!names) throw new InputError(`${name} has a scan without coordinates. Export it again.`);
  return fieldsNamed(scan, names);
}

/** Fills `points` and `normals` in the file's frame. An invalid point is NaN. */
export async function readScan(
  pages: Pages,
  scan: E57Scan,
  points: Float64Array,
  normals: Float32Array | undefined,
  progress: (done: number) => Promise<void>,
): Promise<void> {
  const place = placeFields(pages.source.name, scan);
  const invalid = new Uint8Array(scan.count);
  const columns = new Map<E57Field, Column>();
  place.forEach((field, i) =>
    columns.set(
      field,
      i < 3 ? { values: points, first: i, stride: 3 } : { values: invalid, first: 0, stride: 1 },
    ),
  );
  if (normals)
    fieldsNamed(scan, NORMAL).forEach((field, i) =>
      columns.set(field, { values: normals, first: i, stride: 3 }),
    );
  const streams = scan.fields.map((field) =>
    columns.has(field) ? new FieldStream(field, scan.count, columns.get(field)!) : undefined,
  );
  await readPackets(pages, scan, streams, progress);

  const isSpherical = place[0].name === SPHERICAL[0];
  for (let i = 0, at = 0; i < scan.count; i++, at += 3) {
    if (invalid[i] !== 0) points[at] = NaN;
    if (!isSpherical) continue;
    const [range, azimuth, elevation] = [points[at], points[at + 1], points[at + 2]];
    points[at] = range * Math.cos(elevation) * Math.cos(azimuth);
    points[at + 1] = range * Math.cos(elevation) * Math.sin(azimuth);
    points[at + 2] = range * Math.sin(elevation);
  }
  moveAll(scan.scanToFile, points, points);
  normals?.set(moveAll({ ...scan.scanToFile, translation: [0, 0, 0] }, normals));
}

/** A packet: its type, flags, length − 1, the number of streams, each one's length, and then their bytes. */
async function readPackets(
  pages: Pages,
  { count, section }: E57Scan,
  streams: (FieldStream | undefined)[],
  progress: (done: number) => Promise<void>,
): Promise<void> {
  const { name } = pages.source;
  const done = (): number => Math.min(...streams.map((stream) => stream?.done ?? count));
  if (done() === count) return;
  const header = viewOf(await pages.read(pages.logical(section), 32));
  const end = pages.logical(section) + uint64At(header, 8);
  for (let at = pages.logical(uint64At(header, 16)), packets = 0; done() < count; packets++) {
    if (at + 4 > end) throw cutOff(name, counted(count, 'point'));
    if (packets % 32 === 0) await progress(done());
    const packet = await pages.read(at, viewOf(await pages.read(at, 4)).getUint16(2, true) + 1);
    at += packet.length;
    if (packet[0] !== DATA_PACKET) continue;
    const view = viewOf(packet);
    let from = 6 + 2 * streams.length;
    if (from > packet.length || view.getUint16(4, true) !== streams.length)
      throw damaged(name, 'a packet of points does not match its description');
    streams.forEach((stream, i) => {
      const to = from + view.getUint16(6 + 2 * i, true);
      if (to > packet.length) throw damaged(name, 'a packet of points is too short');
      stream?.take(packet.subarray(from, to));
      from = to;
    });
  }
}
