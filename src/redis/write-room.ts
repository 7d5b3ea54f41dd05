import { t } from '../language/messages';
import type { Command } from './commands';
import { needsNoMemory } from './commits';
import { RedisFailure } from './failure';
import type { Link } from './link';
import { freeMemoryIn } from './pacer';

// Queued commands count against `maxmemory` as the keys do, and a server that goes past it evicts other keys.

/** Left free for the buffers of our own connection. */
const RESERVE_BYTES = 64 * 1024;
/** A queue of this size costs no more than any client's ordinary pipeline. */
const LEAST_QUEUE_BYTES = 16 * 1024;
const COMMAND_OVERHEAD = 200;
const ARGUMENT_OVERHEAD = 64;
/** A server takes a large argument's buffer for the value and makes another like it, and both are rounded up. */
const COPIES_OF_ARGUMENT = 2.5;

export class NoRoom extends RedisFailure {
  constructor() {
    super('server', t('The server has too little free memory.'));
  }
}

export function isOutOfMemory(failure: RedisFailure): boolean {
  return failure instanceof NoRoom || /^OOM |: OOM /.test(failure.message);
}

/** As it is this moment. Infinite without a `maxmemory`, and undefined if the server will not say. */
export async function freeMemoryOf(link: Link): Promise<number | undefined> {
  return freeMemoryIn((await link.send([['INFO', 'memory']]))[0]);
}

export interface Write {
  commands: readonly Command[];
  /** It leaves the server fuller than it was. */
  grows: boolean;
}

/** A write that only deletes or shortens a name fits any server, as long as its batch is small. */
export function needsRoom({ commands, grows }: Write): boolean {
  return grows || !commands.every(needsNoMemory);
}

/** Whether one transaction can hold them all. */
export function fitIn(freeBytes: number, writes: readonly Write[]): boolean {
  const least = writes.some(({ grows }) => grows) ? 0 : LEAST_QUEUE_BYTES;
  let bytes = 0;
  for (const command of writes.filter(needsRoom).flatMap(({ commands }) => commands)) {
    bytes += COMMAND_OVERHEAD;
    for (const part of command) {
      bytes += ARGUMENT_OVERHEAD + (typeof part === 'number' ? 0 : COPIES_OF_ARGUMENT * part.length);
    }
  }
  return bytes <= Math.max(least, freeBytes - RESERVE_BYTES);
}
