import { faultsFoundIn } from '../../faults';
import type { SourceLocation, SourceNotice } from '../../model/source';
import { oncePer } from '../once-per';
import { RULES } from '../rules';
import type { Unit } from '../syntax/ir';
import { locate, positionAt, type Site } from '../syntax/locations';
import { IGNORE_MARKER, readDirective, type Directive } from './directive';
import { lastLineReached, MAX_REACH } from './reach';

interface IgnoreComment extends Directive {
  site: Site;
}

/** The place of the comment that silences a rule at a site. */
export function commentSilencing(rule: string, { unit, span }: Site): SourceLocation | undefined {
  const byLine = commentsByLine(unit);
  if (byLine.size === 0) return undefined;
  const { line } = positionAt(unit, span.start);
  for (let above = line; above >= line - MAX_REACH; above--) {
    const comment = byLine.get(above)?.get(rule);
    if (comment && line <= reachOf(comment)) return locate(comment.site);
  }
  return undefined;
}

/** The words in a file's comments that do not do what they were meant to. */
export function commentNotices(unit: Unit): SourceNotice[] {
  return commentsIn(unit).flatMap(({ site: { span }, slips }) =>
    slips.map(({ start, end, message }) => ({
      location: locate({ unit, span: { start: span.start + start, end: span.start + end } }),
      message,
    })),
  );
}

const commentsIn = oncePer((unit: Unit): IgnoreComment[] => {
  if (!unit.text.includes(IGNORE_MARKER)) return [];
  const ruleIds = [...RULES, ...faultsFoundIn('deploy')].map(({ id }) => id);
  return unit.comments.flatMap((span) => {
    const directive = readDirective(unit.text.slice(span.start, span.end), ruleIds);
    return directive ? { ...directive, site: { unit, span } } : [];
  });
});

/** A comment is filed under its first line and its last, the two that it can share with code. */
const commentsByLine = oncePer((unit: Unit) => {
  const byLine = new Map<number, Map<string, IgnoreComment>>();
  for (const comment of commentsIn(unit)) {
    const { start, end } = locate(comment.site).range;
    for (const { line } of [start, end]) {
      const byRule = byLine.get(line) ?? new Map<string, IgnoreComment>();
      for (const rule of comment.rules ?? RULES.map(({ id }) => id)) byRule.set(rule, comment);
      byLine.set(line, byRule);
    }
  }
  return byLine;
});

const reachOf = oncePer(({ site }: IgnoreComment): number => lastLineReached(site.unit, locate(site).range.end.line));
