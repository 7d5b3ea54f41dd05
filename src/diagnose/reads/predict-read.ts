import type { Encoding } from '../../model/definitions';
import type { ReadOutcome } from '../../model/diagnosis';
import { formatLabel } from '../../model/formats';
import type { ClassCatalog } from '../class-catalog';
import { fastjsonRead } from './fastjson-read';
import { jacksonRead } from './jackson-read';
import { jdkRead } from './jdk-read';
import { returns, storedLabel, unknown, type StoredValue } from './outcomes';
import { textRead } from './text-read';

/** What a serializer's `deserialize` does with stored bytes. test/spring/matrix is the judge. */
export function predictRead(stored: StoredValue, encoding: Encoding, catalog: ClassCatalog): ReadOutcome {
  const { format, json, serializer } = encoding;
  const { decoded, bytes } = stored;
  if (format === 'unknown') return unknown('we cannot tell which serializer it has.');
  if (format === 'bytes') return returns('byte[]');
  const comparison = (): string => `It writes ${formatLabel(format)}, and this is ${storedLabel(decoded)}.`;
  if (encoding.custom || encoding.wrapped || format === 'other') {
    return unknown(`how ${serializer ?? 'its serializer'} reads is its own affair. ${comparison()}`);
  }

  if (format === 'string') return textRead(stored, encoding);
  if (bytes.length === 0) return { result: 'null', message: 'returns null: the value is empty.' };
  if (format === 'jdk') return jdkRead(stored, catalog);
  if (json?.library === 'fastjson') return fastjsonRead(stored, json, catalog);
  if (json?.ownReader) return unknown(`how ${serializer} reads is not modelled. ${comparison()}`);
  if (json?.library === 'jackson2' || json?.library === 'jackson3') return jacksonRead(stored, encoding, json, catalog);
  if (format === decoded.format && decoded.layers.length === 0) return returns(decoded.type);
  return unknown(`how it reads other formats is not modelled. ${comparison()}`);
}
