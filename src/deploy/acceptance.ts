// A comment accepts a change only in the version that adds the comment. Otherwise it would hide the next change too.
import { readDirective } from '../analyze/ignores/directive';
import { commentSilencing } from '../analyze/ignores/ignore-comments';
import { siteAt } from '../analyze/fixes/edits';
import { faultsFoundIn } from '../faults';
import type { SourceLocation } from '../model/source';
import { linesOf, type Versions } from './changed-lines';

export function acceptingComment(
  rule: string,
  location: SourceLocation,
  versions: Versions,
): SourceLocation | undefined {
  const [was, is] = linesOf(location.file, versions).map((lines) => lines.map((line) => line.trimEnd()));
  const site = /\.(?:java|kt)$/.test(location.file) ? siteAt(location, versions.after) : undefined;
  const comment = site ? commentSilencing(rule, site) : commentInBuild(rule, location, is!);
  if (!comment) return undefined;
  const { line, character } = comment.range.start;
  const text = is![line]!.slice(character).trim();
  const count = (lines: string[]): number => lines.filter((one) => one.includes(text)).length;
  return count(is!) > count(was!) ? comment : undefined;
}

/** In a build or settings file, it stands on the line or on the one above. */
function commentInBuild(rule: string, { file, range }: SourceLocation, lines: string[]): SourceLocation | undefined {
  const ids = faultsFoundIn('deploy').map(({ id }) => id);
  const line = [range.start.line, range.start.line - 1].find((one) =>
    readDirective(lines[one] ?? '', ids)?.rules?.includes(rule),
  );
  if (line === undefined) return undefined;
  const character = Math.max(0, lines[line]!.search(/<!--|\/\/|#/));
  return { file, range: { start: { line, character }, end: { line, character: lines[line]!.length } } };
}
