// What all the code that touches a key makes of one of its values.
import { isAllZero } from '../decode/notes';
import { FIXES, READS, UNJUDGED } from '../faults/data-messages';
import { fill } from '../language/messages';
import type { ClassLookup } from '../model/class-description';
import type { CodeFacts } from '../model/decoded';
import { faultOf, type DataFinding, type Diagnosis, type Readability, type ReaderVerdict } from '../model/diagnosis';
import { isProblem } from '../model/findings';
import { simpleName } from '../model/java-types';
import { patternLabel } from '../model/uses';
import { fine, isFailure, unknown } from '../serializers/outcome';
import { groupBy } from '../util/lists';
import type { ClassCatalog } from './class-catalog';
import { isHashCache, isRead, ownClaimOf, valueSlotOf, type KeyUses, type Source } from './key-uses';
import { isCastFailure, readOf, type ClaimRead, type KeyedCell } from './verdict/claim-read';
import { CODE_FAULTS, findingOfRead, gradeOf, withStoredText } from './verdict/read-findings';
import { readOutcomeOf } from './verdict/read-outcome';
import { roundTripOf } from './verdict/round-trip';
import { changedClasses } from './verdict/stored-classes';

export type { KeyedCell };

export interface CellVerdict {
  /** The faults that only the code shows. */
  findings: DataFinding[];
  /** The templates, caches and session stores that read it wrongly. */
  failingReaders: string[];
  readability: Readability;
  /** The templates, caches and session stores that are known to read it well. */
  passingReaders: string[];
}

/** It leaves out the readers that have no claim on the key, and so is all that an audit needs. */
export function verdictOnCell(cell: KeyedCell, uses: KeyUses, catalog: ClassCatalog): CellVerdict {
  const reads = claimedReads(cell, uses, catalog);
  const failingReaders: string[] = [];
  const passingReaders: string[] = [];
  let doubt: string | undefined;
  for (const read of reads) {
    const { claim, outcome, isSure, slot } = read;
    if (isMismatch(read, cell)) failingReaders.push(claim.source.id);
    else if (isSure && outcome.result !== 'unknown') passingReaders.push(claim.source.id);
    else if (isSure && slot && outcome.result === 'unknown') doubt ??= outcome.reason;
  }
  const readability: Readability =
    failingReaders.length > 0
      ? { result: 'unreadable' }
      : passingReaders.length > 0 && doubt === undefined
        ? { result: 'readable' }
        : unjudged(doubt ?? whyUnread(reads), cell);
  return { findings: findingsOf(cell, reads, catalog), failingReaders, passingReaders, readability };
}

/** Every reader's verdict on a cell, those whose key patterns match first, and the findings that follow. */
export function diagnoseCell(cell: KeyedCell, uses: KeyUses, catalog: ClassCatalog): Diagnosis {
  const reads = claimedReads(cell, uses, catalog);
  const bySource = groupBy(reads, ({ claim }) => claim.source);
  const readers = uses.sources
    .flatMap((source) => {
      const own = bySource.get(source);
      if (own) return [verdictOf(own, cell, true)];
      const wouldRead = canHold(source, cell.redisType) && readOf(ownClaimOf(source), cell, catalog);
      return wouldRead ? [verdictOf([wouldRead], cell, false)] : [];
    })
    .sort((a, b) => Number(b.claimed) - Number(a.claimed) || Number(b.mismatch) - Number(a.mismatch));
  const findings = findingsOf(cell, reads, catalog).map((finding) => withStoredText(finding, cell.value.decoded));
  return { readers, findings };
}

/** The classes by which a key's values are decoded: those of the first code that reads it. */
export function classesFor(name: string, redisType: string, uses: KeyUses, catalog: ClassCatalog): CodeFacts {
  const claims = uses.claimsOn(name, redisType);
  const claim = claims.find(({ reads }) => reads.length > 0) ?? claims[0];
  const expected = claim?.expected.map(({ type }) => type.name);
  return catalog.factsFrom(claim?.folder, { expected, format: claim && valueSlotOf(claim.slots, redisType)?.format });
}

function claimedReads(cell: KeyedCell, uses: KeyUses, catalog: ClassCatalog): ClaimRead[] {
  const claims = uses.claimsOn(cell.key.name, cell.redisType);
  const reads = claims.map((claim) => withoutHarmlessLoss(readOf(claim, cell, catalog)));
  if (reads.length < 2) return reads;
  // Nothing in a session's key says whose it is. If one application can read it, it is taken for that one's.
  const isSession = ({ claim }: ClaimRead): boolean => claim.uses.length === 0;
  const getsValue = ({ outcome }: ClaimRead): boolean =>
    !isFailure(outcome) && outcome.value?.kind !== 'null' && outcome.value !== undefined;
  const hasOwner = reads.some((read) => isSession(read) && getsValue(read));
  const owned = hasOwner ? reads.filter((read) => !isSession(read) || getsValue(read)) : reads;
  return owned.some(({ hasExpectedType }) => hasExpectedType) ? owned.map(withoutOtherType) : owned;
}

/** Other code expects this very type, so the pattern stands for keys of several. */
function withoutOtherType(read: ClaimRead): ClaimRead {
  const { outcome } = read;
  const isOtherType = isCastFailure(outcome) && outcome.fault === 'unreadable-by-template';
  return isOtherType ? { ...read, outcome: unknown(UNJUDGED.severalTypes, outcome.value) } : read;
}

/** A reader drops the property of a getter that only computes, and loses nothing by that. */
function withoutHarmlessLoss(read: ClaimRead): ClaimRead {
  const { outcome, slot, classes } = read;
  if (outcome.result !== 'lossy' || outcome.fault !== 'unreadable-property' || !slot) return read;
  return roundTripOf(outcome.value, slot, classes)?.losses.length ? read : { ...read, outcome: fine(outcome.value) };
}

/** The code surely reads this key, and the read goes wrong. */
function isMismatch({ isSure, outcome }: ClaimRead, cell: KeyedCell): boolean {
  return isSure && isFailure(outcome) && gradeOf(outcome, cell.value.decoded) !== 'info';
}

function whyUnread(reads: readonly ClaimRead[]): string {
  if (reads.length === 0) return UNJUDGED.noReader;
  if (reads.some(({ isSure }) => isSure)) return UNJUDGED.noValues;
  return reads.some(({ claim }) => claim.reads.length > 0) ? UNJUDGED.looseMatch : UNJUDGED.onlyWriters;
}

function unjudged(reason: string, { value }: KeyedCell): Readability {
  const isZeroed = reason !== UNJUDGED.noValues && isAllZero(value.decoded);
  return { result: 'unjudged', reason: isZeroed ? fill(UNJUDGED.allZero, { reason }) : reason };
}

function findingsOf(cell: KeyedCell, reads: readonly ClaimRead[], catalog: ClassCatalog): DataFinding[] {
  const { decoded } = cell.value;
  const isSettled = ({ isSure, outcome }: ClaimRead): boolean =>
    isSure && outcome.result !== 'misses' && (outcome.result !== 'unknown' || outcome.value !== undefined);
  const judges = decoded.format === 'jdk' || !reads.some(isSettled) ? judgesOf(reads, catalog) : [];
  const changes = judges.flatMap((classes) => changedClasses(decoded, classes));
  const findings = [...changes];
  const hasReader = reads.some(({ isSure }) => isSure);
  for (const read of reads) {
    const { outcome, isSure, claim } = read;
    if (!isFailure(outcome)) {
      findings.push(...lossesOfClass(read));
      continue;
    }
    const change = changes.find(({ cause }) => cause === outcome.reason);
    if (change) change.reader ??= claim.source.id;
    else if (isSure) findings.push(findingOfRead(read, outcome, cell));
    else if (!hasReader && claim.writes && outcome.result === 'throws' && CODE_FAULTS.includes(outcome.fault)) {
      const finding = findingOfRead(read, outcome, cell);
      findings.push({ ...finding, severity: 'info', message: fill(FIXES.onlyIfRead, finding) });
    }
  }
  if (findings.length < 2) return findings;
  return [...groupBy(findings, faultOf).values()].map((same) => same.find(isProblem) ?? same[0]!);
}

/** The data cannot show whether the lost field ever had a value, so these are no warnings. */
function lossesOfClass({ claim, outcome, slot, classes }: ClaimRead): DataFinding[] {
  const value = outcome.result === 'misses' ? undefined : outcome.value;
  const trip = claim.writes && slot && value ? roundTripOf(value, slot, classes) : undefined;
  if (!trip) return [];
  const { name } = claim.source;
  return trip.losses.map(({ fault, reason, fix, className = trip.className, member }) => {
    const described = classes.find(className);
    return {
      rule: fault,
      severity: 'info',
      fix,
      subject: name,
      cause: reason,
      isCodeAtFault: true,
      message: fill(READS.losesOwnWrite, { reader: name, class: simpleName({ name: trip.className }), reason }),
      location: described?.fields.find((field) => field.name === member)?.location ?? described?.location,
    };
  });
}

/** The classes of code that only writes or deletes a key matter only if no code here reads it. */
function judgesOf(reads: readonly ClaimRead[], catalog: ClassCatalog): ClassLookup[] {
  if (reads.length < 2) return [reads[0]?.classes ?? catalog.seenFrom(undefined)];
  const readers = reads.filter(({ claim }) => claim.reads.length > 0 || claim.uses.length === 0);
  return [...new Set((readers.length > 0 ? readers : reads).map(({ classes }) => classes))];
}

function canHold(source: Source, redisType: string): boolean {
  if (source.kind === 'session' || isHashCache(source)) return redisType === 'hash';
  return source.kind !== 'cache' || redisType === 'string';
}

/** `reads` are those of one source. The worst of them speaks for it. */
function verdictOf(reads: readonly ClaimRead[], cell: KeyedCell, claimed: boolean): ReaderVerdict {
  const worst =
    reads.find((read) => isMismatch(read, cell)) ?? reads.find(({ claim }) => claim.reads.length > 0) ?? reads[0]!;
  const { source } = worst.claim;
  const uses = [worst, ...reads.filter((read) => read !== worst)].flatMap(({ claim }) => claim.uses);
  return {
    id: source.id,
    name: source.name,
    kind: source.kind,
    kindLabel: 'location' in source ? source.kindLabel : undefined,
    location: 'location' in source ? source.location : undefined,
    claimed,
    uses: [...uses.filter(isRead), ...uses.filter((match) => !isRead(match))].map(({ use, pattern }) => ({
      operation: use.operation,
      pattern: patternLabel(pattern),
      location: use.location,
    })),
    outcome: readOutcomeOf(worst, cell),
    mismatch: claimed && isMismatch(worst, cell),
  };
}
