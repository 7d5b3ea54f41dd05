import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';

export const STACKS = ['boot2', 'boot3', 'boot4'];

/** What test/spring/traces printed on one stack, by the name of each scenario. */
export function recordedTraces(stack = 'boot3') {
  const log = readFileSync(join(ROOT, 'test/fixtures/traces', `${stack}.log`), 'utf8');
  return Object.fromEntries(
    [...log.matchAll(/^=== (.+)\n((?:(?!=== )[^\n]*\n)*)/gm)].map(([, name, trace]) => [name, trace]),
  );
}
