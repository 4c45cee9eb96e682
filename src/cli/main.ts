import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { addCalibrateCommand } from './calibrate';
import { BAD_INPUT } from './exit-status';
import { explain } from './explain';
import { addFitCommand } from './fit';
import { addInfoCommand } from './info';
import { addInspectCommand } from './inspect';
import { addMeasureCommand } from './measure';
import { printToStandardError } from './output';
import { addRebuildCommand } from './rebuild';
import { addServeAction } from './serve';
import { addSimulateCommand } from './simulate';
import { addViewpointsCommand } from './viewpoints';

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    printToStandardError(`error: ${explain(error)}`);
    process.exitCode = BAD_INPUT;
  }
}

// Node's own status for a crash is 1, which here would say that a tolerance failed.
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
// A reader such as `head` may leave early; the files and the exit status are still owed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
process.stderr.on('error', () => {});

const program = new Command('minzone')
  .description(`${description}.\nWithout a command, it opens the workbench.`)
  .version(version)
  .enablePositionalOptions()
  .helpCommand(true)
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText(
    'after',
    '\nExit status: 0 nothing failed; 1 a tolerance failed; 2 bad input or usage; 3 undecided or not measured.',
  )
  .exitOverride();
addInfoCommand(program);
addInspectCommand(program);
addFitCommand(program);
addViewpointsCommand(program);
addSimulateCommand(program);
addCalibrateCommand(program);
addMeasureCommand(program);
addRebuildCommand(program);
addServeAction(program);

// The process is left to end by itself, so that a pipe receives all of the output.
program.parseAsync().catch(fail);
