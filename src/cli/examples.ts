import type { Command } from 'commander';
import { t } from '../language/messages';

// Globs are in double quotes, which every shell takes, that of Windows too.
const EXAMPLES = [
  'redis-lens decode session.ser',
  'redis-cli --no-raw GET user:1 | redis-lens decode - --input escaped',
  'redis-lens check .',
  'redis-lens check . --sarif --rule key-value-differ=off',
  'redis-lens keys redis://localhost --match "user:*"',
  'redis-lens keys redis://localhost/2 --format jdk --json',
  'redis-lens get redis://localhost user:42',
  'redis-lens get redis://localhost 42 --workspace . --all-databases',
  'redis-lens search redis://localhost 4711',
  'redis-lens search redis://localhost PAID --field status --class Order --match "order:*" --json',
  'redis-lens audit redis://localhost --workspace . --sample 10000',
  'redis-lens explain app.log --workspace .',
  'redis-lens snapshot redis://localhost users.redis-snapshot --match "user:*"',
  'redis-lens repair rename redis://localhost --match "user:*"',
  'redis-lens repair rename redis://localhost --match "user:*" --write',
  'redis-lens repair delete redis://localhost --rule uid-mismatch --workspace .',
  'redis-lens repair set redis://localhost user:42 --path $.age --value 31',
  'redis-lens repair set redis://localhost cart:42 --field pen --remove --write',
  'redis-lens repair expire redis://localhost user:42 --ttl 2h',
  'redis-lens repair undo redis://localhost --write',
  'redis-lens lsp --stdio',
  'redis-lens lsp --stdio --trust-workspace --rule key-value-differ=off',
];

/** Each command's help ends with its examples, and the program's with the first of each. */
export function addExamples(program: Command): void {
  const firsts = program.commands.flatMap((command) => examplesOf(command).slice(0, 1));
  addSection(program, firsts);
  const all = program.commands.flatMap((command) => [command, ...command.commands]);
  for (const command of all) addSection(command, examplesOf(command));
}

function examplesOf(command: Command): string[] {
  return EXAMPLES.filter((line) => line.includes(`${command.parent?.name()} ${command.name()} `));
}

function addSection(command: Command, examples: readonly string[]): void {
  command.addHelpText('after', [`\n${t('Examples:')}`, ...examples].join('\n  '));
}
