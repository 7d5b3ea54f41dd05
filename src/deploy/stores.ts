// What one version of the code keeps in Redis: each key pattern, cache, channel and stream, with its writers and readers.
import { basename } from 'node:path';
import { usesIn } from '../analyze/analyze';
import type { UseFacts } from '../analyze/facts/facts';
import { carrierOf } from '../analyze/library/by-hand';
import type { Project } from '../analyze/project/project';
import { isTestFile } from '../analyze/project/sources';
import { valuesOf } from '../analyze/round-trip/used-values';
import { textAt } from '../analyze/syntax/locations';
import { methodAround } from '../analyze/syntax/members';
import type { StoreKind } from '../model/changes';
import { patternLabel, valueSlotName, type KeyPattern, type RedisStructure } from '../model/uses';
import { groupBy } from '../util/lists';
import { hasWords, type End, type Store } from './store';

const KINDS: Partial<Record<RedisStructure, StoreKind>> = { cache: 'cache', channel: 'channel', stream: 'stream' };
const REDIS_TYPES: Partial<Record<RedisStructure, string>> = { value: 'string', cache: 'string', geo: 'zset' };
/** Nothing that these hold is ever deserialized. */
const UNREAD: readonly RedisStructure[] = ['key', 'script', 'connection', 'hyperloglog'];

export function storesOf(project: Project): Store[] {
  return project.memo.derived('stores', () => {
    const uses = usesIn(project).filter(({ site, isBookkeeping }) => !isBookkeeping && !isTestFile(site.unit.file));
    const expiring = groupBy(
      uses.filter(({ operation }) => /expire/i.test(operation) && operation !== 'getExpire'),
      ({ key }) => patternLabel(key),
    );
    const storing = uses.filter(
      (use) => use.session ?? (use.access !== 'other' && !UNREAD.includes(use.structure) && !isWrapper(use)),
    );
    return [...groupBy(storing, storeId)].map(([id, own]) => storeOf(id, own, expiring));
  });
}

/** Its callers are uses of their own, with the keys and types that it lacks. */
function isWrapper(use: UseFacts): boolean {
  const showsType = valuesOf(use).some(({ slot }) => slot === valueSlotName(use));
  return !hasWords(use.key) && !!use.forwardsKey && !showsType;
}

function redisTypeOf({ structure, cacheHash }: UseFacts): string {
  return cacheHash === undefined ? (REDIS_TYPES[structure] ?? structure) : 'hash';
}

/** A key of which the code shows nothing is known only by the method that uses it. */
function storeId(use: UseFacts): string {
  const key = keyOf(use);
  if (use.session) return `session ${patternLabel(key)} ${callerOf(use)}`;
  return `${redisTypeOf(use)} ${patternLabel(key)} ${hasWords(key) ? '' : callerOf(use)}`;
}

function keyOf({ key, cacheHash }: UseFacts): KeyPattern {
  return cacheHash === undefined ? key : [cacheHash];
}

function callerOf(use: UseFacts): string {
  const { session, site } = use;
  return session ? `${session.module} ${session.attribute}` : `${site.unit.file}#${methodOf(use)}`;
}

function methodOf({ site, structure }: UseFacts): string {
  return structure === 'cache' ? textAt(site) : (methodAround(site)?.name ?? '');
}

function storeOf(id: string, uses: UseFacts[], expiring: ReadonlyMap<string, UseFacts[]>): Store {
  const first = uses[0]!;
  const pattern = keyOf(first);
  const writing = uses.filter(({ access }) => access.endsWith('write'));
  const expiries = hasWords(pattern) ? (expiring.get(patternLabel(pattern)) ?? []) : [];
  // A write with no time to live may be followed by `expire`.
  const ttls = [...writing.filter(({ ttl }) => ttl !== undefined || expiries.length === 0), ...expiries].map(
    ({ ttl }) => ttl,
  );
  const { session } = first;
  const key = [patternLabel(pattern), session && first.hashField].filter(Boolean).join(' ');
  const convertsByHand = uses.some((use) => use.slots[valueSlotName(use)]?.byHand);
  const endsOf = (ends: End[]): End[] =>
    ends.map((end) => (convertsByHand && carrierOf(end.value) ? { ...end, obstacle: 'handWritten' } : end));
  return {
    id,
    key,
    label: hasWords(pattern) ? key : `${basename(first.site.unit.file).split('.')[0]}.${methodOf(first)}()`,
    pattern,
    kind: session ? 'session' : (KINDS[first.structure] ?? 'key'),
    ...(session?.isSecurityContext && { securitySlot: first.slots.hashValue }),
    redisType: redisTypeOf(first),
    site: first.site,
    callers: new Set(uses.map(callerOf)),
    writers: endsOf(writing.flatMap(writersOf)),
    readers: endsOf(uses.filter(({ access }) => access.startsWith('read')).map(readerOf)),
    keyForms: new Set(uses.flatMap(({ keyForm }) => keyForm ?? [])),
    ttl: ttls.length > 0 && ttls.every((one) => one !== undefined) ? Math.max(...ttls) : undefined,
  };
}

function endOf(use: UseFacts): End {
  const { site, slots, hashField, operands, mappedType, parsesJson } = use;
  const isHandWritten = (!!parsesJson && !slots[valueSlotName(use)]?.byHand) || operands.some(({ isJson }) => isJson);
  return {
    site,
    slots,
    value: slots[valueSlotName(use)],
    hashField,
    keyType: use.structure === 'cache' ? undefined : operands.find(({ slot }) => slot === 'key')?.type?.name,
    obstacle:
      use.isUnsure && !use.session && !slots.value
        ? 'noManager'
        : isHandWritten
          ? 'handWritten'
          : mappedType && 'mapped',
  };
}

function writersOf(use: UseFacts): End[] {
  const written = valuesOf(use).filter(({ operand, slot }) => operand && slot === valueSlotName(use));
  return written.length > 0 ? written.map(({ shape }) => ({ ...endOf(use), shape })) : [endOf(use)];
}

function readerOf(use: UseFacts): End {
  const read = valuesOf(use).find(({ castAt, shape }) => castAt ?? shape.isExpectedOnly);
  const type = read?.shape.type ?? use.expected?.type;
  return { ...endOf(use), shape: type && { type } };
}
