import type { KeySample, KeySummary } from '../model/stored-keys';
import { COLLECTIONS, firstPageOf, measuringCommands, type Collection } from './collections';
import { asBytes, type Command, type Outcome } from './commands';
import { RedisFailure } from './failure';
import type { Request, Router } from './router';
import { beginningOf, readString } from './strings';

/** A string may grow between the question of its length and the read. */
const GROWTH_BYTES = 64;

interface Wanted {
  key: Uint8Array;
  position: number;
  sample: KeySample;
  /** Absent for a string. */
  collection?: Collection;
}

interface Read extends Wanted {
  command: Command;
  take(reply: Outcome | undefined): void;
}

/** The beginnings of many keys. Their sizes are asked for first, so that every reply fits the server's free memory. */
export async function readSamples(
  router: Router,
  keys: readonly Uint8Array[],
  summaries: readonly (KeySummary | undefined)[],
  maxBytes: number,
): Promise<(KeySample | undefined)[]> {
  const samples = summaries.map((summary): KeySample | undefined => summary && { ...summary, complete: false });
  const wanted = samples.flatMap((sample, position): Wanted[] => {
    const collection = sample && COLLECTIONS.get(sample.redisType);
    const isReadable = sample && (collection || sample.redisType === 'string');
    return isReadable ? [{ key: keys[position]!, position, sample, collection }] : [];
  });
  if (wanted.length === 0) return samples;
  const fail = ({ sample, position }: Wanted, failure: RedisFailure): void => {
    if (failure.kind === 'changed') samples[position] = undefined;
    else sample.refusal = failure.message;
  };

  const [sizes, { replyBytes }] = await Promise.all([router.send(wanted.flatMap(sizeQuestions)), router.room()]);
  const reads: Read[] = [];
  const inPieces: Wanted[] = [];
  let next = 0;
  for (const one of wanted) {
    const [length, memory] = [sizes[next++], one.collection && sizes[next++]];
    if (typeof length === 'number') one.sample.length = length;
    if (one.collection) reads.push(pageRead(one, one.collection, length, memory, Math.min(maxBytes, replyBytes)));
    else if (Math.min(one.sample.length ?? maxBytes, maxBytes) > replyBytes) inPieces.push(one);
    else reads.push(stringRead(one, maxBytes));
  }

  const replies = await router.send(reads);
  reads.forEach((read, at) => {
    const reply = replies[at];
    if (reply instanceof RedisFailure) fail(read, reply);
    else read.take(reply);
  });
  for (const one of inPieces) {
    try {
      takeValue(one.sample, await readString(router, one.key, maxBytes + 1), maxBytes);
    } catch (error) {
      if (!(error instanceof RedisFailure) || (error.kind !== 'changed' && error.kind !== 'denied')) throw error;
      fail(one, error);
    }
  }
  return samples.map((sample) => (sample && hasVanished(sample) ? undefined : sample));
}

function sizeQuestions({ key, collection }: Wanted): Request[] {
  const commands: Command[] = collection ? measuringCommands(key, collection) : [['STRLEN', key]];
  return commands.map((command) => ({ key, command }));
}

function stringRead(wanted: Wanted, maxBytes: number): Read {
  const limit = Math.min(maxBytes, (wanted.sample.length ?? Infinity) + GROWTH_BYTES);
  const take = (reply: Outcome | undefined): void => takeValue(wanted.sample, asBytes(reply), limit);
  return { ...wanted, command: beginningOf(wanted.key, limit + 1), take };
}

function takeValue(sample: KeySample, value: Buffer, limit: number): void {
  sample.complete = value.length <= limit;
  sample.value = sample.complete ? value : value.subarray(0, limit);
}

function pageRead(
  wanted: Wanted,
  collection: Collection,
  length: Outcome | undefined,
  memory: Outcome | undefined,
  maxBytes: number,
): Read {
  const { command, read } = firstPageOf(wanted.key, collection, { length, memory }, maxBytes);
  const take = (reply: Outcome | undefined): void => {
    const { entries, next } = read(reply);
    Object.assign(wanted.sample, { entries, next, complete: next === undefined });
  };
  return { ...wanted, command, take };
}

/** A missing key reads as an empty one. Only a string and a stream can really be empty. */
function hasVanished({ redisType, complete, length = 0, value, entries }: KeySample): boolean {
  if (value) return value.length === 0 && length > 0;
  return complete && entries?.length === 0 && redisType !== 'stream';
}
