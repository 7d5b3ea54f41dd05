import type { CodeFacts } from '../model/decoded';
import type { Format } from '../model/formats';
import type { FormatReader, Reading } from './format-reader';
import { bitmap } from './formats/bitmap';
import { bson } from './formats/bson';
import { rawBytes } from './formats/bytes';
import { cbor } from './formats/cbor';
import { fst } from './formats/fst';
import { hessian } from './formats/hessian';
import { hyperloglog } from './formats/hyperloglog';
import { jetCacheJson } from './formats/jetcache-json';
import { jsonb } from './formats/jsonb';
import { detectMangled } from './formats/mangled';
import { msgpack } from './formats/msgpack';
import { detectOtherText } from './formats/other-text';
import { smile } from './formats/smile';
import { text } from './formats/text';
import { xml } from './formats/xml';
import { fory } from './fory/fory';
import { jdk } from './jdk/jdk';
import { json } from './json/json';
import { kryo } from './kryo/kryo';
import { base64 } from './layers/base64';
import { gzip, zlib } from './layers/deflate';
import { jetCache } from './layers/jetcache';
import type { Layer } from './layers/layer';
import { lz4 } from './layers/lz4';
import { leadingNuls, trailingNuls } from './layers/nul-padding';
import { delayedQueue, mapCache, timeSeries } from './layers/redisson';
import { snappy } from './layers/snappy';
import { widened } from './layers/widened';
import { zstd } from './layers/zstd';
import { marshalling } from './marshalling/marshalling';
import { igbinary } from './php/igbinary';
import { php } from './php/php';
import { pickle } from './pickle/pickle';
import { protobuf } from './protobuf/protobuf';
import { rubyMarshal } from './ruby/marshal';

export const LAYERS: readonly Layer[] = [
  gzip,
  zstd,
  jetCache,
  mapCache,
  delayedQueue,
  timeSeries,
  widened,
  lz4,
  zlib,
  snappy,
  base64,
];

/** Tried last, as several formats start or end with zeros of their own. */
export const PADDINGS: readonly Layer[] = [leadingNuls, trailingNuls];

/** Text comes before every binary format, so that none can claim it. A pickle of protocol 0 is text too. */
const TEXT_READERS: readonly FormatReader[] = [json, xml, php, pickle, text];

/** Each has a header, though a short one. */
const HEADED_READERS: readonly FormatReader[] = [hyperloglog, smile, igbinary, rubyMarshal, bson, jetCacheJson, fory];

/** Where the bytes fit two, the earlier wins. */
const BINARY_READERS: readonly FormatReader[] = [marshalling, kryo, fst, hessian, jsonb, msgpack, cbor, protobuf];

const TRIED_FIRST = [...TEXT_READERS, ...HEADED_READERS];

const READERS = [jdk, ...TEXT_READERS, ...BINARY_READERS, ...HEADED_READERS, bitmap, rawBytes];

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

export function detectUnmarked(bytes: Buffer, classes: CodeFacts | undefined): Reading | undefined {
  for (const reader of TRIED_FIRST) {
    const reading = reader.detect(bytes, classes);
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
