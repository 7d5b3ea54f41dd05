import type { SourceLocation } from '../model/source';

/** Turns an absolute path into the one to print. */
export type ShowPath = (file: string) => string;

/** A location as reports give it. */
export interface PrintedPlace {
  file: string;
  /** Counted from 1. */
  line: number;
}

export function printedPlace({ file, range }: SourceLocation, showPath: ShowPath): PrintedPlace {
  return { file: showPath(file), line: range.start.line + 1 };
}

export function placeText({ file, line }: PrintedPlace): string {
  return `${file}:${line}`;
}
