import { escapeGlob, textBeforeStar } from '../../browse/glob';
import { familyOf, type KeyFamily } from '../../browse/key-family';
import { t } from '../../language/messages';
import type { AuditFinding, AuditGroup, NotChecked } from '../../model/audit';
import { hexOf } from '../../util/bytes';
import { withFix } from '../../faults';
import { faultOf } from '../../model/diagnosis';
import { bySeverity } from '../../model/findings';
import { withCommas } from '../../wording/quantities';
import type { ExaminedKey } from '../verdict/examiner';
import type { CountedKeys } from './counted-keys';
import { mixedFormatsFinding, type WriterKind } from './mixed-formats';
import { ReadTally } from './read-tally';
import { innerPatternsOf, learnInnerPatterns } from './word-ids';

const MAX_GROUPS = 1000;
const MAX_CLASSES_PER_GROUP = 50;
/** Each field name of a hash has kinds of its own. */
const MAX_KINDS_PER_GROUP = 200;
const MAX_FINDINGS = 5000;
/** Keys whose names show no id wait until there are this many to learn from. */
const KEYS_TO_LEARN_FROM = 5000;
const EXAMPLES = 5;
const EXAMPLE_NAME_LENGTH = 100;
const OTHER_CLASSES = '(others)';

type Examples = Pick<AuditFinding, 'count' | 'examples'>;

interface GroupTally {
  pattern: string;
  keys: number;
  bytes: number;
  unreadKeys?: number;
  formats: Map<string, number>;
  classes: Map<string, number>;
  writerKinds: Map<string, WriterKind>;
  reads?: ReadTally;
}

/** The running totals of an audit. It keeps counts and a few examples, never a value. */
export class Tally {
  private readonly groups = new Map<string, GroupTally>();
  private readonly findings = new Map<string, AuditFinding>();
  private readonly waiting: ExaminedKey[] = [];
  private innerPatterns?: Set<string>;

  /** Why the findings are not all there, where they are not. */
  overflow?: string;
  readonly notChecked: NotChecked = { entries: 0, collections: 0, values: 0, types: {}, files: 0, examples: [] };

  /** `patternsOfCode` are known without learning them from the names. */
  constructor(
    private readonly counted?: CountedKeys,
    private readonly patternsOfCode: readonly string[] = [],
  ) {}

  add(examined: ExaminedKey): void {
    const family = familyOf(examined.key.name);
    if (family.certain || this.innerPatterns || innerPatternsOf(examined.key.name).length === 0) {
      return this.count(examined, this.familyWithRoom(examined.key.name, family));
    }
    // A copy, or the name would keep the whole reply that it came in.
    if (this.waiting.push({ ...examined, bytes: Buffer.from(examined.bytes) }) === KEYS_TO_LEARN_FROM) this.finish();
  }

  /** Counts the keys that are waiting. Until then, `results` leaves them out. */
  finish(): void {
    this.innerPatterns ??= new Set([
      ...this.patternsOfCode,
      ...learnInnerPatterns(this.waiting.map(({ key }) => key.name)),
    ]);
    for (const examined of this.waiting.splice(0)) this.add(examined);
  }

  private count(examined: ExaminedKey, family: KeyFamily): void {
    const group = this.groupOf(family.pattern);
    group.keys++;
    group.bytes += examined.size;
    if (examined.gap === 'other-type') group.unreadKeys = (group.unreadKeys ?? 0) + 1;
    const kinds = new Set<string>();
    for (const { format, type, writerKind, count } of examined.values) {
      increment(group.formats, format, count);
      if (type) countClass(group.classes, type, count);
      // `user:count` shares the pattern of `user:42`, and need not share its format.
      if (family.certain && writerKind) kinds.add(writerKind);
    }
    for (const kind of kinds) {
      const { writerKinds } = group;
      if (!writerKinds.has(kind) && writerKinds.size < MAX_KINDS_PER_GROUP) {
        writerKinds.set(kind, { count: 0, examples: [], areAllReadable: true });
      }
      const known = writerKinds.get(kind);
      if (!known) continue;
      addExample(known, examined);
      known.areAllReadable &&= examined.readability?.result === 'readable';
    }
    if (examined.readability) (group.reads ??= new ReadTally()).add(examined.readability);
    this.counted?.addToGroup(group.pattern, examined.bytes);
    if (examined.gap || examined.tooLarge > 0) this.addGap(examined);
    if (examined.findings.length > 0) this.addFindings(examined, group.pattern);
  }

  results(): { groups: AuditGroup[]; findings: AuditFinding[] } {
    const tallies = [...this.groups.values()].sort((a, b) => b.bytes - a.bytes || a.pattern.localeCompare(b.pattern));
    const findings = [
      ...structuredClone([...this.findings.values()]),
      ...tallies.flatMap(({ pattern, writerKinds }) => mixedFormatsFinding(pattern, writerKinds) ?? []),
    ];

    return {
      groups: tallies.map(({ pattern, keys, bytes, unreadKeys, formats, classes, reads }) => ({
        prefix: textBeforeStar(pattern),
        pattern,
        keys,
        bytes,
        unreadKeys,
        formats: mostFirst(formats),
        classes: mostFirst(classes),
        ...reads?.results(),
      })),
      findings: findings.sort((a, b) => bySeverity(a, b) || b.count - a.count || a.id.localeCompare(b.id)),
    };
  }

  private addGap({ key, redisType, gap, entriesLeft = 0, tooLarge }: ExaminedKey): void {
    const { notChecked } = this;
    if (gap === 'other-type') return void (notChecked.types[redisType] = (notChecked.types[redisType] ?? 0) + 1);
    notChecked.entries += entriesLeft;
    notChecked.collections += Number(entriesLeft > 0);
    notChecked.values += tooLarge;
    if (notChecked.examples.length < EXAMPLES) notChecked.examples.push(key.name.slice(0, EXAMPLE_NAME_LENGTH));
  }

  private addFindings(examined: ExaminedKey, pattern: string): void {
    for (const found of examined.findings) {
      const id = `${faultOf(found)} ${pattern}`;
      let finding = this.findings.get(id);
      if (!finding && this.findings.size < MAX_FINDINGS) {
        finding = { id, ...withFix(found), pattern, key: examined.key.name, count: 0, examples: [] };
        this.findings.set(id, finding);
      }
      if (!finding) {
        this.overflow ??= t('Only the first {count} findings are listed.', { count: withCommas(MAX_FINDINGS) });
        continue;
      }
      addExample(finding, examined);
      if (bySeverity(found, finding) < 0) finding.severity = found.severity;
      if (found.message !== finding.message) finding.messagesVary = true;
      this.counted?.addToFinding(id, examined.bytes);
    }
  }

  /** Once there are too many patterns, new ones fall under their first part, and at last under `*`. */
  private familyWithRoom(name: string, byName: KeyFamily): KeyFamily {
    const isKnown = (pattern: string): boolean => this.innerPatterns?.has(pattern) || this.groups.has(pattern);
    const family = withWordId(name, byName, isKnown);
    if (this.groups.size < MAX_GROUPS || this.groups.has(family.pattern)) return family;
    const coarse = coarsePattern(name);
    return { pattern: this.groups.size < 2 * MAX_GROUPS || this.groups.has(coarse) ? coarse : '*', certain: false };
  }

  private groupOf(pattern: string): GroupTally {
    let group = this.groups.get(pattern);
    if (!group) {
      group = { pattern, keys: 0, bytes: 0, formats: new Map(), classes: new Map(), writerKinds: new Map() };
      this.groups.set(pattern, group);
    }
    return group;
  }
}

/** The pattern under which a finished audit has counted a name. */
export function patternIn(groups: readonly AuditGroup[]): (name: string) => string {
  const listed = new Set(groups.map(({ pattern }) => pattern));
  return (name) => {
    const { pattern } = withWordId(name, familyOf(name), (inner) => listed.has(inner));
    if (listed.size < MAX_GROUPS || listed.has(pattern)) return pattern;
    return listed.has(coarsePattern(name)) ? coarsePattern(name) : '*';
  };
}

function withWordId(name: string, family: KeyFamily, isKnown: (pattern: string) => boolean): KeyFamily {
  const pattern = family.certain ? undefined : innerPatternsOf(name).find(isKnown);
  return pattern === undefined ? family : { pattern, certain: false };
}

function coarsePattern(name: string): string {
  return `${escapeGlob(name.slice(0, name.indexOf(':') + 1))}*`;
}

function addExample(to: Examples, { key, bytes }: ExaminedKey): void {
  if (to.count++ < EXAMPLES) to.examples.push({ ...key, hex: hexOf(bytes) });
}

function countClass(classes: Map<string, number>, name: string, count: number): void {
  const hasRoom = classes.has(name) || classes.size < MAX_CLASSES_PER_GROUP;
  increment(classes, hasRoom ? name : OTHER_CLASSES, count);
}

function increment(counts: Map<string, number>, name: string, by: number): void {
  counts.set(name, (counts.get(name) ?? 0) + by);
}

function mostFirst(counts: Map<string, number>): Record<string, number> {
  return Object.fromEntries([...counts].sort(([, a], [, b]) => b - a));
}
