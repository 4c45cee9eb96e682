import { InvalidArgumentError, type Command } from 'commander';
import type { ReadOptions } from '../engine/formats/format';
import { FACE_TYPES, type FaceType } from '../engine/rebuild/face-types';
import type { SectionPlane } from '../engine/rebuild/section';
import type { LengthUnit } from '../engine/units';
import { addTextOptions, numberThat, repeated, unitOption } from './options';

export interface RebuildOptions extends Pick<ReadOptions, 'columns' | 'decimal'> {
  cad?: string;
  out: string[];
  scanUnits?: LengthUnit;
  cadUnits?: LengthUnit;
  maxDeviation?: number;
  align: boolean;
  tolerance?: number;
  snap?: boolean;
  face?: Record<number, FaceType>;
  section?: SectionPlane;
  json?: boolean;
}

const positive = numberThat('a length above 0', (value) => value > 0);

function faceType(text: string, earlier: Record<number, FaceType> = {}): Record<number, FaceType> {
  const [, id, name] = /^(\d+)=(\w+)$/.exec(text) ?? [];
  const type = FACE_TYPES.find((each) => each === name);
  if (!type)
    throw new InvalidArgumentError(
      `It must be a face's id and one of ${FACE_TYPES.join(', ')}, as in 4=plane.`,
    );
  return { ...earlier, [Number(id)]: type };
}

function sectionPlane(text: string): SectionPlane {
  const [, axis, at] = /^([xyz])=(.+)$/i.exec(text) ?? [];
  const expected = 'x, y or z and a coordinate, as in z=12.5';
  if (!axis) throw new InvalidArgumentError(`It must be ${expected}.`);
  return {
    axis: 'xyz'.indexOf(axis.toLowerCase()) as SectionPlane['axis'],
    at: numberThat(expected, () => true)(at),
  };
}

export function addRebuildCommand(program: Command): void {
  const command = program
    .command('rebuild')
    .description('write the as-built CAD model of a scan')
    .argument('<scan>', 'a cloud or a mesh')
    .requiredOption('--out <file>', 'the model to write: .step, .igs or .stl; may be repeated', repeated)
    .option('--cad <file>', 'the nominal, whose faces are refitted; without it they are found in the scan')
    .option(
      '--tolerance <mm>',
      "how far a face may lie from its points; by default 4σ of the scan's noise",
      positive,
    )
    .option('--snap', 'make nearly parallel, perpendicular and coaxial faces exactly so')
    .option('--face <id=type>', `force a face's type: ${FACE_TYPES.join(', ')}; may be repeated`, faceType)
    .option('--section <axis=mm>', 'also fit curves to a section of the scan, as in z=12.5', sectionPlane)
    .option('--max-deviation <mm>', 'points farther from the CAD are not of the part', positive)
    .option('--no-align', 'the scan is in CAD coordinates already')
    .addOption(unitOption('--scan-units', "the unit of the scan's numbers"))
    .addOption(unitOption('--cad-units', "the unit of the nominal's numbers"));
  addTextOptions(command)
    .option('--json', 'print one JSON value')
    .action(async (scan: string, options: RebuildOptions) => {
      const { runRebuild } = await import('./rebuild-run');
      await runRebuild(scan, options);
    });
}
