import type { ClassLookup } from './class-description';
import type { ByteFinding } from './findings';
import type { Format, JsonDialect, SourceFormat } from './formats';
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

/** What the source code says about a value, for the formats that store too little to be read without it. */
export interface CodeFacts extends ClassLookup {
  /** The classes that the code takes the key's values for. */
  expected?: readonly string[];
  /** The format in which the code reads or writes them. */
  format?: SourceFormat;
  /** The names of all the classes that the workspace declares. Empty if they are not known. */
  everyClass?(): readonly string[];
}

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
  /** What a client in another language must do about each layer, outermost first. */
  layerSteps: string[];
  /** What such a client must do about class hints, quotes and the like. */
  hints?: string;
  /** What only the format's reader can tell. `notesOn` gives these and the others. */
  notes?: ValueNote[];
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
  kind: 'hint' | 'inferred' | 'header' | 'all-zero' | 'base64' | 'java-text';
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
