import { faultById } from '../../faults';
import { t } from '../../language/messages';
import type { Analysis, Definition, DefinitionKind, ImplicitBean, Slot, SlotName } from '../../model/definitions';
import type { Suspect } from '../../model/exception-finding';
import { formatLabel } from '../../model/formats';
import { beanLabel, SLOT_LABELS } from '../../wording/slot-labels';
import type { SourceFinding, SourceLocation } from '../../model/source';
import { patternLabel, valueSlotName, type Use } from '../../model/uses';
import { keySlotIn, type FailingCall } from './call-sites';
import { passesThrough, type Explanation } from './symptom';
import { classOf, type Frame } from './trace';

const MAX_SUSPECTS = 8;

/** The frames that show which kind of definition was at work. The first that applies decides. */
const KINDS_BY_FRAME: readonly [RegExp, DefinitionKind][] = [
  [/^com\.alicp\.jetcache\./, 'jetcache'],
  [/^org\.crazycake\./, 'shiro'],
  [/^cn\.dev33\.satoken\./, 'sa-token'],
  [/^io\.quarkus\.(?:redis|cache)\./, 'quarkus'],
  [/^org\.springframework\.data\.redis\.core\.convert\.MappingRedisConverter/, 'repository'],
  [/^org\.redisson\.(?:client\.)?codec\./, 'redisson'],
  [/^org\.springframework\.data\.redis\.cache\./, 'cache'],
  [/^org\.springframework\.session\.data\.redis\./, 'session'],
  [/^org\.springframework\.data\.redis\.core\.\w*Reactive/, 'reactive-template'],
  [/^org\.springframework\.data\.redis\.core\./, 'template'],
];

export interface Evidence {
  explanation: Explanation;
  frames: readonly Frame[];
  calls: readonly FailingCall[];
  /** The calls for which the model gives this exception. */
  predicted?: readonly Use[];
}

/** The lines most likely to have caused a fault, best first. */
export function suspectsFor(evidence: Evidence, analysis: Analysis): Suspect[] {
  const { explanation, calls } = evidence;
  const { atCall = [], atWrite = [] } = faultById(explanation.rule).inCode ?? {};
  const rules = [explanation.rule, ...atCall];
  // A fault that was silenced throws all the same.
  const known = [...analysis.findings, ...analysis.silenced];
  const findings = known.filter(({ rule }) => rules.includes(rule));
  const damagingWrites = known.filter(({ rule }) => atWrite.includes(rule));
  const fromCalls = [
    ...calls.flatMap((call) => configurationOf(call, analysis)),
    ...findings.filter((finding) => calls.some(({ use }) => concerns(finding, use))),
    ...calls.map(callingLine),
    ...calls.flatMap((call) => otherWriters(call, explanation, analysis)),
  ];
  const suspects =
    calls.length > 0
      ? [...fromCalls, ...predictedSuspects(evidence, analysis)]
      : [
          ...predictedSuspects(evidence, analysis),
          ...fittingDefinitions(evidence, analysis),
          ...findings,
          ...usesOfClass(explanation, analysis),
        ];
  return onePerLine([...damagingWrites, ...suspects]).slice(0, MAX_SUSPECTS);
}

function configurationOf({ use, slot, slotName }: Omit<FailingCall, 'exact'>, analysis: Analysis): Suspect[] {
  const owner = ownerOf(use.source, analysis);
  if (!slot) return [];
  if (owner) return slotSuspects(owner, slotName, slot, analysis, use.location.file);
  return slot.location ? [{ location: slot.location, message: slot.reason }] : [];
}

function ownerOf(id: string | undefined, analysis: Analysis): Definition | ImplicitBean | undefined {
  return [...analysis.definitions, ...analysis.implicitBeans].find((owner) => owner.id === id);
}

/** The line that set a slot. The beans of Spring Boot and of jars have none, so the fields that receive them stand in. */
function slotSuspects(
  owner: Definition | ImplicitBean,
  slotName: SlotName,
  slot: Slot,
  analysis: Analysis,
  file?: string,
): Suspect[] {
  const usage = { serializer: serializerLabel(slot), role: SLOT_LABELS[slotName] };
  if ('location' in owner) {
    const names = { ...usage, name: owner.name };
    const message =
      slot.origin === 'default'
        ? t('{name} uses {serializer} for {role}s, because no other serializer is set.', names)
        : t('{name} uses {serializer} for {role}s.', names);
    return [{ location: slot.location ?? owner.location, message }];
  }
  return analysis.injections
    .filter(({ bean }) => bean?.name === owner.name && bean.definition === undefined)
    .filter(({ location }) => (file ? location.file === file : location.file.startsWith(owner.application)))
    .map(({ location }) => ({
      location,
      message: t('This receives {bean}, which uses {serializer} for {role}s.', { ...usage, bean: beanLabel(owner) }),
    }));
}

function serializerLabel({ serializer, format }: Slot): string {
  return serializer ?? t('{format} serialization', { format: formatLabel(format) });
}

export function concerns(finding: SourceFinding, use: Use): boolean {
  const locations = [finding.location, ...finding.related.map(({ location }) => location)];
  if (locations.some((location) => lineKey(location) === lineKey(use.location))) return true;
  return finding.definition !== undefined && finding.definition === use.source;
}

function callingLine({ use, exact }: FailingCall): Suspect {
  const call = { operation: use.operation, key: patternLabel(use.key) };
  const message = exact
    ? t('The trace passes through this {operation} on {key}.', call)
    : t('The trace may come from this {operation} on {key}.', call);
  return { location: use.location, message };
}

function otherWriters({ use: failed }: FailingCall, { wrote }: Explanation, analysis: Analysis): Suspect[] {
  if (!wrote || !failed.key.some(Boolean)) return [];
  const key = patternLabel(failed.key);
  return analysis.uses.flatMap((use) => {
    const slotName = valueSlotName(use);
    const written = use.slots[slotName];
    const writesKey = use !== failed && use.access.endsWith('write') && patternLabel(use.key) === key;
    if (!writesKey || !written || !wrote(written)) return [];
    return [
      {
        location: use.location,
        message: t('This writes {key} with {serializer}.', { key, serializer: serializerLabel(written) }),
      },
      ...configurationOf({ use, slotName, slot: written }, analysis),
    ];
  });
}

/** If no frame is in the workspace: the slots that have the serializer of the trace, or could fail in this way. */
export function fittingSlots(
  { explanation, frames }: Evidence,
  analysis: Analysis,
): { owner: Definition | ImplicitBean; slotName: SlotName; slot: Slot }[] {
  const [, kind] = KINDS_BY_FRAME.find(([method]) => passesThrough({ frames }, method)) ?? [];
  const classes = new Set(frames.map((frame) => classOf(frame).name));
  const namesSerializer = [...classes].some((name) => /Redis\w*Serializer$|Codec$/.test(name));
  const isSuspect = (slot: Slot): boolean =>
    namesSerializer && slot.serializer !== null ? classes.has(slot.serializer) : (explanation.fits?.(slot) ?? false);
  const ownFirst = analysis.definitions.toSorted((a, b) => Number(!!a.isSupplied) - Number(!!b.isSupplied));
  const owners = [...ownFirst, ...analysis.implicitBeans].filter((owner) => !kind || owner.kind === kind);

  return slotsAtWork(explanation, frames, kind).flatMap((slotName) =>
    owners.flatMap((owner) =>
      [owner, ...(owner.caches ?? [])].flatMap(({ slots: { [slotName]: slot } }) =>
        slot && isSuspect(slot) ? { owner, slotName, slot } : [],
      ),
    ),
  );
}

function fittingDefinitions(evidence: Evidence, analysis: Analysis): Suspect[] {
  return fittingSlots(evidence, analysis).flatMap(({ owner, slotName, slot }) =>
    slotSuspects(owner, slotName, slot, analysis),
  );
}

function predictedSuspects({ predicted = [] }: Evidence, analysis: Analysis): Suspect[] {
  return predicted.flatMap((use) => [
    ...configurationOf({ use, slotName: valueSlotName(use), slot: use.slots[valueSlotName(use)] }, analysis),
    {
      location: use.location,
      message: t('This {operation} on {key} is involved in that exception.', {
        operation: use.operation,
        key: patternLabel(use.key),
      }),
    },
  ]);
}

function slotsAtWork({ slotName }: Explanation, frames: readonly Frame[], kind?: DefinitionKind): SlotName[] {
  const named = slotName ?? keySlotIn(frames);
  if (named) return [named];
  if (kind !== 'template' && kind !== 'reactive-template') return ['value', 'hashValue'];
  return passesThrough({ frames }, /^org\.springframework\.data\.redis\..*(?:Hash|Stream)/) ? ['hashValue'] : ['value'];
}

function usesOfClass({ className, fits }: Explanation, analysis: Analysis): Suspect[] {
  return analysis.uses.flatMap((use) => {
    const slot = use.slots[valueSlotName(use)];
    const hasClass = use.valueType && [use.valueType, ...use.valueType.args].some(({ name }) => name === className);
    if (!hasClass || !slot || fits?.(slot) === false) return [];
    const call = { operation: use.operation, serializer: serializerLabel(slot) };
    return { location: use.location, message: t('This {operation} passes that class to {serializer}.', call) };
  });
}

function onePerLine(suspects: readonly Suspect[]): Suspect[] {
  const byLine = new Map<string, Suspect>();
  for (const { location, message } of suspects) {
    if (!byLine.has(lineKey(location))) byLine.set(lineKey(location), { location, message });
  }
  return [...byLine.values()];
}

function lineKey({ file, range }: SourceLocation): string {
  return `${range.start.line}:${file}`;
}
