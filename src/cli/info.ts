import type { Command } from 'commander';
import type { InfoOptions } from './info-run';
import { addTextOptions, unitOption } from './options';

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .description('describe a CAD model, mesh, cloud, plan or project')
    .argument('<file>', 'STEP, IGES, STL, PLY, OBJ, text points or a plan')
    .addOption(unitOption('--units', "the unit of the file's numbers"))
    .addOption(unitOption('--scan-units', '').hideHelp())
    .addOption(unitOption('--cad-units', '').hideHelp())
    .option('--json', 'print one JSON value');
  addTextOptions(command).action(async (file: string, options: InfoOptions) => {
    const { runInfo } = await import('./info-run');
    await runInfo(file, options);
  });
}
