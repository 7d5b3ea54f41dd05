import type { ByteFinding } from './findings';
import type { Format, JsonDialect } from './formats';
import type { ValueNode } from './value';

export interface StoredClass {
  name: string;
  /** A signed decimal, as Java source would declare it. */
  serialVersionUid?: string;
  /** JDK streams: the class's own stored fields. Types are spelt as `erasedName` spells them. */
  fields?: readonly { name: string; type: string }[];
  /** JDK streams: the nearest serializable superclass. */
  superclass?: string;
  /** The constants of an enum that the value holds. */
  constants?: readonly string[];
}

/** A guess is the likeliest reading of bytes that chance could also produce. No warning rests on one. */
export type Confidence = 'sure' | 'guess';

export interface Decoded {
  /** The innermost format. */
  format: Format;
  confidence: Confidence;
  dialect?: JsonDialect;
  /** Another dialect that writes the very same bytes, as Jackson's two commonest do for a list of strings. */
  alsoDialect?: JsonDialect;
  /** The character set of text that is not UTF-8. */
  charset?: string;
  /** The wrappings that were peeled, outermost first, as `['base64', 'gzip']`. */
  layers: string[];
  /** The Redisson classes that frame those layers in the way found, as `['LZ4Codec']`. */
  layerWriters: string[];
  /** Why this format was chosen, as a sentence. */
  evidence: string;
  /** The root's Java class, if it has one. */
  type?: string;
  classes: StoredClass[];
  value: ValueNode;
  /** The stream as written, class descriptors included, where that differs from `value`. Built on demand. */
  raw?: () => ValueNode;
  /** What is left under the layers. Spans and offsets point into these bytes. */
  bytes: Uint8Array;
  complete: boolean;
  /** Where and why reading stopped; present exactly when `complete` is false. */
  stop?: { offset: number; reason: string };
  findings: ByteFinding[];
}

/** Something that the decoded value does not show, or shows as more certain than it is. */
export interface ValueNote {
  /** `hint`: a class hint that is folded away. `inferred`: a name that comes from the source, and is not stored. */
  kind: 'hint' | 'inferred' | 'header' | 'all-zero';
  message: string;
  path?: string;
  /** The class at `path`. */
  type?: string;
  /** With `hint`: the JSON at `path` as it is stored, or its beginning. */
  stored?: string;
  /** An inferred enum constant, and the position that is stored for it. */
  name?: string;
  position?: number;
  /** Inferred field names, by position. */
  fields?: string[];
}

export interface DecodedKey {
  /** For display and matching only: commands are sent with the bytes. */
  name: string;
  format: Format;
}
