import type { ClassShapes } from '../model/class-shapes';
import type { Decoded } from '../model/decoded';
import type { Format } from '../model/formats';
import { asBuffer } from './cursor';
import { rawBytes, unrecognized } from './formats/bytes';
import { text } from './formats/text';
import { jdk } from './jdk/jdk';
import { json } from './json/json';

export interface DecodeOptions {
  /** The user's choice, in place of detection. Layers are still peeled. */
  format?: Format;
  shapes?: ClassShapes;
}

export function decode(input: Uint8Array, options: DecodeOptions = {}): Decoded {
  const bytes = asBuffer(input);
  const forced = [jdk, json, text, rawBytes].find((reader) => reader.formats.some((name) => name === options.format));
  const { stop, ...reading } =
    forced?.read(bytes) ?? jdk.detect(bytes) ?? json.detect(bytes) ?? text.detect(bytes) ?? unrecognized(bytes);
  return {
    ...reading,
    layers: [],
    layerWriters: [],
    type: reading.value.type,
    classes: reading.classes ?? [],
    bytes,
    complete: !stop,
    stop: stop && { offset: stop.offset, reason: stop.message },
    findings: stop ? [stop.toFinding()] : [],
  };
}
