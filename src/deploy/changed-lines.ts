// Finds the line to show for a change that is not in a stored class.
import type { Project } from '../analyze/project/project';
import type { SourceLocation } from '../model/source';

/** A dependency's name may stand this many lines from its version. */
const NEARBY_LINES = 3;

export interface Versions {
  before: Project;
  after: Project;
  /** The files whose texts differ, or that only one version has. */
  changedFiles: readonly string[];
}

interface ChangedLine extends SourceLocation {
  /** The line, with those around it. */
  context: string;
}

/** A file's lines in the old version, and in the new. */
export function linesOf(file: string, { before, after }: Versions): string[][] {
  return [before, after].map(({ sources }) => (sources.text(file) ?? '').split(/\r\n?|\n/));
}

/** The lines of the new text that the old one lacks, and the lines that follow a deleted one. */
export function changedLines(file: string, versions: Versions): ChangedLine[] {
  const [was, is] = linesOf(file, versions);
  const [had, has] = [was!, is!].map((lines) => new Set(lines.map((line) => line.trim())));
  const added = is!.flatMap((line, number) => (had!.has(line.trim()) ? [] : number));
  const firstGone = added.length > 0 ? -1 : was!.findIndex((line) => !has!.has(line.trim()));
  return (firstGone >= 0 && versions.after.sources.text(file) ? [Math.min(firstGone, is!.length - 1)] : added)
    .filter((line) => !/^\s*(?:$|import |\/\/|\/?\*|#|<!--)/.test(is![line]!) || firstGone >= 0)
    .map((line) => ({
      file,
      range: {
        start: { line, character: Math.max(0, is![line]!.search(/\S/)) },
        end: { line, character: is![line]!.trimEnd().length },
      },
      context: is!.slice(Math.max(0, line - NEARBY_LINES), line + 1).join('\n'),
    }));
}

/** The changed line that is nearest to a place, in its file. */
export function changedLineNear(place: SourceLocation | undefined, versions: Versions): SourceLocation | undefined {
  if (!place || !versions.changedFiles.includes(place.file)) return undefined;
  const distance = ({ range }: SourceLocation): number => Math.abs(range.start.line - place.range.start.line);
  return bare(changedLines(place.file, versions).sort((a, b) => distance(a) - distance(b))[0]);
}

/** The changed line, among some files, that fits the first of the patterns that any fits. */
export function changedLineWith(
  patterns: readonly RegExp[],
  files: readonly string[],
  versions: Versions,
): SourceLocation | undefined {
  const lines = files.flatMap((file) => changedLines(file, versions));
  const lastLine = ({ context }: ChangedLine): string => context.slice(context.lastIndexOf('\n') + 1);
  const fitting = patterns.flatMap((pattern) => [
    ...lines.filter((line) => pattern.test(lastLine(line))),
    ...lines.filter(({ context }) => pattern.test(context)),
  ]);
  return bare(fitting[0]);
}

function bare(line: ChangedLine | undefined): SourceLocation | undefined {
  return line && { file: line.file, range: line.range };
}
