import { isTestFile } from '../analyze/project/sources';
import { gapsIn } from '../diagnose/gaps';
import { sentences, t } from '../language/messages';
import { SLOT_NAMES, type Analysis, type Definition, type Slot } from '../model/definitions';
import { isProblem } from '../model/findings';
import type { SourceLocation } from '../model/source';
import { patternLabel, patternMatches } from '../model/uses';
import { groupBy } from '../util/lists';
import { placeText, printedPlace, type ShowPath } from '../wording/printed-place';
import { countOf } from '../wording/quantities';
import { beanLabel, SLOT_LABELS, slotLabel } from '../wording/slot-labels';
import { comparisonJson, comparisonLines } from './comparison-output';
import { findingText, fixText, printable, styled } from './output';

export function checkJson(analysis: Analysis, showPath: ShowPath): object {
  const { definitions, injections, findings, silenced, notices, jarNotices = [], notAnalyzed = [], skipped } = analysis;
  const keysOf = keyPatternsIn(analysis);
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
    hintsUnknown,
    reason,
    alternatives,
  }: Slot): object => ({
    format,
    serializer,
    origin,
    dialect,
    prefixed,
    wrapped,
    hintsUnknown,
    reason,
    alternatives: alternatives?.map(slotJson),
  });
  const slotsJson = (slots: Definition['slots']): object =>
    Object.fromEntries(SLOT_NAMES.map((name) => [name, slots[name] ? slotJson(slots[name]) : null]));
  return {
    templates: definitions.map(({ id, location, name, kind, type, slots, caches }) => ({
      ...place(location),
      name,
      kind,
      type,
      ...slotsJson(slots),
      keys: keysOf(id),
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
    notAnalyzed: notAnalyzed.map(({ file, reason }) => ({ file: showPath(file), reason })),
    skipped: skipped.map(({ file, reason }) => ({ file: showPath(file), reason })),
    complete: skipped.length === 0,
    ...(analysis.comparison && comparisonJson(analysis.comparison, showPath)),
  };
}

export function* checkLines(analysis: Analysis, showPath: ShowPath): Generator<string> {
  const { definitions, implicitBeans, injections, findings, silenced, skipped, comparison } = analysis;
  const place = (location: SourceLocation): string =>
    printable(`${placeText(printedPlace(location, showPath))}:${columnOf(location)}`);
  for (const { location, name, type, slots, keyPattern, caches = [] } of definitions) {
    const serializers = slotsText(slots);
    const stored = keyPattern
      ? t('{serializers}, under {pattern}', { serializers, pattern: patternLabel(keyPattern) })
      : serializers;
    const details = printable(`(${type}): ${stored}`);
    yield `${styled('dim', place(location))} ${styled('bold', printable(name))} ${details}`;
    for (const cache of caches) {
      if (cache.name !== undefined && slotsText(cache.slots) !== serializers) {
        yield printable(
          `    ${t('cache {name}: {serializers}', { name: cache.name, serializers: slotsText(cache.slots) })}`,
        );
      }
    }
  }
  const inJars = implicitBeans.filter(({ library }) => library);
  for (const { library, name, type, slots } of inJars) {
    const details = printable(`(${type}): ${slotsText(slots)}`);
    yield `${styled('dim', printable(library!))} ${styled('bold', printable(name))} ${details}`;
  }
  // Spring Boot's beans have no place of their own, so each stands at its first injection.
  const supplied = [
    ...groupBy(
      injections.filter(({ bean }) => bean && !bean.definition && !bean.library),
      ({ bean }) => bean!.id,
    ).values(),
  ];
  for (const [first] of supplied) {
    const { location, bean } = first!;
    yield `${styled('dim', place(location))} ${styled('bold', printable(beanLabel(bean!)))}: ${slotsText(bean!.slots)}`;
  }
  if (definitions.length + inJars.length + supplied.length > 0) yield '';
  for (const finding of findings) {
    yield `${place(finding.location)} ${findingText(finding)}`;
    if (!isProblem(finding)) continue;
    for (const { location, message } of finding.related) {
      yield styled('dim', `    ${place(location)} ${printable(message)}`);
    }
    yield `    ${fixText(finding.fix)}`;
  }

  if (findings.length > 0) yield '';
  const gaps = gapsIn(analysis);
  for (const { reason, places } of gaps) {
    const [first] = places;
    const where = first!.location ? place(first!.location) : printable(showPath(first!.file));
    yield `${where} ${styled('dim', t('not checked'))} ${printable(reason)}`;
    for (const { file, location } of places.slice(1)) {
      yield styled(
        'dim',
        `    ${t('also {place}', { place: location ? place(location) : printable(showPath(file)) })}`,
      );
    }
  }
  if (gaps.length > 0) yield '';
  if (comparison) yield* comparisonLines(comparison, showPath);
  const hidden = silenced.filter(isProblem).length;
  const counts = {
    definitions: countOf(definitions.length + inJars.length, 'definition'),
    problems: countOf(findings.filter(isProblem).length, 'problem'),
  };
  const unchecked = gaps.flatMap(({ places }) => places).length;
  yield sentences(
    hidden > 0
      ? t('{definitions}, {problems}, {hidden} silenced.', { ...counts, hidden })
      : t('{definitions}, {problems}.', counts),
    unchecked > 0 && t('Not checked: {places}.', { places: countOf(unchecked, 'place') }),
    skipped.length > 0 && t('The check is incomplete: it skipped {paths}.', { paths: countOf(skipped.length, 'path') }),
  );
}

/** The key patterns of the calls outside the tests that go through each definition. One that another covers is left out. */
function keyPatternsIn({ uses }: Analysis): (id: string) => string[] {
  const named = uses.filter(({ key, location }) => /[\p{L}\d]/u.test(key.join('')) && !isTestFile(location.file));
  const bySource = groupBy(named, ({ source }) => source);
  return (id) => {
    const patterns = new Map(bySource.get(id)?.map(({ key }) => [patternLabel(key), key]));
    const open = [...patterns.values()].filter((key) => key.includes(null));
    const isCovered = (label: string): boolean =>
      !label.includes('*') && open.some((key) => patternMatches(key, label));
    return [...patterns.keys()].filter((label) => !isCovered(label)).sort();
  };
}

function slotsText(slots: Definition['slots']): string {
  return SLOT_NAMES.flatMap((name) => (slots[name] ? `${SLOT_LABELS[name]} ${slotLabel(slots[name])}` : [])).join(', ');
}

function columnOf({ range }: SourceLocation): number {
  return range.start.character + 1;
}
