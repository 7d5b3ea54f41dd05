// Asks the model what the code of one claim gets from one stored value.
import { isId } from '../../browse/key-family';
import { HINT_IGNORED, UNJUDGED } from '../../faults/data-messages';
import type { ClassLookup } from '../../model/class-description';
import type { Decoded, DecodedKey } from '../../model/decoded';
import type { Encoding, Slot } from '../../model/definitions';
import type { ReadOutcome } from '../../model/diagnosis';
import type { Format } from '../../model/formats';
import { NULL_VALUE, type JavaType } from '../../model/java-types';
import { NULL, type JavaValue } from '../../model/java-value';
import { read } from '../../serializers';
import { missOfStored } from '../../serializers/names';
import { fine, isFailure, unknown, type Outcome } from '../../serializers/outcome';
import { storedFormOf, type StoredForm } from '../../serializers/stored-form';
import { isNullMark } from '../../serializers/stored-values';
import type { ClassCatalog } from '../class-catalog';
import { isHashCache, isSureMatch, valueSlotOf, type Claim } from '../key-uses';

/** One value, with the key and the hash field that lead to it. */
export interface KeyedCell {
  key: DecodedKey;
  redisType: string;
  field?: DecodedKey;
  /** Its bytes as Redis holds them, and what we made of them. */
  value: { bytes: Uint8Array; decoded: Decoded };
  /** The other spellings of the key that exist, where someone has looked. */
  twins?: readonly Format[];
}

export interface ClaimRead {
  claim: Claim;
  classes: ClassLookup;
  /** The serializer of the value. Absent if the code reads no values, or misses the name. */
  slot?: Slot;
  outcome: Outcome;
  missed?: ReadOutcome['missed'];
  /** The code surely reads this key. */
  isSure: boolean;
  /** The value is of a type that the code names. */
  hasExpectedType?: boolean;
}

const MAP_CACHE_HEADER_BYTES = 16;
const REDISSON_HEADERS = ['map-cache', 'delayed-queue', 'time-series'];

export function readOf(claim: Claim, cell: KeyedCell, catalog: ClassCatalog): ClaimRead {
  const { source, reads, slots } = claim;
  const { key, field, twins } = cell;
  const classes = catalog.seenFrom(claim.folder);
  const isSure = source.kind === 'session' || reads.some((match) => isSureMatch(match, key.name));

  const keyMiss = missOfStored(key, slots.key, 'key');
  if (keyMiss) {
    const missed = twins?.includes(keyMiss.wanted) ? 'key-with-twin' : 'key';
    return { claim, classes, outcome: keyMiss, missed, isSure };
  }
  const fieldMiss = field && missOfStored(field, slots.hashKey, 'field');
  if (fieldMiss) return { claim, classes, outcome: fieldMiss, missed: 'field', isSure };
  const slot = slotFor(claim, cell);
  if (!slot) return { claim, classes, outcome: unknown(UNJUDGED.noValues), isSure };
  if (isCachedNull(claim, cell)) return { claim, classes, slot, outcome: fine(NULL), isSure };

  if (mayBeHandledByCode(slot, cell)) return { claim, classes, slot, outcome: unknown(UNJUDGED.byHand), isSure };
  const stored = { ...formSeenBy(claim, cell), field: field?.name };
  const { types, isCertain } = expectedOf(claim, cell);
  const outcome = readAsAny(stored, slot, classes, types);
  if (mayBeOthersSession(claim, cell, outcome)) {
    return { claim, classes, slot, outcome: unknown(UNJUDGED.otherNamespace), isSure };
  }
  const hasExpectedType = types.length > 0 && !isFailure(outcome);
  if (!isCertain && isCastFailure(outcome) && !isUntyped(outcome.value, slot, cell.value.decoded)) {
    return { claim, classes, slot, outcome: unknown(UNJUDGED.otherField, outcome.value), isSure };
  }
  const ignored = types.length === 0 ? ignoredHint(outcome, slot, cell.value.decoded) : undefined;
  return { claim, classes, slot, outcome: ignored ?? outcome, isSure, hasExpectedType };
}

/** Calls that convert values themselves may each do it differently, so the one that reads this field counts. */
function slotFor({ reads, slots }: Claim, { redisType, field, value }: KeyedCell): Slot | undefined {
  const usual = valueSlotOf(slots, redisType);
  if (!reads.some(({ use }) => valueSlotOf(use.slots, redisType)?.byHand)) return usual;
  const named = reads.filter(({ use }) => field && use.hashField === field.name);
  const some = (named.length > 0 ? named : reads.filter(({ use }) => use.hashField === undefined)).flatMap(
    ({ use }) => valueSlotOf(use.slots, redisType) ?? [],
  );
  const converting = some.filter(({ byHand }) => byHand);
  const targets = new Set(converting.map(({ json, format }) => json?.target?.name ?? format));
  const isOfAnyField = field && named.length === 0 && !isId(field.name) && value.decoded.format === 'string';
  return targets.size === 1 && !isOfAnyField ? converting[0] : some.find(({ byHand }) => !byHand);
}

/** Such code often stores a word or an empty text for "nothing", and tests for it before it converts. */
function mayBeHandledByCode({ byHand }: Slot, { value: { decoded } }: KeyedCell): boolean {
  return !!byHand && decoded.format === 'string' && decoded.layers.length === 0;
}

/** Spring's cache stores a null as a JDK stream, and knows it again before any serializer is asked. Redisson's uses its codec. */
export function isCachedNull({ source }: Claim, { value: { decoded } }: KeyedCell): boolean {
  if (isHashCache(source)) return isNullMark(decoded.type ?? '');
  return source.kind === 'cache' && decoded.format === 'jdk' && decoded.type === NULL_VALUE;
}

/** The analysis does not follow a store's namespace, so only the default one ties a key in another format to it. */
function mayBeOthersSession({ source }: Claim, { key }: KeyedCell, outcome: Outcome): boolean {
  if (source.kind !== 'session' || key.name.startsWith('spring:session:')) return false;
  return isFailure(outcome) && outcome.fault === 'unreadable-by-template';
}

export function isCastFailure(outcome: Outcome): outcome is Outcome & { result: 'throws' } {
  return outcome.result === 'throws' && outcome.stage === 'cast';
}

/** Redisson's objects take their headers off before the codec sees the value. */
function formSeenBy({ source }: Claim, { value: { bytes, decoded } }: KeyedCell): StoredForm {
  const isRedisson = source.kind === 'redisson' || isHashCache(source);
  const [outermost = '', ...layers] = decoded.layers;
  if (!isRedisson || !REDISSON_HEADERS.includes(outermost)) return storedFormOf(bytes, decoded);
  const inner = outermost === 'map-cache' ? bytes.subarray(MAP_CACHE_HEADER_BYTES) : decoded.bytes;
  return storedFormOf(inner, { ...decoded, layers });
}

/** The fields of one hash can have different types, unless their names are ids. */
function expectedOf({ expected }: Claim, { field }: KeyedCell): { types: JavaType[]; isCertain: boolean } {
  if (!field) return { types: expected.map(({ type }) => type), isCertain: true };
  const own = expected.filter((one) => one.field === field.name);
  if (own.length > 0) return { types: own.map(({ type }) => type), isCertain: true };
  const open = expected.filter((one) => one.field === undefined);
  return { types: open.map(({ type }) => type), isCertain: isId(field.name) || open.some((one) => one.isOfEveryField) };
}

/** One key pattern can stand for keys of several types, so the value needs to be of only one. */
function readAsAny(stored: StoredForm, slot: Slot, classes: ClassLookup, types: readonly JavaType[]): Outcome {
  const first = readByAnyChoice(stored, slot, classes, types[0]);
  for (const type of isCastFailure(first) ? types.slice(1) : []) {
    const outcome = readByAnyChoice(stored, slot, classes, type);
    if (!isCastFailure(outcome)) return outcome;
  }
  return first;
}

function readByAnyChoice(stored: StoredForm, slot: Slot, classes: ClassLookup, expected?: JavaType): Outcome {
  const outcome = read(stored, { encoding: slot, classes }, expected);
  const differs = (encoding: Encoding): boolean =>
    read(stored, { encoding, classes }, expected).result !== outcome.result;
  return slot.alternatives?.some(differs) ? unknown(UNJUDGED.chosenAtRunTime) : outcome;
}

/** Whether a JSON reader has made a map of an object, for want of a class. */
export function isUntyped(value: JavaValue | undefined, slot: Slot | undefined, decoded: Decoded): boolean {
  const made = value?.kind === 'collection' ? value.items.find(({ kind }) => kind === 'map') : value;
  if (!slot?.json || made?.kind !== 'map') return false;
  const { target } = slot.json;
  const hasTarget = target !== undefined && target.name !== 'java.lang.Object';
  return !hasTarget && !decoded.classes.some(({ name }) => name === made.type);
}

/** The code does not show which type it expects, but the value says which it had. */
function ignoredHint(outcome: Outcome, slot: Slot, decoded: Decoded): Outcome | undefined {
  if (outcome.result !== 'fine' || !isUntyped(outcome.value, slot, decoded)) return undefined;
  const root = decoded.value;
  const { type } = (root.kind === 'list' && root.values[0]) || root;
  if (type === undefined || type.startsWith('java.') || type.startsWith('com.alibaba.')) return undefined;
  return { result: 'lossy', value: outcome.value, fault: 'untyped-json', ...HINT_IGNORED };
}
