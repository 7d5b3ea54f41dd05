import { say } from '../faults/fault';
import { LIMIT_EXCEEDED } from '../faults/limit-exceeded';
import { NOT_DECODED } from '../faults/not-decoded';
import { t } from '../language/messages';
import { asBuffer } from '../util/bytes';
import type { CodeFacts, Decoded } from '../model/decoded';
import { messageOf } from '../util/errors';
import { chainLabel, formatLabel, type Format } from '../model/formats';
import type { BytesNode, ValueNode } from '../model/value';
import { byteSize } from '../wording/quantities';
import type { Reading } from './format-reader';
import { bitmap } from './formats/bitmap';
import { undecoded, unrecognized } from './formats/bytes';
import { innerValue } from './layers/inner-value';
import { isUnmistakable, type Layer, type Peeled } from './layers/layer';
import { MAX_BYTES, MAX_LAYERS, MAX_TEXT } from './limits';
import { bytesOf, spanning, walk } from './nodes';
import { detectMarked, detectUnmarked, LAYERS, PADDINGS, readerOf } from './registry';
import { isRefusal, refused, decodedFrom, wrapped } from './results';
import { Stop } from './stop';

export interface DecodeOptions {
  /** The user's choice, in place of detection. Layers are still peeled, unless it is `bytes` or `bitmap`. */
  format?: Format;
  /** Kryo, Fory and Protostuff store values without their names or types, so they need the source's classes. */
  classes?: CodeFacts;
  /** Lowers the allowance for bytes after decompression. All the layers and embedded streams of the value share it. */
  maxExpandedBytes?: number;
}

/** The streams inside one value's byte arrays are decoded until they have this many bytes together. */
const EMBEDDED_BYTES = 4 * 1024 * 1024;

/** Reads stored bytes. It never throws: the result says what was read, and where and why reading stopped. */
export function decode(input: Uint8Array, options: DecodeOptions = {}): Decoded {
  const { format, classes, maxExpandedBytes = MAX_BYTES } = options;
  const bytes = asBuffer(input);
  if (bytes.length > MAX_BYTES) {
    return refused(bytes, say(LIMIT_EXCEEDED, 'size', { limit: byteSize(MAX_BYTES) }));
  }
  try {
    const decoding = new Decoding(classes, Math.floor(Math.max(0, Math.min(maxExpandedBytes, MAX_BYTES))));
    return format ? decoding.decodeAs(format, bytes) : decoding.decode(bytes, 0);
  } catch (error) {
    const stop = Stop.at(0, say(NOT_DECODED, 'decoderFailed', { detail: messageOf(error).replace(/\.$/, '') }));
    return decodedFrom(undecoded(bytes, stop), bytes);
  }
}

/** One call's work, and the allowances that its layers share. */
class Decoding {
  private room: number;
  /** A value inside a value is read while the text of the outer one is still held. */
  private textRoom = MAX_TEXT;
  private embeddedRoom = EMBEDDED_BYTES;

  constructor(
    private readonly classes: CodeFacts | undefined,
    private readonly limit: number,
  ) {
    this.room = limit;
  }

  decode(bytes: Buffer, depth: number): Decoded {
    if (bytes.length > MAX_TEXT) return refused(bytes, say(LIMIT_EXCEEDED, 'memory', { limit: byteSize(MAX_TEXT) }));
    const marked = detectMarked(bytes);
    const peeled = marked ? undefined : this.peelAny(LAYERS, bytes, depth);
    if (peeled) return peeled;
    const reading = marked ?? detectUnmarked(bytes, this.classes);
    if (!reading) return this.peelAny(PADDINGS, bytes, depth) ?? decodedFrom(lastResort(bytes, depth), bytes);
    const unwrapped = this.unwrap(reading, bytes, depth);
    if (unwrapped) return unwrapped;
    for (const stream of reading.streams ?? []) this.embed(stream, depth);
    return decodedFrom(reading, bytes);
  }

  decodeAs(format: Format, bytes: Buffer): Decoded {
    const reader = readerOf(format);
    const readAs = (content: Buffer): Decoded => {
      const reading = reader.read(content, this.classes);
      return decodedFrom(
        { ...reading, evidence: t('{format} was chosen in place of detection.', { format: formatLabel(format) }) },
        content,
      );
    };
    if (format === 'bytes' || format === 'bitmap') return readAs(bytes);
    const detected = this.decode(bytes, 0);
    // What a limit kept us from reading must not be called malformed.
    if (reader.formats.includes(detected.format) || (detected.format === 'bytes' && isRefusal(detected))) {
      return detected;
    }
    const outer = readAs(bytes);
    const isReadable = outer.complete && !outer.charset;
    if (isReadable) return outer;
    const { layers, layerWriters, layerSteps } = detected;
    if (layers.length > 0) return { ...readAs(asBuffer(detected.bytes)), layers, layerWriters, layerSteps };
    // Around contents with no magic number, some layers are not believed until now.
    for (const layer of LAYERS) {
      const peeled = layer(bytes, this.room);
      const inner = peeled && !peeled.stop ? wrapped(peeled, readAs(peeled.bytes)) : undefined;
      if (inner?.complete) return inner;
    }
    return outer;
  }

  private unwrap(reading: Reading, bytes: Buffer, depth: number): Decoded | undefined {
    const inner = 2 * bytes.length <= this.textRoom ? innerValue(reading) : undefined;
    if (!inner) return undefined;
    this.textRoom -= bytes.length;
    const unwrapped = this.decodeUnder(inner, bytes, depth);
    this.textRoom += bytes.length;
    return unwrapped;
  }

  private peelAny(layers: readonly Layer[], bytes: Buffer, depth: number): Decoded | undefined {
    for (const layer of layers) {
      const peeled = layer(bytes, this.room);
      const decoded = peeled && this.decodeUnder(peeled, bytes, depth);
      if (decoded) return decoded;
    }
    return undefined;
  }

  private decodeUnder(peeled: Peeled, outer: Buffer, depth: number): Decoded | undefined {
    const { bytes, confirmedBy } = peeled;
    if (depth >= MAX_LAYERS) {
      const tooMany = refused(outer, say(LIMIT_EXCEEDED, 'layers', { limit: MAX_LAYERS }));
      if (!confirmedBy || depth > MAX_LAYERS) return tooMany;
      // One look further tells another layer from text that only resembles one.
      const below = this.decode(bytes, depth + 1);
      return confirmedBy(below) || isRefusal(below) ? tooMany : undefined;
    }
    const unread = this.whyUnread(peeled);
    if (unread) {
      const stored = decodedFrom(undecoded(outer, unread), outer);
      return confirmedBy ? undefined : wrapped({ ...peeled, stop: undefined }, stored);
    }
    this.room -= Math.max(0, bytes.length - outer.length);
    const inner = this.decode(bytes, depth + 1);
    return !confirmedBy || confirmedBy(inner) || isRefusal(inner) ? wrapped(peeled, inner) : undefined;
  }

  /** Why there is nothing under a layer that can be read, if there is not. */
  private whyUnread({ name, bytes, stop }: Peeled): Stop | undefined {
    const past = (message: 'expandedSize' | 'expandedMemory', limit: number): Stop =>
      Stop.at(0, say(LIMIT_EXCEEDED, message, { layer: name ?? 'inner', limit: byteSize(limit) }));
    if (stop?.rule === 'limit-exceeded') return past('expandedSize', this.limit);
    if (bytes.length > MAX_TEXT) return past('expandedMemory', MAX_TEXT);
    return stop && bytes.length === 0 ? Stop.at(0, stop) : undefined;
  }

  private embed(node: BytesNode, depth: number): void {
    if (node.to - node.from > this.embeddedRoom || depth >= MAX_LAYERS) return;
    const { room } = this;
    this.embeddedRoom -= node.to - node.from;
    const allowed = (this.room = Math.min(room, this.embeddedRoom));
    const inner = this.decode(bytesOf(node), depth + 1);
    const used = allowed - this.room;
    this.embeddedRoom = isRefusal(inner) ? 0 : this.embeddedRoom - used;
    this.room = room - used;
    if (!isUnmistakable(inner) || isRefusal(inner)) return;
    node.embedded = { label: chainLabel(inner), node: takingSpan(inner.value, node) };
  }
}

/** SETBIT works on the stored bytes, so there is no bitmap under a layer. */
function lastResort(bytes: Buffer, depth: number): Reading {
  return (depth === 0 ? bitmap.detect(bytes) : undefined) ?? unrecognized(bytes);
}

/** The offsets of an embedded value mean nothing in the outer bytes. */
function takingSpan(root: ValueNode, holder: BytesNode): ValueNode {
  walk(root, (node) => {
    spanning(node, holder);
    if (node.kind === 'bytes' && node.embedded) takingSpan(node.embedded.node, holder);
    if (node.kind !== 'packed') return;
    const { elementAt } = node;
    node.elementAt = (index) => spanning(elementAt(index), holder);
  });
  return root;
}
