import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import { NOT_DECODED } from '../../faults/not-decoded';
import { TRUNCATED } from '../../faults/truncated';
import type { Confidence, Decoded } from '../../model/decoded';
import type { ByteFinding } from '../../model/findings';
import { isJsonFormat, type Format } from '../../model/formats';
import { isContainer } from '../nodes';
import { Stop } from '../stop';

/** What lies under one wrapping. */
export interface Peeled {
  /** For `Decoded.layers`. Damage that is undone has a finding instead. */
  name?: string;
  /** The Redisson class that writes this framing. */
  writer?: string;
  /** What a client in another language must do to take it off. */
  undo?: string;
  bytes: Buffer;
  charset?: string;
  /** Why `bytes` is not all that was stored. */
  stop?: Stop;
  finding?: ByteFinding;
  /** Sure unless it says otherwise. */
  confidence?: Confidence;
  /** Where the wrapping alone proves little: whether its contents confirm it. */
  confirmedBy?: (inner: Decoded) => boolean;
}

/** Takes off one kind of wrapping, if the bytes have it. It expands them to no more than `room` bytes. */
export type Layer = (bytes: Buffer, room: number) => Peeled | undefined;

export function undoneBy(undo: string, peeled: Peeled | undefined): Peeled | undefined {
  return peeled && { ...peeled, undo };
}

/** The decoder words the message, as a layer knows only the room that is left and not the limit. */
export function tooLarge(name: string, bytes: Buffer): Peeled {
  return { name, bytes, stop: Stop.at(0, say(LIMIT_EXCEEDED, 'layer', { layer: name })) };
}

export function cutOff(name: string, expanded: Buffer): Peeled {
  return { name, bytes: expanded, stop: Stop.at(expanded.length, say(TRUNCATED, 'layer', { layer: name })) };
}

export function corrupt(name: string, expanded: Buffer, detail: string): Peeled {
  const stop = Stop.at(expanded.length, say(MALFORMED, 'layer', { layer: name, detail }));
  return { name, bytes: expanded, stop };
}

export function needsDictionary(name: string): Peeled {
  return { name, bytes: Buffer.alloc(0), stop: Stop.at(0, say(NOT_DECODED, 'dictionary', { layer: name })) };
}

/** A sparse bitmap is often a valid LZ4 or Snappy block that holds this little. */
export const TINY_CONTENTS = 2;

/** For a block with no magic number. If it is tiny, only Redisson's default codec is believed inside. */
export function isMoreThanChance({ format, bytes }: Decoded): boolean {
  return bytes.length > TINY_CONTENTS || format === 'kryo';
}

/** For a block with no magic number that seems cut off. If its contents are whole, they only had a header. */
export function isCutToo(inner: Decoded): boolean {
  return isUnmistakable(inner) && !inner.complete;
}

const SELF_EVIDENT: readonly Format[] = ['pickle', 'php', 'igbinary', 'ruby-marshal', 'smile', 'bson'];

/** Contents that chance does not produce. */
export function isUnmistakable({ format, confidence, classes, layers, value, bytes, complete }: Decoded): boolean {
  if (classes.length > 0) return confidence === 'sure';
  if (SELF_EVIDENT.includes(format)) return confidence === 'sure' && complete;
  if (format === 'jdk' || format === 'xml') return bytes.length >= 4;
  if (isJsonFormat(format)) return isContainer(value) && (complete || bytes.length >= 8) && value.values.length > 0;
  // A few bytes can be a whole Snappy block by chance, but not these.
  if (bytes.length <= TINY_CONTENTS) return layers.includes('gzip') || layers.includes('zstd');
  return layers.some((layer) => layer !== 'snappy') && (complete || layers.includes('gzip') || layers.includes('zstd'));
}
