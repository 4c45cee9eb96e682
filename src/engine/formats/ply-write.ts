import type { Cloud, Mesh } from '../geometry/cloud';

export interface PlyOptions {
  /** Of the coordinates; `double` by default. */
  precision?: 'float' | 'double';
  comment?: string;
}

/** A binary little-endian PLY file in millimetres, with the normals, variances and triangles that the cloud has. */
export function writePly(
  cloud: Cloud | Mesh,
  { precision = 'double', comment }: PlyOptions = {},
): Uint8Array {
  const { points, normals, variances } = cloud;
  const triangles = 'triangles' in cloud ? cloud.triangles : new Uint32Array(0);
  const lines = [
    'ply',
    'format binary_little_endian 1.0',
    ...(comment ? [`comment ${comment.replace(/\s+/g, ' ')}`] : []),
    'comment units: mm',
    `element vertex ${points.length / 3}`,
    ...[...'xyz'].map((axis) => `property ${precision} ${axis}`),
    ...[...(normals ? 'xyz' : '')].map((axis) => `property float n${axis}`),
    ...(variances ? ['property float variance'] : []),
    ...(triangles.length
      ? [`element face ${triangles.length / 3}`, 'property list uchar uint vertex_indices']
      : []),
    'end_header\n',
  ];
  const header = new TextEncoder().encode(lines.join('\n'));
  const width = precision === 'double' ? 8 : 4;
  const bodyBytes =
    points.length * (width + (normals ? 4 : 0)) + (variances?.byteLength ?? 0) + (13 * triangles.length) / 3;
  const bytes = new Uint8Array(header.length + bodyBytes);
  bytes.set(header);

  const view = new DataView(bytes.buffer);
  let at = header.length;
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++, at += width) {
      if (width === 8) view.setFloat64(at, points[i + axis], true);
      else view.setFloat32(at, points[i + axis], true);
    }
    for (let axis = 0; normals && axis < 3; axis++, at += 4) view.setFloat32(at, normals[i + axis], true);
    if (variances) view.setFloat32((at += 4) - 4, variances[i / 3], true);
  }
  for (let i = 0; i < triangles.length; i++, at += 4) {
    if (i % 3 === 0) bytes[at++] = 3;
    view.setUint32(at, triangles[i], true);
  }
  return bytes;
}
