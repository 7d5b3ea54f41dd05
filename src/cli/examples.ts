import type { Command } from 'commander';

const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  decode: ['redis-lens decode session.ser', 'redis-cli --no-raw GET user:1 | redis-lens decode - --input escaped'],
  check: ['redis-lens check .', 'redis-lens check . --sarif --rule key-value-differ=off'],
  keys: [
    "redis-lens keys redis://localhost --match 'user:*'",
    'redis-lens keys redis://localhost/2 --format jdk --json',
  ],
  get: [
    'redis-lens get redis://localhost user:42',
    'redis-lens get redis://localhost 42 --workspace . --all-databases',
  ],
  audit: ['redis-lens audit redis://localhost --workspace . --sample 10000'],
  explain: ['redis-lens explain app.log --workspace .'],
  snapshot: ["redis-lens snapshot redis://localhost users.redis-snapshot --match 'user:*'"],
  repair: [
    "redis-lens repair rename redis://localhost --match 'user:*'",
    "redis-lens repair rename redis://localhost --match 'user:*' --write",
    'redis-lens repair undo redis://localhost --write',
  ],
};

/** Each command's help ends with its examples, and the program's with the first of each. */
export function addExamples(program: Command): void {
  const section = (lines: readonly string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
  program.addHelpText('after', section(Object.values(EXAMPLES).flatMap((lines) => lines.slice(0, 1))));
  for (const command of program.commands) command.addHelpText('after', section(EXAMPLES[command.name()] ?? []));
}
