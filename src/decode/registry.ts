import type { ClassLookup } from '../model/class-description';
import type { Format } from '../model/formats';
import type { FormatReader, Reading } from './format-reader';
import { rawBytes } from './formats/bytes';
import { cbor } from './formats/cbor';
import { fst } from './formats/fst';
import { hessian } from './formats/hessian';
import { jsonb } from './formats/jsonb';
import { detectMangled } from './formats/mangled';
import { msgpack } from './formats/msgpack';
import { NAMED_ONLY } from './formats/named-only';
import { detectOtherText } from './formats/other-text';
import { php } from './formats/php';
import { protobuf } from './formats/protobuf';
import { text } from './formats/text';
import { xml } from './formats/xml';
import { jdk } from './jdk/jdk';
import { json } from './json/json';
import { kryo } from './kryo/kryo';
import { base64 } from './layers/base64';
import { gzip, zlib } from './layers/deflate';
import type { Layer } from './layers/layer';
import { lz4 } from './layers/lz4';
import { mapCache } from './layers/map-cache';
import { leadingNuls, trailingNuls } from './layers/nul-padding';
import { snappy } from './layers/snappy';
import { widened } from './layers/widened';
import { zstd } from './layers/zstd';
import { marshalling } from './marshalling/marshalling';

export const LAYERS: readonly Layer[] = [gzip, zstd, mapCache, widened, lz4, zlib, snappy, base64];

/** Tried last, as several formats start or end with zeros of their own. */
export const PADDINGS: readonly Layer[] = [leadingNuls, trailingNuls];

/** Text comes before every binary format, so that none can claim it. */
const TEXT_READERS: readonly FormatReader[] = [json, xml, php, text];

/** Where the bytes fit two, the earlier wins. */
const BINARY_READERS: readonly FormatReader[] = [marshalling, kryo, fst, hessian, jsonb, msgpack, cbor, protobuf];

const TRIED_FIRST = [...TEXT_READERS, ...NAMED_ONLY];

const READERS = [jdk, ...TEXT_READERS, ...BINARY_READERS, ...NAMED_ONLY, rawBytes];

/** Every format that can be decoded. */
export const FORMATS: readonly Format[] = READERS.flatMap(({ formats }) => formats);

export function isFormat(name: string): name is Format {
  return FORMATS.some((format) => format === name);
}

export function readerOf(format: Format): FormatReader {
  return READERS.find(({ formats }) => formats.includes(format)) ?? rawBytes;
}

/** The formats with a magic number. */
export function detectMarked(bytes: Buffer): Reading | undefined {
  return jdk.detect(bytes) ?? detectMangled(bytes);
}

export function detectUnmarked(bytes: Buffer, classes: ClassLookup | undefined): Reading | undefined {
  for (const reader of TRIED_FIRST) {
    const reading = reader.detect(bytes);
    if (reading) return reading;
  }
  let partial: Reading | undefined;
  for (const reader of BINARY_READERS) {
    const reading = reader.detect(bytes, classes);
    if (reading && (!reading.stop || reading.classes?.length)) return reading;
    partial ??= reading;
  }
  return partial ?? detectOtherText(bytes);
}
