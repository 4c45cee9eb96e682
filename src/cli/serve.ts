import type { Command } from 'commander';
import { numberThat } from './options';

export function addServeAction(program: Command): void {
  const port = numberThat('a port from 0 to 65535', (n) => Number.isInteger(n) && n >= 0 && n <= 65535);
  program
    .option('--port <number>', "the workbench's port; 0 takes any free one", port)
    .option('--no-open', 'do not open a browser')
    .allowExcessArguments()
    .action(async (options: { port?: number; open: boolean }) => {
      if (program.args.length > 0) program.error(`error: unknown command '${program.args[0]}'`);
      const { runServer } = await import('./serve-run');
      await runServer(options);
    });
}
