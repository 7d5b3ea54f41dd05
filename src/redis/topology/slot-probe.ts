import slotOf from 'cluster-key-slot';
import type { Address } from '../address';
import { expecting, type Outcome } from '../commands';
import { RedisFailure } from '../failure';
import type { Server, SlotRange } from './shard';

// A node that refuses CLUSTER still redirects a request for a key that is elsewhere, and so shows what it serves.

export const SLOT_COUNT = 16384;
const SAMPLE_SIZE = 32;
const PROBE_PREFIX = 'redis-lens:probe:';
const REDIRECTION_BYTES = 24;

/** Reads a MOVED or ASK reply. */
export function redirectionOf(outcome: Outcome, from: Address): { moved: boolean; to: Address } | undefined {
  const match = outcome instanceof RedisFailure && /^(MOVED|ASK) \d+ \[?(.*?)\]?:(\d+)$/.exec(outcome.message);
  if (!match) return undefined;
  return { moved: match[1] === 'MOVED', to: { host: match[2] || from.host, port: Number(match[3]) } };
}

/** Whether the server says, of any of a few keys, that its slot belongs to another node. */
export async function redirectsSomeKeys({ address, link }: Server): Promise<boolean> {
  const outcomes = await link.send(Array.from({ length: SAMPLE_SIZE }, (_, at) => ['EXISTS', PROBE_PREFIX + at]));
  return outcomes.some((outcome) => redirectionOf(outcome, address)?.moved);
}

/** The server's answer about a missing key in each of these slots. */
export function probeSlots({ link }: Server, ranges: readonly SlotRange[]): Promise<Outcome[]> {
  const keys = ranges.flatMap(([first, last]) => keyOfEachSlot().slice(first, last + 1));
  // Unlike EXISTS, this does not count as a cache miss.
  return link.paced.send(keys.map((key) => expecting(REDIRECTION_BYTES, ['MEMORY', 'USAGE', key])));
}

let probeKeys: string[] | undefined;

function keyOfEachSlot(): string[] {
  if (probeKeys) return probeKeys;
  probeKeys = new Array<string>(SLOT_COUNT);
  for (let number = 0, found = 0; found < SLOT_COUNT; number++) {
    const slot = slotOf(String(number));
    if (probeKeys[slot] !== undefined) continue;
    probeKeys[slot] = `${PROBE_PREFIX}{${number}}`;
    found++;
  }
  return probeKeys;
}
