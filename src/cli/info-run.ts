import type { FileSource } from '../engine/formats/file-source';
import { identify, isMesh, readGeometry, type FormatName, type ReadOptions } from '../engine/formats/read';
import { readText } from '../engine/formats/archive/unpack';
import { boundsOf, type Bounds } from '../engine/geometry/bounds';
import { pointAt, subtract, type Vec3 } from '../engine/math/vec3';
import type { Plan } from '../engine/plan/plan';
import { isProject } from '../engine/project/project';
import type { LengthUnit } from '../engine/units';
import { readCadCached } from './cad-cache';
import { openFile } from './files';
import { fixed, print, printJson, printTable, terminalJob, warn } from './output';

export interface InfoOptions extends ReadOptions {
  /** `inspect`'s names for `units`. */
  scanUnits?: LengthUnit;
  cadUnits?: LengthUnit;
  json?: boolean;
}

interface Info {
  kind: string;
  format: FormatName;
  bounds?: Bounds;
  points?: number;
  invalidPoints?: number;
  triangles?: number;
  normals?: boolean;
  unitsStated?: boolean;
  /** Millimetres per unit of the file, along each axis. */
  scale?: Vec3;
  fileUnit?: LengthUnit | null;
  faces?: { id: number; type: string; area: number }[];
  plan?: Plan | null;
  warnings: string[];
}

export async function runInfo(path: string, options: InfoOptions): Promise<void> {
  const units = options.units ?? options.scanUnits ?? options.cadUnits;
  const source = await openFile(path);
  if (await isProject(source)) return (await import('./info-project')).describeProject(source, options.json);
  const info = await describe(source, { ...options, units });
  info.warnings.forEach(warn);
  if (options.json) printJson(info);
  else await printInfo(path, info);
}

async function describe(source: FileSource, options: ReadOptions): Promise<Info> {
  const { kind, format } = await identify(source);
  if (kind === 'plan') {
    const { parsePlan } = await import('../engine/plan/parse-plan');
    return { kind, format, plan: parsePlan(await readText(source), source.name), warnings: [] };
  }
  if (kind === 'cad') {
    const { part, plan, fileUnit, warnings } = await readCadCached(source, { units: options.units });
    const faces = part.faces.map(({ surface, area }, id) => ({ id, type: surface.type, area }));
    const named = warnings.map((warning) => `${source.name}: ${warning}`);
    const { bounds, mesh } = part;
    if (part.kind === 'cad') return { kind, format, bounds, fileUnit, faces, plan, warnings: named };
    const corners = Array.from({ length: mesh.points.length / 3 }, (_, i) => pointAt(mesh.points, i).join());
    const counts = { points: new Set(corners).size, triangles: mesh.triangles.length / 3 };
    return { kind: 'mesh', format, bounds, ...counts, fileUnit, plan, warnings: named };
  }
  const file = await readGeometry(source, { ...options, planar: true }, terminalJob);
  const { cloud, warnings } = file;
  if (file.dimensions === 2)
    warnings.push(`${source.name} has only x and y, which will do for a fit but not as a scan.`);
  return {
    kind: file.kind,
    format,
    bounds: boundsOf(cloud.points),
    points: cloud.points.length / 3,
    invalidPoints: file.dropped.length,
    triangles: isMesh(cloud) ? cloud.triangles.length / 3 : undefined,
    normals: Boolean(cloud.normals),
    unitsStated: file.unitsStated,
    scale: file.scale,
    warnings,
  };
}

async function printInfo(path: string, info: Info): Promise<void> {
  const { bounds, faces, plan, scale } = info;
  const facts = {
    File: path,
    Kind: `${info.kind} (${info.format})`,
    Unit:
      info.unitsStated === false
        ? 'not stated; taken as mm'
        : (info.fileUnit ?? (scale && `${[...new Set(scale)].join(', ')} mm`)),
    Points: info.points,
    Triangles: info.triangles,
    Faces: faces?.length,
    Standard: plan?.standard,
    Datums: (plan && Object.keys(plan.datums).join(', ')) || undefined,
    Characteristics: plan?.characteristics.length,
    'Min (mm)': bounds?.min.map(fixed).join('  '),
    'Max (mm)': bounds?.max.map(fixed).join('  '),
    'Size (mm)': bounds && subtract(bounds.max, bounds.min).map(fixed).join('  '),
  };
  printTable(
    Object.entries(facts).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]])),
  );
  if (faces) {
    print();
    printTable(
      [['Face', 'Type', 'Area (mm²)'], ...faces.map(({ id, type, area }) => [`${id}`, type, fixed(area)])],
      [0, 2],
    );
  }
  if (plan?.characteristics.length) {
    const { frameCells } = await import('../engine/plan/callout');
    const rows = plan.characteristics.map((characteristic) => {
      const { id, type, feature, to, unsupported = '' } = characteristic;
      const { tolerance, datums, notes } = frameCells(characteristic);
      const frame = [[tolerance, ...datums].join(' | '), ...notes].join('  ');
      return [id, type, [feature, to].filter(Boolean).join(' to '), frame, unsupported];
    });
    const remark = plan.characteristics.some(({ unsupported }) => unsupported) ? 'Not measured' : '';
    print();
    printTable([['Id', 'Type', 'Feature', 'Tolerance (mm)', remark], ...rows]);
  }
}
