import type { StoredKey } from '../../browse/read-keys';
import { decodeKey } from '../../decode/key-name';
import { UNJUDGED } from '../../faults/data-messages';
import type { Decoded, DecodedKey } from '../../model/decoded';
import { faultOf, type DataFinding, type Readability } from '../../model/diagnosis';
import { isProblem } from '../../model/findings';
import type { Format } from '../../model/formats';
import type { Entry } from '../../model/stored-keys';
import { storedLabel } from '../../serializers/stored-form';
import { writerKindOf } from '../audit/mixed-formats';
import type { CellVerdict } from '../diagnose-cell';
import { fieldFindings, nameFindings } from './name-findings';

/** A key as its values are judged. */
export interface KeyPlace {
  key: DecodedKey;
  redisType: string;
  /** The other spellings of its name that exist, of those that someone has looked for. */
  twins: readonly Format[];
  /** The key of `respelledName` exists. */
  hasRespelledTwin?: boolean;
  /** For a set of a repository: what it holds of an entity whose hash is gone. */
  outlives?: 'ids' | 'indexes';
}

export interface JudgedCell {
  /** Its findings are those that the bytes alone show. */
  decoded: Decoded;
  /** Absent with no workspace. */
  byCode?: CellVerdict;
  /** False if only its beginning was read, or it is past a limit of the decoder. */
  isJudged: boolean;
}

export interface Verdict {
  /** What kinds of values it holds. */
  values: { format: Format; type?: string; writerKind?: string; count: number }[];
  findings: DataFinding[];
  /** The templates, caches and session stores that read one of its values wrongly. */
  failingReaders: string[];
  /** Those that are known to read all of its values well. */
  passingReaders: string[];
  /** Absent with no workspace. */
  readability?: Readability;
  /** The values that were read, but are too large to judge. */
  tooLarge: number;
}

/** Many entries of one collection can have the same fault. Past this many different ones, the key is plainly broken. */
const MAX_FAULTS_PER_KEY = 100;
const WORST_LAST: readonly Readability['result'][] = ['readable', 'unjudged', 'unreadable'];

/** Gathers the verdicts on a key's values. The worst of them speaks for the key. */
export class KeyVerdict {
  /** Of the names of the key and its fields. */
  readonly nameFindings: DataFinding[];
  /** What the workspace makes of its values. */
  readonly codeFindings: DataFinding[] = [];
  private readonly damage: DataFinding[] = [];
  private readonly values: Verdict['values'] = [];
  private readonly failingReaders: string[] = [];
  private passingReaders?: string[];
  private readability?: Readability;
  private tooLarge = 0;

  constructor(private readonly place: KeyPlace) {
    this.nameFindings = nameFindings(place);
  }

  skipCell(): void {
    this.tooLarge++;
  }

  addCell({ decoded, isJudged, byCode }: JudgedCell, entry: Entry): void {
    const { redisType } = this.place;
    const { format, type } = decoded;
    const field = entry.field && decodeKey(entry.field);
    const writerKind = isJudged ? writerKindOf(decoded, redisType, field?.name) : undefined;
    const last = this.values.at(-1);
    if (last?.format === format && last.type === type && last.writerKind === writerKind) last.count++;
    else this.values.push({ format, type, writerKind, count: 1 });
    if (!isJudged) this.tooLarge++;
    else if (decoded.findings.length > 0) addFaults(this.damage, damageOf(decoded, byCode));
    if (field) addFaults(this.nameFindings, fieldFindings(field, redisType, decoded));
    if (!byCode) return;
    addFaults(this.codeFindings, withoutDamage(byCode.findings, decoded));
    for (const id of byCode.failingReaders) if (!this.failingReaders.includes(id)) this.failingReaders.push(id);
    this.passingReaders =
      this.passingReaders?.filter((id) => byCode.passingReaders.includes(id)) ?? byCode.passingReaders;
    this.worsen(byCode.readability);
  }

  finish(gap: StoredKey['gap'], hasCode: boolean): Verdict {
    const { values, failingReaders, passingReaders = [] } = this;
    const tooLarge = gap === 'value-too-large' ? 1 : this.tooLarge;
    const isWhole = !gap && tooLarge === 0;
    if (!isWhole) this.worsen(unjudged(gap === 'other-type' ? UNJUDGED.otherType : UNJUDGED.tooLarge));
    // Each field may be read well, and the entry still not be mapped to its object.
    const isUnmapped = this.nameFindings.some(({ rule }) => rule === 'stream-mapping');
    if (isUnmapped) this.worsen(unjudged(UNJUDGED.unmapped));
    return {
      values,
      findings: [...this.nameFindings, ...this.damage, ...this.codeFindings],
      failingReaders,
      passingReaders: isWhole && !isUnmapped ? passingReaders.filter((id) => !failingReaders.includes(id)) : [],
      readability: hasCode ? (this.readability ?? unjudged(UNJUDGED.empty)) : undefined,
      tooLarge,
    };
  }

  private worsen(next: Readability): void {
    const known = this.readability;
    if (!known || WORST_LAST.indexOf(next.result) > WORST_LAST.indexOf(known.result)) this.readability = next;
  }
}

function unjudged(reason: string): Readability {
  return { result: 'unjudged', reason };
}

/** The decoder's finding says more of damage than a reader's, which only repeats it. */
export function withoutDamage(findings: DataFinding[], decoded: Decoded): DataFinding[] {
  if (decoded.findings.length === 0) return findings;
  return findings.filter(({ rule }) => !decoded.findings.some((damage) => damage.rule === rule && isProblem(damage)));
}

function damageOf(decoded: Decoded, byCode: CellVerdict | undefined): DataFinding[] {
  const cause = storedLabel(decoded);
  return decoded.findings.filter(isProblem).map((damage) => {
    const { rule, severity, message, fix } = damage;
    const formerRule = byCode?.findings.find((repeat) => repeat.rule === rule)?.formerRule;
    return { rule, severity, message, fix, cause, formerRule };
  });
}

function addFaults(all: DataFinding[], findings: readonly DataFinding[]): void {
  for (const finding of findings) {
    const isNewRule = !all.some(({ rule }) => rule === finding.rule);
    const isNew = (): boolean => !all.some((known) => faultOf(known) === faultOf(finding));
    if (isNewRule || (all.length < MAX_FAULTS_PER_KEY && isNew())) all.push(finding);
  }
}
