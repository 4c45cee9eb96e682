import { Option, type Command } from 'commander';
import { addLabOptions } from './lab-options';
import { numberThat } from './options';
import type { SimulateOptions } from './simulate-run';

export function addSimulateCommand(program: Command): void {
  const command = program
    .command('simulate')
    .description('acquire a simulated scan of a CAD model')
    .argument('<cad>', 'STEP, IGES or a mesh')
    .addOption(
      new Option('--sensor <kind>', 'what takes the points').choices(['laser', 'cmm']).default('laser'),
    )
    .requiredOption('--out <scan>', 'the cloud: .ply, with variances; or .xyz, .txt, .asc, .csv')
    .option('--viewpoints <file>', "the laser's plan, from minzone viewpoints (default: planned now)")
    .option(
      '--seed <n>',
      'of the noise and the pose',
      numberThat('a whole number from 0 to 4294967295', (n) => Number.isInteger(n) && n >= 0 && n < 2 ** 32),
      1,
    )
    .option('--faults <file>', "the part's faults (default: none)")
    .option('--random-pose', "write the cloud in a random pose, rather than in the model's coordinates")
    .option(
      '--strays <share>',
      "of a laser's points, as in 0.01",
      numberThat('a share from 0 to 0.5', (share) => share >= 0 && share <= 0.5),
    );
  addLabOptions(command).action(async (cad: string, options: SimulateOptions) => {
    const { runSimulate } = await import('./simulate-run');
    await runSimulate(cad, options);
  });
}
