import { SLOT_NAMES, type Analysis, type Definition, type Slot } from '../model/definitions';
import { isProblem } from '../model/findings';
import { placeText, printedPlace, type ShowPath } from '../model/printed-place';
import { countOf } from '../model/quantities';
import { SLOT_LABELS, slotLabel } from '../model/slot-labels';
import type { SourceLocation } from '../model/source';
import { findingText, printable, styled } from './output';

export function checkJson({ definitions, injections, findings, skipped }: Analysis, showPath: ShowPath): object {
  const place = (location: SourceLocation): object => ({
    ...printedPlace(location, showPath),
    column: columnOf(location),
  });
  const slotJson = ({ format, serializer, origin, dialect, prefixed, reason, alternatives }: Slot): object => ({
    format,
    serializer,
    origin,
    dialect,
    prefixed,
    reason,
    alternatives: alternatives?.map(slotJson),
  });
  const slotsJson = (slots: Definition['slots']): object =>
    Object.fromEntries(SLOT_NAMES.map((name) => [name, slots[name] ? slotJson(slots[name]) : null]));
  return {
    templates: definitions.map(({ location, name, kind, type, slots }) => ({
      ...place(location),
      name,
      kind,
      type,
      ...slotsJson(slots),
    })),
    injections: injections.map(({ location, bean, reason }) => ({
      ...place(location),
      bean: bean?.name ?? null,
      reason,
      ...slotsJson(bean?.slots ?? {}),
    })),
    findings: findings.map(({ rule, severity, message, location, related }) => ({
      rule,
      severity,
      message,
      ...place(location),
      related: related.map((one) => ({ ...place(one.location), message: one.message })),
    })),
    skipped: skipped.map(({ file, reason }) => ({ file: showPath(file), reason })),
  };
}

export function* checkLines({ definitions, findings }: Analysis, showPath: ShowPath): Generator<string> {
  const place = (location: SourceLocation): string =>
    printable(`${placeText(printedPlace(location, showPath))}:${columnOf(location)}`);
  for (const { location, name, type, slots } of definitions) {
    const texts = SLOT_NAMES.flatMap((slot) => (slots[slot] ? `${SLOT_LABELS[slot]} ${slotLabel(slots[slot])}` : []));
    const details = printable(`(${type}): ${texts.join(', ')}`);
    yield `${styled('dim', place(location))} ${styled('bold', printable(name))} ${details}`;
  }
  if (definitions.length > 0) yield '';
  for (const finding of findings) {
    yield `${place(finding.location)} ${findingText(finding)}`;
    for (const { location, message } of isProblem(finding) ? finding.related : []) {
      yield styled('dim', `    ${place(location)} ${printable(message)}`);
    }
  }

  if (findings.length > 0) yield '';
  yield `${countOf(definitions.length, 'definition')}, ${countOf(findings.filter(isProblem).length, 'problem')}.`;
}

function columnOf({ range }: SourceLocation): number {
  return range.start.character + 1;
}
