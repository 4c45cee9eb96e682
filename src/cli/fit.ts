import { Argument, Option, type Command } from 'commander';
import type { FitRequest } from './fit-run';
import { addTextOptions, unitOption } from './options';

const SHAPES = ['line', 'plane', 'circle', 'sphere', 'cylinder', 'cone', 'torus'];
const METHODS = ['least-squares', 'min-zone', 'inscribed', 'circumscribed'];

export function addFitCommand(program: Command): void {
  const command = program
    .command('fit')
    .description('fit a shape to all the points of a file, and give its form error')
    .addArgument(new Argument('<shape>', 'the shape to fit').choices(SHAPES))
    .argument('<points>', "two or three columns of text, NIST's .ds, or any cloud or mesh")
    .addOption(
      new Option('--method <method>', 'what the fit makes least').choices(METHODS).default(METHODS[0]),
    )
    .option('--robust', 'leave outliers out of a least-squares fit')
    .addOption(unitOption('--units', "the unit of the file's numbers"))
    .option('--json', 'print one JSON value');
  addTextOptions(command);
  command.action(
    async (shape: FitRequest['shape'], file: string, options: Omit<FitRequest, 'shape' | 'file'>) => {
      const { runFit } = await import('./fit-run');
      await runFit({ ...options, shape, file });
    },
  );
}
