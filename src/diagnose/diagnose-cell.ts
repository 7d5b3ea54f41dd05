import type { DecodedKey } from '../model/decoded';
import type { Slots } from '../model/definitions';
import { faultOf, type DataFinding, type Diagnosis, type ReaderVerdict, type ReadOutcome } from '../model/diagnosis';
import { formatLabel, type Format } from '../model/formats';
import { NULL_VALUE } from '../model/java-types';
import { groupBy } from '../util/lists';
import { patternLabel } from '../model/uses';
import type { ClassCatalog } from './class-catalog';
import { classDrift } from './class-drift';
import {
  isRead,
  isSureMatch,
  ownClaimOf,
  spellingOf,
  valueSlotOf,
  type Claim,
  type KeyUses,
  type Source,
} from './key-uses';
import { storedLabel, unknown, type StoredValue } from './reads/outcomes';
import { predictRead } from './reads/predict-read';

const SPELLINGS: Partial<Record<Format, string>> = { string: 'plain', jdk: 'JDK-serialized', json: 'JSON-quoted' };
const FAILURES: readonly ReadOutcome['result'][] = ['throws', 'garbled', 'not-found', 'lossy'];

/** One value, with the key and the hash field that lead to it. */
export interface KeyedCell {
  key: DecodedKey;
  redisType: string;
  field?: DecodedKey;
  value: StoredValue;
  /** The other spellings of the key that exist, where someone has looked. */
  twins?: readonly Format[];
}

/** What the code of one claim gets from a cell. */
interface Read {
  claim: Claim;
  classes: ClassCatalog;
  outcome: ReadOutcome;
  /** The code surely reads this key, and the read goes wrong. */
  mismatch: boolean;
}

/** The faults of a cell that only the code shows. */
export interface CodeFaults {
  findings: DataFinding[];
  /** The templates, caches and session stores that read it wrongly. */
  failingReaders: string[];
}

/** It leaves out the readers that have no claim on the key, and so is all that an audit needs. */
export function codeFaultsOf(cell: KeyedCell, uses: KeyUses, catalog: ClassCatalog): CodeFaults {
  const reads = claimedReads(cell, uses, catalog);
  const failingReaders = reads.filter(({ mismatch }) => mismatch).map(({ claim }) => claim.source.id);
  return { findings: findingsOf(cell, reads, catalog), failingReaders };
}

/** Every reader's verdict on a cell, those whose key patterns match first, and the findings that follow. */
export function diagnoseCell(cell: KeyedCell, uses: KeyUses, catalog: ClassCatalog): Diagnosis {
  const reads = claimedReads(cell, uses, catalog);
  const bySource = groupBy(reads, ({ claim }) => claim.source);
  const readers = uses.sources
    .flatMap((source) => {
      const own = bySource.get(source);
      if (own) return [verdictOf(own, true)];
      return canHold(source, cell.redisType) ? [verdictOf([readOf(ownClaimOf(source), cell, catalog)], false)] : [];
    })
    .sort((a, b) => Number(b.claimed) - Number(a.claimed) || Number(b.mismatch) - Number(a.mismatch));
  return { readers, findings: findingsOf(cell, reads, catalog) };
}

/** The classes by which a key's values are decoded: those of the first code that reads it. */
export function classesFor(name: string, redisType: string, uses: KeyUses, catalog: ClassCatalog): ClassCatalog {
  const claims = uses.claimsOn(name, redisType);
  const claim = claims.find(({ reads }) => reads.length > 0) ?? claims[0];
  return claim ? catalog.seenFrom(claim.folder) : catalog;
}

function claimedReads(cell: KeyedCell, uses: KeyUses, catalog: ClassCatalog): Read[] {
  const reads = uses.claimsOn(cell.key.name, cell.redisType).map((claim) => readOf(claim, cell, catalog));
  if (reads.length < 2) return reads;
  // Nothing in a session's key says whose it is. If one application can read it, it is taken for that one's.
  const isSession = ({ claim }: Read): boolean => claim.uses.length === 0;
  const hasOwner = reads.some((read) => isSession(read) && read.outcome.result === 'value');
  return hasOwner ? reads.filter((read) => !isSession(read) || read.outcome.result === 'value') : reads;
}

function findingsOf(cell: KeyedCell, reads: readonly Read[], catalog: ClassCatalog): DataFinding[] {
  const { decoded } = cell.value;
  const drifts: DataFinding[] = [];
  for (const classes of judgesOf(reads, catalog)) drifts.push(...classDrift(decoded, classes));
  const failed = reads.filter(({ mismatch }) => mismatch);
  if (drifts.length + failed.length === 0) return [];

  const explained = new Set([...drifts, ...decoded.findings].map(({ rule }) => rule));
  const failures = failed.filter(({ outcome }) => !explained.has(outcome.rule ?? ''));
  const findings = [...drifts, ...failures.map((read) => findingOf(read, cell))];
  if (findings.length === 1) return findings;
  return [...groupBy(findings, faultOf).values()].map(([first]) => first!);
}

/** The classes of code that only writes or deletes a key matter only if no code here reads it. */
function judgesOf(reads: readonly Read[], catalog: ClassCatalog): ClassCatalog[] {
  if (reads.length < 2) return [reads[0]?.classes ?? catalog];
  const readers = reads.filter(({ claim }) => claim.reads.length > 0 || claim.uses.length === 0);
  return [...new Set((readers.length > 0 ? readers : reads).map(({ classes }) => classes))];
}

function canHold({ kind }: Source, redisType: string): boolean {
  return kind === 'cache' ? redisType === 'string' : kind !== 'session' || redisType === 'hash';
}

function readOf(claim: Claim, cell: KeyedCell, catalog: ClassCatalog): Read {
  const { source, reads, slots } = claim;
  const classes = catalog.seenFrom(claim.folder);
  const outcome = outcomeOf(source, slots, cell, classes);
  const fails = FAILURES.includes(outcome.result) || (outcome.result === 'untyped' && losesClass(claim, cell));
  const mismatch = fails && (source.kind === 'session' || reads.some((match) => isSureMatch(match, cell.key.name)));
  return { claim, classes, outcome, mismatch };
}

/** A map is what was stored, unless the code expects a class, or a hint names one that is not a collection. */
function losesClass({ reads }: Claim, { value }: KeyedCell): boolean {
  const expectsClass = reads.some(
    ({ use }) => use.valueType?.file !== undefined || use.valueType?.args.some(({ file }) => file !== undefined),
  );
  return expectsClass || value.decoded.classes.some(({ name }) => !name.startsWith('java.'));
}

/** `reads` are those of one source. The worst of them speaks for it. */
function verdictOf(reads: readonly Read[], claimed: boolean): ReaderVerdict {
  const worst =
    reads.find(({ mismatch }) => mismatch) ?? reads.find(({ claim }) => claim.reads.length > 0) ?? reads[0]!;
  const { source } = worst.claim;
  const uses = [worst, ...reads.filter((read) => read !== worst)].flatMap(({ claim }) => claim.uses);
  return {
    id: source.id,
    name: source.name,
    kind: source.kind,
    location: 'location' in source ? source.location : undefined,
    claimed,
    uses: [...uses.filter(isRead), ...uses.filter((match) => !isRead(match))].map(({ use, pattern }) => ({
      operation: use.operation,
      pattern: patternLabel(pattern),
      location: use.location,
    })),
    outcome: worst.outcome,
    mismatch: claimed && worst.mismatch,
  };
}

function outcomeOf({ kind }: Source, slots: Slots, cell: KeyedCell, catalog: ClassCatalog): ReadOutcome {
  const { key, field, value, redisType, twins } = cell;
  const keySpelling = spellingOf(slots.key, key.name);
  if (keySpelling && keySpelling !== key.format && key.format in SPELLINGS) {
    const hasTwin = twins?.includes(keySpelling);
    const found = hasTwin ? 'reads another key' : 'gets null';
    return {
      result: 'not-found',
      missed: hasTwin ? 'key-with-twin' : 'key',
      message: `${found}: it looks for the ${spelt(keySpelling)} name, and this one is ${spelt(key.format)}.`,
    };
  }
  const fieldSpelling = field && spellingOf(slots.hashKey, field.name);
  if (field && fieldSpelling && fieldSpelling !== field.format && field.format in SPELLINGS) {
    return {
      result: 'not-found',
      missed: 'field',
      message: `misses the field: it looks for the ${spelt(fieldSpelling)} name, and this one is ${spelt(field.format)}.`,
    };
  }

  const slot = valueSlotOf(slots, redisType);
  if (!slot) return unknown('it reads no values here.');
  if (kind === 'cache' && value.decoded.format === 'jdk' && value.decoded.type === NULL_VALUE) {
    return { result: 'null', message: 'returns the cached null.' };
  }
  if (!slot.alternatives) return predictRead(value, slot, catalog);
  const outcomes = [slot, ...slot.alternatives].map((choice) => predictRead(value, choice, catalog));
  const agree = outcomes.every(({ result }) => result === outcomes[0]!.result);
  return agree
    ? outcomes[0]!
    : unknown(`its serializer is chosen at run time. With the first choice it ${outcomes[0]!.message}`);
}

function spelt(format: Format): string {
  return SPELLINGS[format] ?? formatLabel(format);
}

function findingOf({ claim: { source, uses }, outcome }: Read, cell: KeyedCell): DataFinding {
  const { result, rule, exception, missed, message } = outcome;
  // Other messages quote the value, so they differ between keys that have one and the same fault.
  const cause = rule || missed ? message : `${exception ?? result} ${storedLabel(cell.value.decoded)}`;
  const misnamed =
    missed === 'field' ? cell.field?.format !== 'string' && 'fields' : missed && cell.key.format !== 'string' && 'keys';
  return {
    rule: rule ?? 'unreadable-by-template',
    // An application that ignores unknown properties has chosen to.
    severity: result === 'lossy' ? 'info' : 'warning',
    message: `${source.name} ${message}`,
    subject: source.name,
    cause,
    location: uses[0]?.use.location ?? ('location' in source ? source.location : undefined),
    isMissed: missed && true,
    misnamed: misnamed || undefined,
  };
}
