import type { Position, SourceLocation } from '../../model/source';
import type { Span, Unit } from './ir';

/** A stretch of one parsed file. */
export interface Site {
  unit: Unit;
  span: Span;
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (const lineBreak of text.matchAll(/\r\n?|\n/g)) starts.push(lineBreak.index + lineBreak[0].length);
  return starts;
}

export function positionAt({ lineStarts }: Pick<Unit, 'lineStarts'>, offset: number): Position {
  let [low, high] = [0, lineStarts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (lineStarts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low, character: offset - lineStarts[low]! };
}

export function locate({ unit, span }: Site): SourceLocation {
  return { file: unit.file, range: { start: positionAt(unit, span.start), end: positionAt(unit, span.end) } };
}

export function textAt({ unit, span }: Site): string {
  return unit.text.slice(span.start, span.end);
}

/** A string that is equal for equal places. */
export function locationKey({ file, range: { start, end } }: SourceLocation): string {
  return `${file}:${start.line}:${start.character}-${end.line}:${end.character}`;
}

export function compareLocations(a: SourceLocation, b: SourceLocation): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character;
}
