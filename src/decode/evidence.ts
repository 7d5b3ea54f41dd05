import type { ValueNode } from '../model/value';
import { readLegacyText } from './charsets';
import type { FormatReader, Reading } from './format-reader';
import { looksLikeClassName } from './java/names';
import { isContainer } from './nodes';

// Evidence is counted roughly in bits: how unlikely it is that chance bytes would read this well.
const BITS_PER_STRING = 3;
const BITS_PER_CHARACTER = 1.4;
const BITS_PER_NAME = 5;
const BITS_PER_SMALL_NUMBER = 3;
const BITS_AGAINST_NOISE = 12;

const ENOUGH = 9;
/** Binary UUIDs and digests are random, and common. */
const RANDOM_LENGTHS = new Set([12, 16, 20, 32, 64]);
const ENOUGH_AT_RANDOM_LENGTH = 22;
/** Data that ends early lacks the best evidence, which is to end exactly where its structure does. */
const ENOUGH_WHEN_CUT_OFF = 64;
const NODES_WEIGHED = 512;
const CHARACTERS_WEIGHED = 64;

const NOISE = /[^\P{Cc}\t\n\r]|\ufffd/u;

function textBits(text: string): number {
  const sample = text.slice(0, CHARACTERS_WEIGHED);
  if (NOISE.test(sample)) return -BITS_AGAINST_NOISE;
  return sample && /^[\x20-\x7e\s\p{L}\p{P}\p{Extended_Pictographic}]*$/u.test(sample)
    ? BITS_PER_STRING + sample.length * BITS_PER_CHARACTER
    : 0;
}

function nameBits(name: string): number {
  return /^[\p{L}_@$][\p{L}\p{N}_$:. -]*$/u.test(name) ? BITS_PER_NAME : 0;
}

function ownBits(node: ValueNode): number {
  if (node.kind === 'string') return textBits(node.text);
  if (node.kind === 'number') return /^[12]?\d$/.test(node.text) ? BITS_PER_SMALL_NUMBER : 0;
  if (!isContainer(node)) return 0;
  const names = node.kind === 'object' ? node.names.slice(0, NODES_WEIGHED) : [];
  let bits = 0;
  for (const name of names) if (nameBits(name) > 0) bits += BITS_PER_NAME + textBits(name);
  const [first] = node.values;
  if (node.kind === 'map' && first?.kind === 'string') bits += nameBits(first.text);
  return bits;
}

export function evidenceBits(root: ValueNode): number {
  const queue = [root];
  let bits = 0;
  for (const node of queue) {
    bits += ownBits(node);
    if (isContainer(node)) queue.push(...node.values.slice(0, NODES_WEIGHED - queue.length));
  }
  // Hundreds of values do not line up by chance, whatever they hold.
  return bits + Math.max(0, queue.length - 16);
}

export function isConvincing({ value, stop, classes = [] }: Reading, bytes: Buffer): boolean {
  if (stop?.rule === 'malformed') return false;
  const bits = evidenceBits(value) + (classes.some(({ name }) => looksLikeClassName(name)) ? ENOUGH_WHEN_CUT_OFF : 0);
  if (stop) return bits >= ENOUGH_WHEN_CUT_OFF && isContainer(value) && !readLegacyText(bytes);
  // In Latin-1, "£100" is also a MessagePack string.
  if (value.kind === 'string' && /^[\xa3\xa5]\d/.test(bytes.toString('latin1', 0, 2))) return false;
  return bits >= (RANDOM_LENGTHS.has(bytes.length) ? ENOUGH_AT_RANDOM_LENGTH : ENOUGH);
}

/** Detection for a format with no magic number. `opens` is a quick test of the first byte. */
export function onEvidence(read: FormatReader['read'], opens: (firstByte: number) => boolean): FormatReader['detect'] {
  return (bytes) => {
    const reading = opens(bytes[0]!) ? read(bytes) : undefined;
    return reading && isConvincing(reading, bytes) ? reading : undefined;
  };
}
