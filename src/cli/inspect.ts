import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadOptions } from '../engine/formats/format';
import type { Settings } from '../engine/plan/settings';
import type { DisplayUnit } from '../engine/report/format';
import { isDate, type Particulars } from '../engine/report/report';
import type { LengthUnit } from '../engine/units';
import { addTextOptions, numberThat, repeated, unitOption, wholeNumbers } from './options';

export interface InspectOptions
  extends
    Pick<ReadOptions, 'columns' | 'decimal' | 'probeRadius'>,
    Omit<Settings, 'temperature'>,
    Particulars {
  plan?: string;
  scanUnits?: LengthUnit;
  cadUnits?: LengthUnit;
  merge?: boolean;
  maxDeviation?: number;
  align: boolean;
  pairs?: string[];
  refine: boolean;
  fitFaces?: number[];
  temperature?: number;
  expansion?: number;
  temperatureUncertainty?: number;
  points?: string;
  report?: string[];
  reportUnits: DisplayUnit;
  serial?: string[];
  json?: boolean;
}

const positive = numberThat('a number above 0', (value) => value > 0);
const notNegative = numberThat('0 or more', (value) => value >= 0);
const cutoff = numberThat('none, auto or a length above 0', (value) => value > 0);
const oneOf = (flags: string, help: string, ...choices: string[]): Option =>
  new Option(flags, help).choices(choices);

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('align scans to a CAD model, and judge their tolerances')
    .argument('<cad>', 'the nominal (STEP, IGES, STL, PLY or OBJ), or a .minzone project')
    .argument('[scan...]', "one cloud or mesh for each part; by default the project's")
    .optionsGroup('Input:')
    .option('--plan <file>', "what to check; by default the CAD's PMI, or else deviations only")
    .addOption(unitOption('--scan-units', "the unit of the scans' numbers"))
    .addOption(unitOption('--cad-units', "the unit of the nominal's numbers"))
    .option('--probe-radius <mm>', "the points are the centres of a touch probe's ball", notNegative)
    .option('--merge', 'the scans are views of one part');
  addTextOptions(command);
  addAlignmentOptions(command);
  addEvaluationOptions(command);
  addRecordOptions(command);
  command
    .optionsGroup('Output:')
    .option('--json', 'print one JSON value')
    .option('--points <file>', "write each point's place, deviation and face, as .csv or .ply")
    .option(
      '--report <file>',
      'write a report: .pdf, .html, .xlsx, .qif, .csv, .json or .ply; may be repeated',
      repeated,
    )
    .addOption(
      oneOf('--report-units <unit>', 'of the lengths in PDF, HTML and XLSX', 'mm', 'in').default('mm'),
    )
    .action(async (cad: string, scans: string[], options: InspectOptions) => {
      const { runInspect } = await import('./inspect-run');
      await runInspect(cad, scans, options);
    });
}

function addRecordOptions(command: Command): void {
  command
    .optionsGroup('For the reports:')
    .option('--part <name>', "the part's name; by default the plan's or the CAD file's")
    .option('--part-number <text>', "the drawing's number")
    .option('--serial <text>', "a part's serial number; once for each part, in their order", repeated)
    .option('--report-number <text>', "the report's own number")
    .option('--operator <name>', 'who inspected')
    .option('--date <yyyy-mm-dd>', 'today by default', (text) => {
      if (!isDate(text)) throw new InvalidArgumentError('It must be a date such as 2026-03-31.');
      return text;
    });
}

function addAlignmentOptions(command: Command): void {
  command
    .optionsGroup('Alignment (automatic by default):')
    .option('--max-deviation <mm>', 'points farther from the CAD are not of the part', positive)
    .option('--pairs <file>', 'start from point pairs, as rows of scan x y z, CAD x y z', repeated)
    .option('--no-refine', 'keep the pose that the pairs give')
    .addOption(
      new Option('--fit-faces <ids>', 'best fit on these faces alone')
        .argParser(wholeNumbers)
        .conflicts('pairs'),
    )
    .addOption(
      new Option('--no-align', 'the scans are in CAD coordinates already').conflicts(['pairs', 'fitFaces']),
    );
}

function addEvaluationOptions(command: Command): void {
  command
    .optionsGroup("Evaluation (each overrides the plan's setting):")
    .option('--filter <cutoff>', "the Gaussian filter's cut-off in mm, auto or none", (text) =>
      text === 'none' || text === 'auto' ? text : cutoff(text),
    )
    .option('--undulations <count>', "a round section's cut-off, in undulations per revolution", positive)
    .addOption(
      oneOf('--decision <rule>', 'whether the uncertainty takes part in a verdict', 'guarded', 'simple'),
    )
    .addOption(oneOf('--evaluation <rule>', 'by zones, or by 4σ and quantiles', 'standard', 'statistical'))
    .addOption(oneOf('--pattern-fit <fit>', 'how a floating pattern is fitted', 'minimax', 'weighted'))
    .addOption(
      oneOf('--general-tolerance <class>', 'ISO 2768-1, for sizes without limits', 'f', 'm', 'c', 'v'),
    )
    .option(
      '--min-coverage <share>',
      'how much of a feature the scan must cover',
      numberThat('from 0 to 1', (value) => value >= 0 && value <= 1),
    )
    .option('--scanner-accuracy <mm>', "the scanner's stated error of a point, at about 95%", notNegative)
    .option(
      '--temperature <celsius>',
      "the part's temperature while it was scanned",
      numberThat('above -273.15', (value) => value > -273.15),
    )
    .option(
      '--expansion <ppm>',
      'its expansion in µm/(m·K): steel 11.5, aluminium 23',
      numberThat(
        'in µm/(m·K), such as 11.5',
        (value) => value === 0 || (Math.abs(value) >= 0.001 && Math.abs(value) < 1000),
      ),
    )
    .option('--temperature-uncertainty <kelvin>', 'at about 95%; 1 by default', notNegative);
}
