import type { ClassShape } from './class-shapes';
import type { DefinitionKind } from './definitions';
import type { Finding } from './findings';
import type { SourceClass } from './java-types';
import type { Fix, SourceLocation } from './source';

// What comes of comparing stored data with source code.

/** What the workspace knows about the classes that some data names. */
export interface ClassReport {
  /** Those that it declares, with the classes that their fields and superclasses lead to. */
  classes: SourceClass[];
  shapes: [name: string, shape: ClassShape][];
  absent: {
    name: string;
    /** The name lies in one of the workspace's packages, so no library can be expected to bring it. */
    inOwnPackage: boolean;
    /** Classes with the same simple name. */
    namesakes: SourceClass[];
  }[];
}

/** A finding about stored data, which may point into the source. */
export interface DataFinding extends Finding {
  /** Tells one fault from another of the same rule: the class or the reader concerned. */
  subject?: string;
  location?: SourceLocation;
  fix?: Fix;
}

export interface ReadOutcome {
  result:
    | 'value'
    | 'null'
    /** The key or field is spelt in a way that this reader does not look for. */
    | 'not-found'
    /** Maps in place of objects. */
    | 'untyped'
    | 'garbled'
    /** An object that lacks part of what was stored. */
    | 'lossy'
    | 'throws'
    | 'unknown';
  /** What happens, as a sentence whose subject is the reader: "returns a User." */
  message: string;
  /** The binary name of the class that comes back. */
  type?: string;
  /** The simple name of the innermost exception. */
  exception?: string;
  /** Where the cause is a change to a class rather than the choice of serializer: that rule. */
  rule?: string;
}

/** A template, cache or session store, and what it makes of one key. */
export interface ReaderVerdict {
  /** Of the definition or implicit bean. */
  id: string;
  name: string;
  kind: DefinitionKind;
  /** Absent for Spring Boot's own beans. */
  location?: SourceLocation;
  /** The key is one of its own. For any other, the outcome is only what would happen. */
  claimed: boolean;
  /** The calls whose key pattern matches, reads first. */
  uses: { operation: string; pattern: string; location: SourceLocation }[];
  outcome: ReadOutcome;
  /** The code reads this key, and the read goes wrong. */
  mismatch: boolean;
}

export interface Diagnosis {
  readers: ReaderVerdict[];
  findings: DataFinding[];
}

/** What makes two findings on different keys the same fault. */
export function faultOf({ rule, subject }: DataFinding): string {
  return subject === undefined ? rule : `${rule} ${subject}`;
}
