import type { ByteFinding } from './findings';
import type { Format, JsonDialect } from './formats';
import type { ValueNode } from './value';

export interface StoredClass {
  name: string;
  /** A signed decimal, as Java source would declare it. */
  serialVersionUid?: string;
}

export interface Decoded {
  /** The innermost format. */
  format: Format;
  dialect?: JsonDialect;
  /** The wrappings that were peeled, outermost first, as `['base64', 'gzip']`. */
  layers: string[];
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

export interface DecodedKey {
  /** For display and matching only: commands are sent with the bytes. */
  name: string;
  format: Format;
}
