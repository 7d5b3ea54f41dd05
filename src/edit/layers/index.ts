import { deflateSync, gzipSync } from 'node:zlib';
import { startsWith } from '../../decode/cursor';
import { STREAM_HEADER } from '../../decode/jdk/protocol';
import type { Peeled } from '../../decode/layers/layer';
import { MAX_BYTES } from '../../decode/limits';
import { LAYERS } from '../../decode/registry';
import { ZSTD_MAGIC } from '../../decode/signatures';
import { t } from '../../language/messages';
import type { Decoded } from '../../model/decoded';
import { bigEndian, inChunks, littleEndian } from './framing';
import { compressLz4 } from './lz4';
import { compressSnappy } from './snappy';

type Note = (sentence: string) => void;

/** Puts new contents in the layers that the old ones had. */
export type Wrap = (contents: Buffer, note: Note) => Buffer;

type Writer = (contents: Buffer, old: Buffer, writer: string | undefined, note: Note) => Buffer[];

/** Where the length of a serialized `byte[]` stands: after the header and the array's class. */
const BYTE_ARRAY_LENGTH_AT = 23;
const ZSTD_BLOCK_BYTES = 128 * 1024;
/** One segment, whose length takes four bytes. */
const ZSTD_FLAGS = 0xa0;

/** RDelayedQueue and RTimeSeries have none: they find an entry by a second copy of its bytes in another key. */
const WRITERS: Partial<Record<string, Writer>> = {
  gzip: (contents) => [gzipSync(contents)],
  zlib: (contents) => [deflateSync(contents)],
  lz4: compressLz4,
  snappy: compressSnappy,
  zstd,
  base64,
  jetcache: (contents, old) => [old.subarray(0, 4), contents],
  'map-cache': (contents, old) => [old.subarray(0, 8), littleEndian(contents.length, 8), contents],
  'json-string': (contents) => [Buffer.from(JSON.stringify(contents.toString()))],
  'byte-array': (contents, old) => [old.subarray(0, BYTE_ARRAY_LENGTH_AT), bigEndian(contents.length), contents],
};

/** The way to write the layers of a value, or why there is none. */
export function layersOf(stored: Buffer, { layers, bytes }: Decoded): Wrap | string {
  const found: { name: string; old: Buffer; writer?: string }[] = [];
  let inner = stored;
  for (const name of layers) {
    const peeled = WRITERS[name] && peel(name, inner);
    if (!peeled) return t('Its {name} layer cannot be written back.', { name });
    found.unshift({ name, old: inner, writer: peeled.writer });
    inner = peeled.bytes;
  }
  if (!inner.equals(bytes)) return t('Its bytes are padded or damaged, and cannot be written back as they are.');
  return (innermost, note) =>
    found.reduce((contents, { name, old, writer }) => {
      const wrapped = Buffer.concat(WRITERS[name]!(contents, old, writer, note));
      if (peel(name, wrapped)?.bytes.equals(contents)) return wrapped;
      throw new Error(t('The new value cannot be written in its {name} layer.', { name }));
    }, innermost);
}

function peel(name: string, bytes: Buffer): Peeled | undefined {
  if (name === 'byte-array') {
    const contents = bytes.subarray(BYTE_ARRAY_LENGTH_AT + 4);
    const isWhole = startsWith(bytes, [...bigEndian(contents.length)], BYTE_ARRAY_LENGTH_AT);
    return startsWith(bytes, STREAM_HEADER) && isWhole ? { bytes: contents } : undefined;
  }
  if (name === 'json-string') {
    const text = bytes.toString();
    return /^\s*"/.test(text) && /"\s*$/.test(text)
      ? { bytes: Buffer.from(JSON.parse(text.trim()) as string) }
      : undefined;
  }
  for (const layer of LAYERS) {
    const peeled = layer(bytes, MAX_BYTES);
    if (peeled?.name === name && !peeled.stop) return peeled;
  }
  return undefined;
}

/** The oldest Node that we run on has no zstd, and a frame may hold its blocks as they are. */
function zstd(contents: Buffer, _: Buffer, writer: string | undefined, note: Note): Buffer[] {
  note(
    t('The value is saved as valid zstd, but uncompressed. It stays larger until your application writes it again.'),
  );
  const blockOf = (chunk: Buffer, isLast: boolean): Buffer[] => [littleEndian(chunk.length * 8 + +isLast, 3), chunk];
  return [
    ...(writer ? [bigEndian(contents.length)] : []),
    Buffer.of(...ZSTD_MAGIC, ZSTD_FLAGS, ...littleEndian(contents.length)),
    ...(contents.length > 0 ? [inChunks(contents, ZSTD_BLOCK_BYTES, blockOf)] : blockOf(contents, true)),
  ];
}

/** With the alphabet, the padding and the lines that the old text has. */
function base64(contents: Buffer, old: Buffer, _: string | undefined, note: Note): Buffer[] {
  const whole = old.toString('latin1');
  const before = whole.trimEnd();
  let text = contents.toString('base64');
  if (/[_-]/.test(before)) text = text.replaceAll('+', '-').replaceAll('/', '_');
  else if (!/[+/]/.test(before) && /[+/]/.test(text)) {
    note(
      t(
        'The old value does not show whether it is standard or URL-safe Base64. The new one has + or /, which a URL-safe decoder rejects.',
      ),
    );
  }
  if (before.replace(/\s/g, '').length % 4 !== 0) text = text.replace(/=+$/, '');
  const lineEnd = /\r?\n/.exec(before);
  if (lineEnd) text = text.match(new RegExp(`.{1,${lineEnd.index}}`, 'g'))!.join(lineEnd[0]);
  return [Buffer.from(text + whole.slice(before.length))];
}
