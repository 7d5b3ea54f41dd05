import { SLOT_NAMES, type Analysis, type Definition, type Slot } from '../model/definitions';
import { isProblem } from '../model/findings';
import { placeText, printedPlace, type ShowPath } from '../wording/printed-place';
import { countOf } from '../wording/quantities';
import { SLOT_LABELS, slotLabel } from '../wording/slot-labels';
import type { SourceLocation } from '../model/source';
import { comparisonJson, comparisonLines } from './comparison-output';
import { findingText, fixText, printable, styled } from './output';

export function checkJson(analysis: Analysis, showPath: ShowPath): object {
  const { definitions, injections, findings, silenced, notices, jarNotices = [], skipped } = analysis;
  const place = (location: SourceLocation): object => ({
    ...printedPlace(location, showPath),
    column: columnOf(location),
  });
  const slotJson = ({
    format,
    serializer,
    origin,
    dialect,
    prefixed,
    wrapped,
    reason,
    alternatives,
  }: Slot): object => ({
    format,
    serializer,
    origin,
    dialect,
    prefixed,
    wrapped,
    reason,
    alternatives: alternatives?.map(slotJson),
  });
  const slotsJson = (slots: Definition['slots']): object =>
    Object.fromEntries(SLOT_NAMES.map((name) => [name, slots[name] ? slotJson(slots[name]) : null]));
  return {
    templates: definitions.map(({ location, name, kind, type, slots, caches }) => ({
      ...place(location),
      name,
      kind,
      type,
      ...slotsJson(slots),
      caches: caches
        ?.filter((cache) => cache.name !== undefined)
        .map((cache) => ({ name: cache.name, ...slotsJson(cache.slots) })),
    })),
    injections: injections.map(({ location, bean, reason, applications }) => ({
      ...place(location),
      bean: bean?.name ?? null,
      library: bean?.library,
      reason,
      ...slotsJson(bean?.slots ?? {}),
      applications: applications?.map((one) => ({
        application: one.application,
        module: (one.module && showPath(one.module)) || '.',
        bean: one.bean?.name ?? null,
        library: one.bean?.library,
        reason: one.reason,
        ...slotsJson(one.bean?.slots ?? {}),
      })),
    })),
    findings: findings.map(({ rule, severity, message, fix, location, related }) => ({
      rule,
      severity,
      message,
      fix,
      ...place(location),
      related: related.map((one) => ({ ...place(one.location), message: one.message })),
    })),
    silenced: silenced.map(({ rule, severity, message, fix, location, comment }) => ({
      rule,
      severity,
      message,
      fix,
      ...place(location),
      comment: comment ? place(comment) : null,
    })),
    notices: notices.map(({ location, message }) => ({ ...place(location), message })),
    jarNotices: jarNotices.map((notice) => ({ ...notice, file: showPath(notice.file) })),
    skipped: skipped.map(({ file, reason }) => ({ file: showPath(file), reason })),
    complete: skipped.length === 0,
    ...(analysis.comparison && comparisonJson(analysis.comparison, showPath)),
  };
}

export function* checkLines(
  { definitions, implicitBeans, findings, silenced, skipped, comparison }: Analysis,
  showPath: ShowPath,
): Generator<string> {
  const place = (location: SourceLocation): string =>
    printable(`${placeText(printedPlace(location, showPath))}:${columnOf(location)}`);
  for (const { location, name, type, slots, caches = [] } of definitions) {
    const details = printable(`(${type}): ${slotsText(slots)}`);
    yield `${styled('dim', place(location))} ${styled('bold', printable(name))} ${details}`;
    for (const cache of caches) {
      if (cache.name !== undefined && slotsText(cache.slots) !== slotsText(slots)) {
        yield printable(`    cache ${cache.name}: ${slotsText(cache.slots)}`);
      }
    }
  }
  const inJars = implicitBeans.filter(({ library }) => library);
  for (const { library, name, type, slots } of inJars) {
    const details = printable(`(${type}): ${slotsText(slots)}`);
    yield `${styled('dim', printable(library!))} ${styled('bold', printable(name))} ${details}`;
  }
  if (definitions.length + inJars.length > 0) yield '';
  for (const finding of findings) {
    yield `${place(finding.location)} ${findingText(finding)}`;
    if (!isProblem(finding)) continue;
    for (const { location, message } of finding.related) {
      yield styled('dim', `    ${place(location)} ${printable(message)}`);
    }
    yield `    ${fixText(finding.fix)}`;
  }

  if (findings.length > 0) yield '';
  if (comparison) yield* comparisonLines(comparison, showPath);
  const hidden = silenced.filter(isProblem).length;
  const problems = countOf(findings.filter(isProblem).length, 'problem') + (hidden > 0 ? `, ${hidden} silenced` : '');
  const counts = `${countOf(definitions.length + inJars.length, 'definition')}, ${problems}.`;
  yield skipped.length === 0
    ? counts
    : `${counts} The check is incomplete: it skipped ${countOf(skipped.length, 'path')}.`;
}

function slotsText(slots: Definition['slots']): string {
  return SLOT_NAMES.flatMap((name) => (slots[name] ? `${SLOT_LABELS[name]} ${slotLabel(slots[name])}` : [])).join(', ');
}

function columnOf({ range }: SourceLocation): number {
  return range.start.character + 1;
}
