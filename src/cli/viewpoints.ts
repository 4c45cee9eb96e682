import type { Command } from 'commander';
import { addLabOptions } from './lab-options';
import type { ViewpointsOptions } from './viewpoints-run';

export function addViewpointsCommand(program: Command): void {
  const command = program
    .command('viewpoints')
    .description('plan a laser scan of a CAD model')
    .argument('<cad>', 'STEP, IGES or a mesh')
    .option('--out <file>', 'write the plan: as CSV if the name ends in .csv, else as JSON');
  addLabOptions(command).action(async (cad: string, options: ViewpointsOptions) => {
    const { runViewpoints } = await import('./viewpoints-run');
    await runViewpoints(cad, options);
  });
}
