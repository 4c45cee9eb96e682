// Small files in scanners' formats, written from the formats' layouts and not by the readers' code.
import { crc32c } from '../src/engine/formats/e57/pages';

type Points = number[][];

/** Between x and y stands a field of three bytes, so that nothing is aligned. */
export function pcdOf(points: Points, storage: 'ascii' | 'binary' | 'binary_compressed') {
  const header = `# .PCD v0.7\nVERSION 0.7\nFIELDS x rgb y z\nSIZE 8 1 8 4\nTYPE F U F F\nCOUNT 1 3 1 1\nWIDTH ${points.length}\nHEIGHT 1\nVIEWPOINT 5 5 5 0 1 0 0\nPOINTS ${points.length}\nDATA ${storage}\n`;
  if (storage === 'ascii')
    return Buffer.from(header + points.map(([x, y, z]) => `${x} 7 7 7 ${y} ${z}\n`).join(''));
  const raw = (values: ArrayBufferView) => Buffer.from(values.buffer);
  const cells = points.map(([x, y, z]) =>
    [Float64Array.of(x), Uint8Array.of(7, 7, 7), Float64Array.of(y), Float32Array.of(z)].map(raw),
  );
  if (storage === 'binary') return Buffer.concat([Buffer.from(header), ...cells.flat()]);
  const literal = (bytes: Buffer) => Buffer.concat([Buffer.of(bytes.length - 1), bytes]);
  // Each colour after the first is a copy of the 3 bytes that begin 3 back.
  const runs = [0, 1, 2, 3].flatMap((field) =>
    cells.map((cell, i) => (field === 1 && i > 0 ? Buffer.of(1 << 5, 2) : literal(cell[field]))),
  );
  const packed = Buffer.concat(runs);
  return Buffer.concat([Buffer.from(header), raw(Uint32Array.of(packed.length, 23 * points.length)), packed]);
}

export function ptxOf(points: Points, matrix = '1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1') {
  return `1\n${points.length}\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n${matrix}\n${points.map((point) => `${point.join(' ')} 0.5\n`).join('')}`;
}

/** LAS 1.2, in steps of 0.25 from (100, 200, 300). */
export function lasOf(
  points: Points,
  { geoKeys, text }: { geoKeys?: Record<number, number>; text?: string } = {},
) {
  const keys = Object.entries(geoKeys ?? {}).flatMap(([key, value]) => [Number(key), 0, 1, value]);
  const record = text
    ? Buffer.from(text)
    : Buffer.from(Uint16Array.of(1, 1, 0, keys.length / 4, ...keys).buffer);
  const start = 227 + 54 + record.length;
  const file = Buffer.alloc(start + 20 * points.length);
  file.write('LASF');
  file.set([1, 2], 24);
  file.writeUInt16LE(227, 94);
  file.writeUInt32LE(start, 96);
  file.writeUInt32LE(1, 100);
  file.writeUInt16LE(20, 105);
  file.writeUInt32LE(points.length, 107);
  [0.25, 0.25, 0.25, 100, 200, 300].forEach((value, i) => file.writeDoubleLE(value, 131 + 8 * i));
  file.write('LASF_Projection', 229);
  file.writeUInt16LE(text ? 2112 : 34735, 245);
  file.writeUInt16LE(record.length, 247);
  file.set(record, 281);
  points.forEach((point, i) =>
    point.forEach((value, axis) =>
      file.writeInt32LE(4 * (value - 100 * (axis + 1)), start + 20 * i + 4 * axis),
    ),
  );
  return file;
}

export interface E57Content {
  points: Points;
  /** Stores integers of this many bits, in steps of 0.25; else doubles. */
  bits?: number;
  spherical?: boolean;
  invalid?: number[];
  pose?: { rotation: number[]; translation: number[] };
}

const physical = (logical: number) => BigInt(logical + 4 * Math.floor(logical / 1020));

export function e57Of(scans: E57Content[]) {
  const sections: Buffer[] = [Buffer.alloc(48)];
  const used = () => sections.reduce((sum, { length }) => sum + length, 0);
  const described = scans.map(({ points, bits, spherical, invalid = [], pose }) => {
    const least = -(2n ** BigInt((bits ?? 1) - 1));
    const streams = [0, 1, 2].map((axis) =>
      bits
        ? packBits(
            points.map((point) => BigInt(4 * point[axis]) - least),
            bits,
          )
        : Buffer.from(Float64Array.from(points, (point) => point[axis]).buffer),
    );
    const packets = packetsOf([
      Buffer.alloc(0),
      ...streams,
      packBits(
        points.map((_, i) => (invalid.includes(i) ? 2n : 0n)),
        2,
      ),
    ]);
    const [at, header] = [used(), Buffer.alloc(32)];
    header[0] = 1;
    header.writeBigUInt64LE(BigInt(32 + packets.length), 8);
    header.writeBigUInt64LE(physical(at + 32), 16);
    sections.push(header, packets);

    const kind = spherical ? 'spherical' : 'cartesian';
    const type = bits
      ? `"ScaledInteger" minimum="${least}" maximum="${-least - 1n}" scale="0.25"`
      : '"Float"';
    const fields = (spherical ? ['Range', 'Azimuth', 'Elevation'] : [...'XYZ']).map(
      (name) => `<${kind}${name} type=${type}/>`,
    );
    const numbers = (names: string, values: number[]) =>
      values.map((value, i) => `<${names[i]} type="Float">${value || ''}</${names[i]}>`).join('');
    const posed =
      pose &&
      `<pose><rotation>${numbers('wxyz', pose.rotation)}</rotation><translation>${numbers('xyz', pose.translation)}</translation></pose>`;
    return `<vectorChild><name><![CDATA[<a> & b]]></name>${posed ?? ''}<points fileOffset="${physical(at)}" recordCount="${points.length}"><prototype><rowIndex type="Integer" minimum="3" maximum="3"/>${fields.join('')}<${kind}InvalidState type="Integer" minimum="0" maximum="2"/></prototype></points></vectorChild>`;
  });
  const xml = Buffer.from(`<?xml version="1.0"?><e57Root><data3D>${described.join('')}</data3D></e57Root>`);
  const size = 1024 * Math.ceil((used() + xml.length) / 1020);
  sections[0].write('ASTM-E57\x01');
  [BigInt(size), physical(used()), BigInt(xml.length), 1024n].forEach((value, i) =>
    sections[0].writeBigUInt64LE(value, 16 + 8 * i),
  );
  return withChecksums(Buffer.concat([...sections, xml]));
}

function packBits(values: bigint[], bits: number) {
  const bytes = Buffer.alloc(Math.ceil((values.length * bits) / 8));
  values.forEach((value, i) => {
    for (let bit = 0, at = i * bits; bit < bits; bit++, at++)
      bytes[at >> 3] |= Number((value >> BigInt(bit)) & 1n) << (at & 7);
  });
  return bytes;
}

/** Cuts the streams at odd places, and puts an empty packet before each. */
function packetsOf(streams: Buffer[]) {
  const step = streams[1].length > 1000 ? 9001 : 7;
  const packets: Buffer[] = [];
  for (let at = 0; at < streams[1].length; at += step) {
    const pieces = streams.map((stream) => stream.subarray(at, at + step));
    const length = 4 * Math.ceil((6 + 2 * pieces.length + Buffer.concat(pieces).length) / 4);
    const header = Uint16Array.of(1, length - 1, pieces.length, ...pieces.map((piece) => piece.length));
    packets.push(Buffer.of(2, 0, 3, 0), Buffer.concat([Buffer.from(header.buffer), ...pieces], length));
  }
  return Buffer.concat(packets);
}

export function withChecksums(logical: Buffer) {
  const file = Buffer.alloc(1024 * Math.ceil(logical.length / 1020));
  for (let page = 0, at = 0; at < file.length; page++, at += 1024) {
    file.set(logical.subarray(1020 * page, 1020 * (page + 1)), at);
    file.writeUInt32BE(crc32c(file, at, at + 1020), at + 1020);
  }
  return file;
}

export const withoutChecksums = (file: Buffer) => Buffer.from(file.filter((_, at) => at % 1024 < 1020));
