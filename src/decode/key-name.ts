import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../util/bytes';
import type { DecodedKey } from '../model/decoded';
import { escapeBytes } from '../util/escaped-bytes';
import type { Format } from '../model/formats';
import type { ValueNode } from '../model/value';
import { firstControl, readLegacyText } from './charsets';
import { startsWith } from './cursor';
import { fst } from './formats/fst';
import { smile } from './formats/smile';
import { isSmallKryoLong } from './formats/text';
import { fory } from './fory/fory';
import { jdk } from './jdk/jdk';
import { STREAM_HEADER, TC_STRING } from './jdk/protocol';
import { kryo } from './kryo/kryo';
import { marshalling } from './marshalling/marshalling';
import { isScalar } from './nodes';
import { toJson } from './to-json';

const QUOTE = 0x22;
const STRING_START = STREAM_HEADER.length + 3;
const HEADER = Buffer.from(STREAM_HEADER);
const MAX_OBJECT_NAME = 512;

/** The name that the application meant by a key or a hash field. Never throws. */
export function decodeKey(key: Uint8Array): DecodedKey {
  const bytes = asBuffer(key);
  if (isPrintableAscii(bytes, 0)) return textKey(bytes.toString('latin1'));
  if (isJdkString(bytes) && isPrintableAscii(bytes, STRING_START)) {
    return { name: bytes.toString('latin1', STRING_START), format: 'jdk' };
  }
  if (firstControl(bytes) < 0 && isUtf8(bytes) && !isSmallKryoLong(bytes)) return textKey(bytes.toString());
  return (
    named(jdkKeyName(bytes), 'jdk') ??
    redissonKey(bytes) ??
    named(readLegacyText(bytes)?.text, 'string') ?? { name: escapeBytes(bytes), format: 'bytes' }
  );
}

function named(name: string | undefined, format: Format): DecodedKey | undefined {
  return name === undefined ? undefined : { name, format };
}

function isPrintableAscii(bytes: Buffer, from: number): boolean {
  for (let at = from; at < bytes.length; at++) if (bytes[at]! < 0x20 || bytes[at]! > 0x7e) return false;
  return true;
}

function isJdkString(bytes: Buffer): boolean {
  return (
    startsWith(bytes, STREAM_HEADER) &&
    bytes[4] === TC_STRING &&
    bytes[5]! * 256 + bytes[6]! === bytes.length - STRING_START
  );
}

function textKey(text: string): DecodedKey {
  if (text.charCodeAt(0) !== QUOTE || text.charCodeAt(text.length - 1) !== QUOTE) {
    return { name: text, format: 'string' };
  }
  try {
    return { name: JSON.parse(text) as string, format: 'json' };
  } catch {
    return { name: text, format: 'string' };
  }
}

/** Redisson passes the fields of its maps through its codec. */
function redissonKey(bytes: Buffer): DecodedKey | undefined {
  const reading =
    marshalling.detect(bytes) ?? kryo.detect(bytes) ?? fst.detect(bytes) ?? smile.detect(bytes) ?? fory.detect(bytes);
  return reading && !reading.stop ? { name: valueName(reading.value), format: reading.format } : undefined;
}

function valueName(value: ValueNode): string {
  if (isScalar(value)) return value.text;
  const summary = value.kind === 'object' ? value.summary : undefined;
  if (summary) return summary;
  const { text, truncated } = toJson(value, { maxLength: MAX_OBJECT_NAME });
  return truncated ? `${text}…` : text;
}

/** Where a JDK stream begins in a name, or -1. */
export function jdkStreamStart(key: Uint8Array): number {
  return asBuffer(key).indexOf(HEADER);
}

/** A stream, perhaps after a text prefix such as a tenant's or a Spring 1.x cache's. */
function jdkKeyName(bytes: Buffer): string | undefined {
  const start = jdkStreamStart(bytes);
  if (start < 0 || !isUtf8(bytes.subarray(0, start))) return undefined;
  const { value, stop } = jdk.read(bytes.subarray(start));
  const prefix = bytes.toString('utf8', 0, start);
  if (!stop) return prefix + valueName(value);
  // Spring Cache 1.x appends text to a serialized cache name, as in `users~keys`.
  const suffix = bytes.subarray(start + value.end);
  return value.kind === 'string' && isPrintableAscii(suffix, 0) ? prefix + value.text + suffix.toString() : undefined;
}
