import type { DecodedKey } from '../model/decoded';
import type { Slot, Slots } from '../model/definitions';
import type { DataFinding, Diagnosis, ReaderVerdict, ReadOutcome } from '../model/diagnosis';
import { formatLabel, type Format } from '../model/formats';
import { NULL_VALUE } from '../model/java-types';
import { patternLabel } from '../model/uses';
import type { ClassCatalog } from './class-catalog';
import { classDrift } from './class-drift';
import { isSessionOf, isSureMatch, spellingOf, type KeyedUse, type KeyUses, type Source } from './key-uses';
import { unknown, type StoredValue } from './reads/outcomes';
import { predictRead } from './reads/predict-read';

const SPELLINGS: Partial<Record<Format, string>> = { string: 'plain', jdk: 'JDK-serialized', json: 'JSON-quoted' };

/** One value, with the key and the hash field that lead to it. */
export interface KeyedCell {
  key: DecodedKey;
  redisType: string;
  field?: DecodedKey;
  value: StoredValue;
  /** The other spellings of the key that exist, where someone has looked. */
  twins?: readonly Format[];
}

/** Every reader's verdict on a cell, those whose key patterns match first, and the findings that follow. */
export function diagnoseCell(
  cell: KeyedCell,
  uses: KeyUses,
  catalog: ClassCatalog,
  { claimedOnly = false } = {},
): Diagnosis {
  const matches = uses.matching(cell.key.name, cell.redisType);
  const readers = uses.sources
    .flatMap((source) => {
      const own = matches.filter(({ use }) => use.source === source.id);
      const claimed = own.length > 0 || isSessionOf(source, cell.key.name, cell.redisType);
      const isWanted = claimed || (!claimedOnly && canHold(source, cell.redisType));
      return isWanted ? [verdictOf(source, own, claimed, cell, catalog)] : [];
    })
    .sort((a, b) => Number(b.claimed) - Number(a.claimed) || Number(b.mismatch) - Number(a.mismatch));

  const drifts = classDrift(cell.value.decoded, catalog);
  const explained = new Set([...drifts, ...cell.value.decoded.findings].map(({ rule }) => rule));
  const failures = readers.filter(({ mismatch, outcome }) => mismatch && !explained.has(outcome.rule ?? ''));
  return { readers, findings: [...drifts, ...failures.map(findingOf)] };
}

function canHold({ kind }: Source, redisType: string): boolean {
  return kind === 'cache' ? redisType === 'string' : kind !== 'session' || redisType === 'hash';
}

function verdictOf(
  source: Source,
  own: KeyedUse[],
  claimed: boolean,
  cell: KeyedCell,
  catalog: ClassCatalog,
): ReaderVerdict {
  const reads = own.filter(({ use }) => use.access === 'read' || use.access === 'read-write');
  // A counter's `increment` reads too, but through no value serializer.
  const read = reads.find(({ use }) => valueSlotOf(use.slots, cell.redisType)) ?? reads[0];
  const slots =
    read?.use.slots ?? own.find(({ use }) => valueSlotOf(use.slots, cell.redisType))?.use.slots ?? source.slots;
  const outcome = outcomeOf(source, slots, cell, catalog);
  const expectsClass = reads.some(
    ({ use }) => use.valueType?.file !== undefined || use.valueType?.args.some(({ file }) => file !== undefined),
  );
  // A map is what was stored, unless the code expects a class, or a hint names one that is not a collection.
  const lostClass = expectsClass || cell.value.decoded.classes.some(({ name }) => !name.startsWith('java.'));
  const fails =
    ['throws', 'garbled', 'not-found', 'lossy'].includes(outcome.result) || (outcome.result === 'untyped' && lostClass);
  return {
    id: source.id,
    name: source.name,
    kind: source.kind,
    location: 'location' in source ? source.location : undefined,
    claimed,
    uses: [...reads, ...own.filter((match) => !reads.includes(match))].map(({ use, pattern }) => ({
      operation: use.operation,
      pattern: patternLabel(pattern),
      location: use.location,
    })),
    outcome,
    mismatch:
      fails && (reads.some((match) => isSureMatch(match, cell.key.name)) || (claimed && source.kind === 'session')),
  };
}

function outcomeOf({ kind }: Source, slots: Slots, cell: KeyedCell, catalog: ClassCatalog): ReadOutcome {
  const { key, field, value, redisType, twins } = cell;
  const keySpelling = spellingOf(slots.key, key.name);
  if (keySpelling && keySpelling !== key.format && key.format in SPELLINGS) {
    const found = twins?.includes(keySpelling) ? 'reads another key' : 'gets null';
    return {
      result: 'not-found',
      message: `${found}: it looks for the ${spelt(keySpelling)} name, and this one is ${spelt(key.format)}.`,
    };
  }
  const fieldSpelling = field && spellingOf(slots.hashKey, field.name);
  if (field && fieldSpelling && fieldSpelling !== field.format && field.format in SPELLINGS) {
    return {
      result: 'not-found',
      message: `misses the field: it looks for the ${spelt(fieldSpelling)} name, and this one is ${spelt(field.format)}.`,
    };
  }

  const slot = valueSlotOf(slots, redisType);
  if (!slot) return unknown('it reads no values here.');
  if (kind === 'cache' && value.decoded.format === 'jdk' && value.decoded.type === NULL_VALUE) {
    return { result: 'null', message: 'returns the cached null.' };
  }
  const outcomes = [slot, ...(slot.alternatives ?? [])].map((choice) => predictRead(value, choice, catalog));
  const agree = outcomes.every(({ result }) => result === outcomes[0]!.result);
  return agree
    ? outcomes[0]!
    : unknown(`its serializer is chosen at run time. With the first choice it ${outcomes[0]!.message}`);
}

function valueSlotOf(slots: Slots, redisType: string): Slot | undefined {
  return redisType === 'hash' || redisType === 'stream' ? slots.hashValue : slots.value;
}

function spelt(format: Format): string {
  return SPELLINGS[format] ?? formatLabel(format);
}

function findingOf({ name, outcome, uses, location }: ReaderVerdict): DataFinding {
  return {
    rule: outcome.rule ?? 'unreadable-by-template',
    // An application that ignores unknown properties has chosen to.
    severity: outcome.result === 'lossy' ? 'info' : 'warning',
    message: `${name} ${outcome.message}`,
    subject: name,
    location: uses[0]?.location ?? location,
  };
}
