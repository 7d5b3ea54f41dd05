import type { Command } from 'commander';

export function addGetCommand(program: Command): void {
  program.command('get');
}
