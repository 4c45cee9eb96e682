import { InvalidArgumentError, type Command } from 'commander';
import type { Vec3 } from '../engine/math/vec3';
import type { LengthUnit } from '../engine/units';
import { numberThat, unitOption } from './options';

/** What `viewpoints` and `simulate` share. */
export interface LabOptions {
  profile?: string;
  toleranced?: boolean;
  plan?: string;
  spacing?: number;
  accuracy?: number;
  setups?: 1 | 2;
  clearance?: number;
  fixture?: boolean;
  workspace?: Vec3;
  cadUnits?: LengthUnit;
  json?: boolean;
}

const length = numberThat('a length above 0', (value) => value > 0);

function box(text: string): Vec3 {
  const sides = text.split(/[x×,]/i).map(Number);
  if (sides.length !== 3 || !sides.every((side) => side > 0 && side < Infinity))
    throw new InvalidArgumentError('It must be three lengths, as in 900x700x600.');
  return [sides[0], sides[1], sides[2]];
}

export function addLabOptions(command: Command): Command {
  return command
    .option('--profile <file>', 'a sensor profile (default: the published laser model, or a bridge CMM)')
    .option('--toleranced', "only the faces that the model's own tolerances need")
    .option('--plan <file>', 'only the faces that this inspection plan needs')
    .option('--spacing <mm>', "between a laser's points (default: by the part's area)", length)
    .option('--accuracy <mm>', "the most that a laser point's standard deviation should be", length)
    .option(
      '--setups <n>',
      '1: upright; 2: also turned over (default)',
      numberThat('1 or 2', (n) => n === 1 || n === 2),
    )
    .option(
      '--clearance <mm>',
      'between the part and the table (default: 100)',
      numberThat('a length of 0 or more', (value) => value >= 0),
    )
    .option('--fixture', 'stand the part on three posts, which hide some of it')
    .option('--workspace <XxYxZ>', 'the box that the head can move in (default: no limit)', box)
    .addOption(unitOption('--cad-units', 'the unit of a mesh, or of a model that states the wrong one'))
    .option('--json', 'print one JSON value');
}
