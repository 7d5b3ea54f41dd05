import type { ClassDescription } from './class-description';
import type { DefinitionKind } from './definitions';
import { isProblem, type Finding } from './findings';
import type { Fix, SourceLocation } from './source';

// What comes of comparing stored data with source code.

/** What the workspace knows about the classes that some data names. */
export interface ClassReport {
  /** Those that it declares, with the classes that their members and supertypes lead to. Modules may share a name. */
  classes: ClassDescription[];
  /** Those that only a jar or an output folder has, each version with the folders of the modules that load it. */
  compiled?: { described: ClassDescription; modules: string[] }[];
  /** The concrete classes below each interface or abstract class that a value can be declared as. */
  implementations: [name: string, below: string[]][];
  absent: {
    name: string;
    /** The name lies in one of the workspace's packages, so no library can be expected to bring it. */
    inOwnPackage: boolean;
    /** The folders of the modules that have that package. */
    packageModules?: string[];
    /** Classes with the same simple name. */
    namesakes: ClassDescription[];
    /** The modules whose class path is whole, and lacks it. `hasPackage`: a jar of theirs has its package. */
    lacking?: { module: string; hasPackage: boolean }[];
  }[];
  /** Each module's folder, with the folders of all the modules that it can load classes from. */
  modules?: [folder: string, reaches: string[]][];
  /** The answer to `EVERY_CLASS`. `classes` describes them. */
  everyClass?: string[];
}

/** In place of a name, it asks about all the classes that the workspace declares. */
export const EVERY_CLASS = '*';

/** A finding about stored data, which may point into the source. */
export interface DataFinding extends Finding {
  /** Tells one fault from another of the same rule: the class or the reader concerned. */
  subject?: string;
  /** Tells apart the faults of one rule and subject, such as two stored UIDs. It is not for display. */
  cause?: string;
  location?: SourceLocation;
  quickFix?: Fix;
  /** The id of the template, cache or session store whose read shows it. */
  reader?: string;
  /** Where in the value it is, as `$.lines[0].price`. */
  path?: string;
  /** The JSON at `path` as it is stored, class hint included. */
  stored?: string;
  /** The code would store the same value again, so deleting it mends nothing. */
  isCodeAtFault?: boolean;
  /** The rule under which the first release reported it. `repair delete --rule` still takes it by that name. */
  formerRule?: string;
  /** A reader looks for another spelling of the name. That says nothing against the value. */
  isMissed?: boolean;
  /** These names are serialized, and a rename mends it. */
  misnamed?: 'keys' | 'fields';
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
  /** The id of the fault. */
  rule?: string;
  /** Where in the value the read goes wrong. */
  path?: string;
  /** What to do, as whole sentences. */
  fix?: string;
  /** With `not-found`: the name that is missed. With a twin, the reader gets that key in place of this one. */
  missed?: 'key' | 'key-with-twin' | 'field';
}

/** A template, cache or session store, and what it makes of one key. */
export interface ReaderVerdict {
  /** Of the definition or implicit bean. */
  id: string;
  name: string;
  kind: DefinitionKind;
  kindLabel?: string;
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

/** Whether the code can read a value or a key. What no code is known to read is unjudged. */
export type Readability = { result: 'readable' | 'unreadable' } | { result: 'unjudged'; reason: string };

export interface Diagnosis {
  readers: ReaderVerdict[];
  findings: DataFinding[];
}

/** An `info` says that the read works, and a key that one reader misses may be another's healthy data. */
export function justifiesDeleting(finding: DataFinding): boolean {
  return isProblem(finding) && !finding.isMissed && !finding.isCodeAtFault;
}

/** What makes two findings on different keys the same fault. */
export function faultOf({ rule, subject, cause }: DataFinding): string {
  return `${rule}${subject === undefined ? '' : ` ${subject}`}${cause === undefined ? '' : ` (${cause})`}`;
}
