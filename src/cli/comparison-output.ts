// What `check --against` adds to the output.
import { sentences, t } from '../language/messages';
import type { Change, Comparison, NotCompared } from '../model/changes';
import type { Analysis } from '../model/definitions';
import { isProblem } from '../model/findings';
import type { SourceLocation } from '../model/source';
import { markdownText } from '../wording/markdown';
import { placeText, printedPlace, type ShowPath } from '../wording/printed-place';
import { countOf, duration, plural } from '../wording/quantities';
import { printable, styled } from './output';

/** The JSON has them all. */
const MAX_LISTED = 10;
/** A comment on a pull request may have 65,536 characters. */
const MAX_IN_COMMENT = 30;

const OUTCOMES: Readonly<Record<Change['backward'], string>> = {
  fine: t('works'),
  lossy: t('loses data'),
  misses: t('does not find the key'),
  throws: t('throws an exception'),
  unknown: t('not known'),
};

export function comparisonJson({ against, changes, compared, notCompared }: Comparison, showPath: ShowPath): object {
  const place = (location: SourceLocation): object => printedPlace(location, showPath);
  return {
    against,
    changes: changes.map(
      ({ key, kind, type, location, backward, forward, exception, ttl, acceptedBy, ...finding }) => ({
        key,
        kind,
        type: type ?? null,
        ...place(location),
        backward,
        forward,
        exception,
        ttlSeconds: ttl && ttl / 1000,
        rule: finding.rule,
        severity: finding.severity,
        message: finding.message,
        fix: finding.fix,
        acceptedBy: acceptedBy && place(acceptedBy),
      }),
    ),
    compared,
    notCompared: notCompared.map(({ key, location, reason, isChanged }) => ({
      key,
      ...place(location),
      reason,
      changed: isChanged,
    })),
  };
}

export function* comparisonLines(comparison: Comparison, showPath: ShowPath): Generator<string> {
  const { notCompared } = comparison;
  yield printable(summaryOf(comparison));
  for (const one of notCompared.slice(0, MAX_LISTED)) {
    const line = printable(`    ${placeText(printedPlace(one.location, showPath))} ${one.key}: ${reasonOf(one)}`);
    yield one.isChanged ? line : styled('dim', line);
  }
  if (notCompared.length > MAX_LISTED) yield styled('dim', `    ${t('Use --json to see them all.')}`);
}

function reasonOf({ reason, isChanged }: NotCompared): string {
  return isChanged ? sentences(t('It has changed, so check it yourself.'), reason) : reason;
}

function fails(change: Change): boolean {
  return isProblem(change) && !change.acceptedBy;
}

function summaryOf({ against, changes, compared, notCompared }: Comparison): string {
  if (changes.length + compared + notCompared.length === 0) {
    return t('Against {against}, nothing was compared: no code that stores in Redis was found in both versions.', {
      against,
    });
  }
  const harmed = new Set(changes.filter(fails).map(({ key }) => key)).size;
  return sentences(
    harmed > 0
      ? t('Against {against}, the deploy breaks {patterns}.', { against, patterns: countOf(harmed, 'key pattern') })
      : t('Against {against}, no breaking change was found.', { against }),
    plural(compared, t('{count} key pattern was compared in full.'), t('{count} key patterns were compared in full.')),
    notCompared.length > 0 &&
      plural(
        notCompared.length,
        t('{count} was not compared, or only in part.'),
        t('{count} were not compared, or only in part.'),
      ),
  );
}

/** A comment for a pull request. */
export function* checkMarkdown({ comparison, findings, skipped }: Analysis, showPath: ShowPath): Generator<string> {
  const place = (location: SourceLocation): string => markdownText(placeText(printedPlace(location, showPath)));
  yield '## Redis Serialization Lens';
  if (comparison) yield `\n${markdownText(summaryOf(comparison))}`;
  if (comparison?.changes.length) {
    yield `\n${t('| Data | Type | New code reads old data | Old code reads new data | Old data expires after | Changed line |')}`;
    yield '| --- | --- | --- | --- | --- | --- |';
    for (const { key, type, backward, forward, ttl, location, acceptedBy } of comparison.changes.slice(
      0,
      MAX_IN_COMMENT,
    )) {
      const cells = [
        markdownText(key),
        type ? markdownText(type) : '',
        OUTCOMES[backward],
        OUTCOMES[forward],
        ttl ? duration(ttl) : t('not known'),
        acceptedBy ? t('{place} (accepted)', { place: place(location) }) : place(location),
      ];
      yield `| ${cells.join(' | ')} |`;
    }
  }
  const isChange = ({ rule }: { rule: string }): boolean => !!comparison?.changes.some((one) => one.rule === rule);
  const shown = [...findings.filter(isChange), ...findings.filter((one) => !isChange(one) && isProblem(one))];
  for (const { severity, rule, location, message, fix } of shown.slice(0, MAX_IN_COMMENT)) {
    yield `\n${t('{finding} at {place}', { finding: `**${severity}** \`${rule}\``, place: place(location) })}\n\n${markdownText(message)}`;
    yield `\n**${t('Fix:')}** ${markdownText(fix)}`;
  }
  if (shown.length > MAX_IN_COMMENT) {
    yield `\n${plural(shown.length - MAX_IN_COMMENT, t('{count} more finding is not shown.'), t('{count} more findings are not shown.'))}`;
  }
  if (!comparison && shown.length === 0) yield `\n${t('No problem was found.')}`;
  const unseen = [
    ...(comparison?.notCompared ?? []).map((one) =>
      t('{key} at {place}: {reason}', {
        key: markdownText(one.key),
        place: place(one.location),
        reason: markdownText(reasonOf(one)),
      }),
    ),
    ...skipped.map(({ file, reason }) =>
      t('{path} was skipped. {reason}', { path: markdownText(showPath(file)), reason: markdownText(reason) }),
    ),
  ];
  if (unseen.length === 0) return;
  yield `\n<details><summary>${t('Not checked in full: {count}', { count: unseen.length })}</summary>\n`;
  for (const line of unseen.slice(0, MAX_IN_COMMENT)) yield `- ${line}`;
  yield '\n</details>';
}
