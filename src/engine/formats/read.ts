import { InputError } from '../errors';
import type { Cloud, Mesh } from '../geometry/cloud';
import type { Job } from '../job';
import { MAX_CAD_BYTES } from '../limits';
import type { Vec3 } from '../math/vec3';
import { MILLIMETRES_PER, UNIT_NAMES } from '../units';
import { unpacked } from './archive/unpack';
import { cleanGeometry, type CleanGeometry } from './clean-geometry';
import { readHead, type FileHead } from './file-head';
import type { FileSource } from './file-source';
import type { FileKind, Format, ReadOptions } from './format';
import { FORMATS, type FormatName } from './formats';

export type { FileKind, FormatName, ReadOptions };

export interface Identity {
  format: FormatName;
  kind: FileKind;
}

export interface GeometryFile extends CleanGeometry {
  format: FormatName;
  kind: 'mesh' | 'cloud';
  /** Whether the user or the file stated the unit. If neither did, it was taken to be millimetres. */
  unitsStated: boolean;
  /** Millimetres per unit of the file, along each axis. */
  scale: Vec3;
  /** Rows of a text file that held no point. */
  skippedRows: number;
  /** 2 for two-column text, whose z is 0. */
  dimensions: 2 | 3;
}

export const isMesh = (cloud: Cloud | Mesh): cloud is Mesh => 'triangles' in cloud;

/** Tells what a file is from its content, and refuses one that nothing here can read. */
export async function identify(file: FileSource): Promise<Identity> {
  const source = await unpacked(file);
  const head = await readHead(source);
  const [format, row] = formatOf(head);
  const kind = typeof row.kind === 'string' ? row.kind : await row.kind(head, source);
  if (kind === 'cad' && source.size > MAX_CAD_BYTES) {
    throw new InputError(
      `${source.name} is larger than the limit of ${MAX_CAD_BYTES / 1e6} MB for CAD. Export the one part to be inspected.`,
    );
  }
  return { format, kind };
}

/** Reads a mesh or a cloud, piece by piece, into millimetres. */
export async function readGeometry(file: FileSource, options: ReadOptions, job: Job): Promise<GeometryFile> {
  const source = await unpacked(file, job);
  const { name } = source;
  const head = await readHead(source);
  const [format, row] = formatOf(head);
  if (!row.read) throw new InputError(`${name} is ${row.title}, where a cloud or mesh is needed.`);
  const raw = await row.read(source, head, options, job);

  const { units } = options;
  const factor = MILLIMETRES_PER[units ?? 'mm'];
  if (units && raw.scale?.some((stated) => stated !== factor)) {
    raw.warnings.push(`${name} states another unit, but was read in ${UNIT_NAMES[units]} as asked.`);
  }
  const scale: Vec3 = (!units && raw.scale) || [factor, factor, factor];
  const clean = cleanGeometry(name, raw, scale);
  if (options.probeRadius) clean.cloud.probeRadius = options.probeRadius;
  return {
    ...clean,
    scale,
    skippedRows: raw.skippedRows ?? 0,
    format,
    kind: isMesh(clean.cloud) ? 'mesh' : 'cloud',
    unitsStated: Boolean(units ?? raw.scale),
    dimensions: raw.dimensions ?? 3,
  };
}

function formatOf(head: FileHead): [FormatName, Format] {
  const { name } = head;
  if (head.size === head.bytes.length && head.text.trim() === '') {
    throw new InputError(`${name} is empty. Copy or export it again.`);
  }
  for (const [format, row] of FORMATS) {
    if (!row.matches(head)) continue;
    if ('advice' in row)
      throw new InputError(`${name} is ${row.title}, which Minzone does not read. ${row.advice}`);
    return [format as FormatName, row];
  }
  throw new InputError(
    `${name} holds no CAD model, mesh, points or plan that can be recognised. ` +
      'Open a STEP, IGES, STL, PLY, OBJ, E57, LAS, PCD or PTX file, or text with x y z in each line.',
  );
}
