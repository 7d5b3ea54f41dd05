import type { Finding } from './findings';

/** Counted from 0, in UTF-16 code units, as the Language Server Protocol does. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface SourceLocation {
  /** An absolute path. */
  file: string;
  range: Range;
}

export interface SourceEdit extends SourceLocation {
  newText: string;
}

export interface Fix {
  title: string;
  edits: SourceEdit[];
  /** What the user must know once it is applied, such as that stored data keeps its old format. */
  note?: string;
}

export interface SourceFinding extends Finding {
  fix: string;
  location: SourceLocation;
  /** The id of the definition that the finding is about, if it is about one. */
  definition?: string;
  /** The ids of all definitions and implicit beans that have a part in it. */
  involves: string[];
  /** Its places, if they are injections. */
  injections?: SourceLocation[];
  related: { location: SourceLocation; message: string }[];
  fixes: Fix[];
}

export interface SilencedFinding extends SourceFinding {
  /** The comment that silences it. Absent where its rule is switched off. */
  comment?: SourceLocation;
}

/** Something in the source that is addressed to this tool and has no effect, such as a misspelt rule id. */
export interface SourceNotice {
  location: SourceLocation;
  message: string;
}
