import type { ValueNode } from '../model/value';
import { isOrdinaryText, readLegacyText } from './charsets';
import type { FormatReader, Reading } from './format-reader';
import { looksLikeClassName } from './java/names';
import { isContainer, textOf } from './nodes';
import { Stop } from './stop';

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
/** This many names prove a format. Data that ends early lacks the best evidence, so it needs one more. */
const PROVING_NAMES = 2;
/** Chance gives such text in fewer than 1 of 65,000 tries. */
export const SURE_TEXT_BITS = 16;
const SURE_STRING_BITS = 24;
const LONGEST_LENGTH = 4;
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

function firstNodes(root: ValueNode): ValueNode[] {
  const queue = [root];
  for (const node of queue) if (isContainer(node)) queue.push(...node.values.slice(0, NODES_WEIGHED - queue.length));
  return queue;
}

export function evidenceBits(root: ValueNode): number {
  const nodes = firstNodes(root);
  // Hundreds of values do not line up by chance, whatever they hold.
  return nodes.reduce((bits, node) => bits + ownBits(node), Math.max(0, nodes.length - 16));
}

/** How unlikely each character is in chance bytes, if all are of one kind. The narrowest kind comes first. */
const BITS_BY_KIND: readonly [kind: RegExp, bits: number][] = [
  [/^\d+$/, 4.7],
  [/^"?[A-Za-z](?:[a-z]| [a-z])*"?$/, 3.3],
  [/^["\w][\w "@.:-]*$/, 1.5],
];
const BITS_PER_OTHER_CHARACTER = 0.7;
const BITS_PER_WIDE_CHARACTER = 7;

/** How unlikely it is that a bitmap or random bytes would spell this text. */
export function chanceBits(text: string): number {
  const sample = text.slice(0, CHARACTERS_WEIGHED);
  if (NOISE.test(sample)) return 0;
  const wide = sample.replace(/[^\u3000-\ud7ff]/g, '').length;
  const each = BITS_BY_KIND.find(([kind]) => kind.test(sample))?.[1] ?? BITS_PER_OTHER_CHARACTER;
  return (sample.length - wide) * each + wide * BITS_PER_WIDE_CHARACTER;
}

const IDENTIFIER = /^[A-Za-z_@$][\w$-]+$/;
const WORDS = /^[\x20-\x7e\p{L}\p{P}]{3}/u;

/** The names of an object's fields, or the keys of a map, if they all look like names. */
function countNames(node: ValueNode): number {
  if (node.kind !== 'object' && node.kind !== 'map') return 0;
  const names =
    node.kind === 'object'
      ? node.names.slice(0, NODES_WEIGHED).filter((name) => name !== '@rest')
      : node.values.slice(0, NODES_WEIGHED).flatMap((key, at) => (at % 2 === 0 ? (textOf(key) ?? '') : []));
  return names.every((name) => IDENTIFIER.test(name)) ? names.length : 0;
}

/** A string whose header is a letter does not count, as any sentence reads as such strings in CBOR and JSONB. */
function isFramedText(node: ValueNode, bytes: Buffer): boolean {
  if (node.kind !== 'string' || (bytes[node.start]! >= 0x20 && bytes[node.start]! <= 0x7e)) return false;
  return WORDS.test(node.text) && !NOISE.test(node.text.slice(0, CHARACTERS_WEIGHED));
}

/** Numbers and nesting are no proof, as a bitmap reads as many of them. */
function isProven({ value, stop, classes = [] }: Reading, bytes: Buffer): boolean {
  if (classes.some(({ name }) => looksLikeClassName(name))) return true;
  if (!stop && value.kind === 'string') {
    // Any bytes are some text in UTF-16, so only text that is stored as UTF-8 counts.
    const sample = value.text.slice(0, CHARACTERS_WEIGHED).replace(/[\ud800-\udfff].*/s, '');
    return chanceBits(sample) >= SURE_STRING_BITS && bytes.includes(sample.slice(0, -1));
  }
  const nodes = firstNodes(value);
  const names = nodes.reduce((sum, node) => sum + countNames(node), 0);
  if (!stop) return names >= PROVING_NAMES || nodes.filter((node) => isFramedText(node, bytes)).length >= PROVING_NAMES;
  // Text after a binary length can start like a container.
  return names > PROVING_NAMES && !isOrdinaryText(bytes.subarray(LONGEST_LENGTH)) && !readLegacyText(bytes);
}

/** A reading in a format that has no magic number, marked as a guess unless its contents prove it. */
export function weighed(reading: Reading, bytes: Buffer): Reading {
  return isProven(reading, bytes) ? reading : { ...reading, confidence: 'guess' };
}

/** The reading, if it is worth showing. One that stops early has to be proven, as it calls the bytes damaged. */
export function ifConvincing(reading: Reading, bytes: Buffer): Reading | undefined {
  const { value, stop } = reading;
  if (stop) return stop.rule !== 'malformed' && isContainer(value) && isProven(reading, bytes) ? reading : undefined;
  // In Latin-1, "£100" is also a MessagePack string.
  if (value.kind === 'string' && /^[\xa3\xa5]\d/.test(bytes.toString('latin1', 0, 2))) return undefined;
  if (isProven(reading, bytes)) return reading;
  const enough = RANDOM_LENGTHS.has(bytes.length) ? ENOUGH_AT_RANDOM_LENGTH : ENOUGH;
  return evidenceBits(value) >= enough ? { ...reading, confidence: 'guess' } : undefined;
}

/** Detection for a format with no magic number. `opens` is a quick test of the first byte. */
export function onEvidence(read: FormatReader['read'], opens: (firstByte: number) => boolean): FormatReader['detect'] {
  return (bytes) => (opens(bytes[0]!) ? ifConvincing(read(bytes), bytes) : undefined);
}

/** Bytes that start with a short header and read to their end are no chance if there are this many. */
const SURE_LENGTH = 10;
const OPENING_BYTES = 256;

/**
 * Detection for a format whose header is short. A reading that stops counts only if the opening leaves no doubt.
 * Even then a byte that we do not know may be a newer version's, and so is not called damage.
 */
export function afterHeader(reading: Reading, bytes: Buffer, sureOpening: RegExp | true): Reading | undefined {
  const { stop } = reading;
  if (stop ? stop.rule === 'limit-exceeded' : bytes.length >= SURE_LENGTH) return reading;
  const isSure = sureOpening === true || sureOpening.test(bytes.toString('latin1', 0, OPENING_BYTES));
  if (!isSure) return stop ? undefined : { ...reading, confidence: 'guess' };
  return stop?.rule === 'malformed'
    ? { ...reading, stop: new Stop('not-decoded', stop.offset, stop.message) }
    : reading;
}
