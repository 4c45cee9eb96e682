import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { version } from '../../package.json';
import type { FileSource } from '../engine/formats/file-source';
import type { Plan } from '../engine/plan/plan';
import { fileRecordOf, planAsFile } from '../engine/report/file-record';
import type { FontLoader } from '../engine/report/document/fonts';
import { today, type FileRecord, type InspectionRecord } from '../engine/report/report';
import type { InspectOptions } from './inspect';
import type { Given, Order } from './inspect-order';
import { terminalJob } from './output';

const hashed = (source: FileSource): Promise<FileRecord> =>
  fileRecordOf(source, terminalJob, createHash('sha256'));

/** Leaves out a file that cannot be read, as its part has that error already. */
export async function recordsOf(files: Given[]): Promise<FileRecord[]> {
  const records: FileRecord[] = [];
  for (const file of files)
    records.push(
      ...(await file
        .open()
        .then(hashed)
        .then(
          (record) => [record],
          () => [],
        )),
    );
  return records;
}

export async function recordOf(
  order: Order,
  plan: Given | Plan | undefined | null,
  options: InspectOptions,
): Promise<InspectionRecord> {
  const stored = order.particulars;
  const planFile = plan && ('open' in plan ? await plan.open() : planAsFile(plan));
  return {
    part: options.part ?? stored?.part,
    partNumber: options.partNumber ?? stored?.partNumber,
    reportNumber: options.reportNumber ?? stored?.reportNumber,
    operator: options.operator ?? stored?.operator,
    date: options.date ?? stored?.date ?? today(),
    program: `Minzone ${version}`,
    files: [await hashed(await order.cad.open()), ...(planFile ? [await hashed(planFile)] : [])],
  };
}

/** The command shares the built site's fonts. Without the site, they are taken from their packages. */
export const loadFont: FontLoader = async (name) => {
  const assets = new URL('../site/assets/', import.meta.url);
  const built = (await readdir(assets).catch(() => [])).find((file) => file.startsWith(`${name}-`));
  if (built) return readFile(new URL(built, assets));
  const family = /^(noto-sans(-arabic|-hebrew|-thai|-sc)?|nanum-gothic|unifont)/.exec(name)![0];
  return readFile(createRequire(import.meta.url).resolve(`@fontsource/${family}/files/${name}.woff`));
};
