import { isDeepStrictEqual } from 'node:util';
import { t } from '../language/messages';
import {
  SLOT_NAMES,
  type Analysis,
  type Definition,
  type Injection,
  type Slot,
  type SlotName,
} from '../model/definitions';
import type { Fix, SourceFinding } from '../model/source';
import type { Explanation, Sample } from '../protocol/explanation';
import type { ExplainTarget } from '../protocol/language-contract';
import { escapeBytes } from '../util/escaped-bytes';
import { beanLabel, kindLabelOf, slotsSummary } from '../wording/slot-labels';
import { verdictOn } from './template-verdict';

// Written by the real serializers: see test/spring/matrix.test.ts.
import SAMPLES from './serializer-samples.json';

type SampleRole = 'key' | 'cacheKey' | 'hashKey' | 'value';
const SAMPLES_BY_FORMAT: Partial<Record<string, Record<SampleRole, { input: string; hex: string }>>> = SAMPLES;

export function explainSerializers(analysis: Analysis, target: ExplainTarget): Explanation | undefined {
  if ('definition' in target) {
    const definition = analysis.definitions.find(({ id }) => id === target.definition);
    return definition && explainDefinition(analysis, definition);
  }
  const { file, range } = target.injection;
  const injection = analysis.injections.find(
    ({ location }) =>
      location.file === file &&
      location.range.start.line === range.start.line &&
      location.range.start.character === range.start.character,
  );
  return injection && explainInjection(analysis, injection);
}

/** Several cards can have a fix with one title, so it is known by its edits. */
export function currentFix(explanation: Explanation | undefined, shown: Fix): Fix | undefined {
  return explanation?.findings.flatMap(({ fixes }) => fixes).find(({ edits }) => isDeepStrictEqual(edits, shown.edits));
}

export function findingsOfInjection(analysis: Analysis, injection: Injection): SourceFinding[] {
  return verdictOn(analysis, injection).findings;
}

function explainDefinition(analysis: Analysis, definition: Definition): Explanation {
  const { name, kind, type, location, slots, caches } = definition;
  return {
    title: name,
    subtitle:
      kind === 'template' || kind === 'reactive-template'
        ? type
        : t('{type}, a {kind}', { type, kind: kindLabelOf(definition) }),
    location,
    slots: explainSlots(slots, kind === 'cache'),
    caches: namedCaches(caches),
    skippedFiles: analysis.skipped.length,
    ...verdictOn(analysis, definition),
  };
}

function namedCaches(caches: Definition['caches'] = []): Explanation['caches'] {
  const groups = new Map<string, { names: string[]; value: Slot }>();
  for (const {
    name,
    slots: { value },
  } of caches) {
    if (name === undefined || !value) continue;
    const setUp = JSON.stringify(value);
    groups.set(setUp, { names: [...(groups.get(setUp)?.names ?? []), name], value });
  }
  return [...groups.values()];
}

function explainInjection(analysis: Analysis, injection: Injection): Explanation {
  const { applications, bean, location, reason } = injection;
  const definitionOf = (one: Injection['bean']): Definition | undefined =>
    analysis.definitions.find(({ id }) => id === one?.definition);
  const definition = definitionOf(bean);
  return {
    title: bean?.name ?? (applications ? t('The bean differs by application') : t('Unknown bean')),
    subtitle: definition?.type ?? originOf(bean),
    location: definition?.location ?? location,
    arrival: reason,
    applications: applications?.map((one) => ({
      name: one.application,
      bean: one.bean && beanLabel(one.bean),
      location: definitionOf(one.bean)?.location,
      summary: slotsSummary(one.bean?.slots ?? {}, []),
      reason: one.reason,
    })),
    slots: explainSlots(bean?.slots ?? {}, false),
    skippedFiles: analysis.skipped.length,
    ...verdictOn(analysis, injection),
  };
}

function originOf(bean: Injection['bean']): string {
  if (bean?.library) return t('From {jar}', { jar: bean.library });
  return bean ? t("Spring Boot's own bean, injected") : t('Injected');
}

function explainSlots(slots: Definition['slots'], isCache: boolean): Explanation['slots'] {
  const roles: Record<SlotName, SampleRole> = {
    key: isCache ? 'cacheKey' : 'key',
    value: 'value',
    hashKey: 'hashKey',
    hashValue: 'value',
  };
  return SLOT_NAMES.flatMap((name) => {
    const slot = slots[name];
    return slot ? [{ name, slot, sample: sampleOf(slot, roles[name]) }] : [];
  });
}

function sampleOf(
  { format, dialect, prefixed, wrapped, envelope, mapping }: Slot,
  role: SampleRole,
): Sample | undefined {
  const sample = SAMPLES_BY_FORMAT[dialect ?? format]?.[role];
  // We have not seen what a project's own serializer puts in front or around.
  if (!sample || prefixed || wrapped || envelope || mapping) return undefined;
  const bytes = Buffer.from(sample.hex, 'hex');
  return { input: sample.input, escaped: escapeBytes(bytes).replaceAll('\\"', '"'), length: bytes.length };
}
