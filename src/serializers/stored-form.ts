import { t } from '../language/messages';
import type { Decoded, StoredClass } from '../model/decoded';
import { formatLabel, type Format, type JsonDialect } from '../model/formats';
import type { JavaValue } from '../model/java-value';

/** What is in Redis, or would be there after a write. */
export interface StoredForm {
  format: Format;
  dialect?: JsonDialect;
  /** The wrappings around `format`, outermost first. */
  layers: readonly string[];
  /** As Redis holds them. If the model wrote a binary format, they are only the first few. */
  bytes: Uint8Array;
  /** `truncated`: the bytes end early. `unread`: we could not decode all of them. */
  state: 'whole' | 'truncated' | 'unread';
  /** The class of the root, if the bytes name one. */
  type?: string;
  /** The classes that the bytes name. */
  classes: readonly StoredClass[];
  /** What the model wrote in a binary format. Only the library that wrote it knows how its fields are named. */
  contents?: JavaValue;
  /** The name of the hash field that holds it. */
  field?: string;
  /** The class of the library's envelope, if the model wrote one. */
  envelope?: string;
  /** Present if the bytes were read from Redis. */
  decoded?: Decoded;
}

export function storedFormOf(bytes: Uint8Array, decoded: Decoded): StoredForm {
  const { format, dialect, layers, type, classes, complete, findings } = decoded;
  // A bitmap is only our name for bytes that fit no format.
  if (format === 'bitmap') return { format: 'bytes', layers, bytes, state: 'unread', classes, decoded };
  const isTruncated = findings.some(({ rule }) => rule === 'truncated');
  const state = isTruncated ? 'truncated' : complete ? 'whole' : 'unread';
  return { format, dialect, layers, bytes, state, type, classes, decoded };
}

/** Text that the model wrote. */
export function storedText(text: string, format: Format, dialect?: JsonDialect): StoredForm {
  return { format, dialect, layers: [], bytes: new TextEncoder().encode(text), state: 'whole', classes: [] };
}

/** The format with its layers, as `gzip + JDK`. */
export function storedLabel({ layers, format }: Pick<StoredForm, 'layers' | 'format'>): string {
  return [...layers, format === 'string' ? t('plain text') : formatLabel(format)].join(' + ');
}
