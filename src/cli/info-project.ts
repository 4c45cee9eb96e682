import type { FileSource } from '../engine/formats/file-source';
import { partsOf } from '../engine/project/inspection';
import { readProject } from '../engine/project/project';
import { inspectionIn } from './inspect-project';
import { print, printJson, printTable } from './output';

export async function describeProject(source: FileSource, json = false): Promise<void> {
  const project = await readProject(source);
  const inspection = await inspectionIn(project, source.name);
  const info = {
    kind: 'project',
    format: 'minzone',
    version: project.version,
    program: project.program,
    workspaces: Object.keys(project.parts),
    files: [...project.sizes].map(([path, bytes]) => ({ path, bytes })),
    cad: inspection?.setup.nominal?.name ?? null,
    parts: (inspection ? partsOf(inspection) : []).map(({ views }) => ({
      scans: views.map(({ name }) => name),
      serial: views[0].serial,
    })),
    plan: inspection?.plan ?? null,
    warnings: [],
  };
  if (json) return printJson(info);
  printTable([
    ['File', source.name],
    ['Kind', `project (version ${info.version}, saved by ${info.program})`],
    ['Workspaces', info.workspaces.join(', ') || 'none'],
    ['CAD', info.cad ?? 'none'],
    ...info.parts.map(({ scans, serial }) => ['Part', `${scans.join(' + ')}${serial ? ` (${serial})` : ''}`]),
    ['Characteristics', `${info.plan?.characteristics.length ?? 0}`],
  ]);
  print();
  printTable([['File', 'Bytes'], ...info.files.map(({ path, bytes }) => [path, `${bytes}`])], [1]);
}
