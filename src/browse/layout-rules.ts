import { t } from '../language/messages';

export interface SeenKey {
  name: string;
  redisType: string;
  fields: readonly string[];
}

/** The first fields or members of another key; none where it does not exist with that type. */
type Peek = (name: string, redisType: string) => Promise<string[]>;

/** A key has the layout where it passes every test that the rule has. The first such rule wins. */
export interface LayoutRule {
  label: string;
  description: string;
  types: readonly string[];
  name?: RegExp;
  fields?: (fields: readonly string[]) => boolean;
  /** `member` is the key's first member. */
  companion?: (name: string, member: string, peek: Peek) => Promise<boolean>;
}

const including =
  (...wanted: string[]) =>
  (fields: readonly string[]): boolean =>
    wanted.every((field) => fields.includes(field));

const LOCK_HOLDER = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}:-?\d+(:write)?$/;

/** Redisson wraps a name in braces unless it has some, so that its companions share its cluster slot. */
const tagged = (name: string): string => (name.includes('{') ? name : `{${name}}`);

export const LAYOUTS = {
  session: {
    label: 'Spring Session',
    description: t('One HTTP session. Each sessionAttr field is an attribute, serialized by Spring Session itself.'),
    types: ['hash'],
    name: /(^|:)sessions:[^:]+$/,
    fields: (fields) => fields.some((field) => /^(maxInactiveInterval$|sessionAttr:)/.test(field)),
  },
  'session-timer': {
    label: t('Spring Session timer'),
    description: t('It is empty on purpose. Its expiry tells Spring Session that the session has ended.'),
    types: ['string'],
    name: /:sessions:expires:[^:]+$/,
  },
  'session-expirations': {
    label: t('Spring Session expirations'),
    description: t('The sessions that are due to expire, by time.'),
    types: ['set', 'zset'],
    name: /(session.*:expirations:\d{13}|:sessions:expirations)$/,
  },
  'session-index': {
    label: t('Spring Session index'),
    description: t("The ids of one user's sessions."),
    types: ['set'],
    name: /:index:org\.springframework\.session\.FindByIndexNameSessionRepository\./,
  },
  'entity-phantom': {
    label: t('@RedisHash phantom'),
    description: t('A copy that expires five minutes after its entity, so that the expiry event can carry the value.'),
    types: ['hash'],
    name: /.:.+:phantom$/,
    fields: including('_class'),
  },
  entity: {
    label: t('@RedisHash entity'),
    description: t(
      'A Spring Data repository wrote it as plain text, with one field for each property. No template serializer applies.',
    ),
    types: ['hash'],
    name: /.:./,
    fields: including('_class'),
  },
  'entity-indexes': {
    label: t('@RedisHash index list'),
    description: t(
      'The indexes that contain one entity. Spring Data uses this list to clean them up when the entity is deleted.',
    ),
    types: ['set'],
    name: /.:.+:idx$/,
    companion: async (name, _, peek) => (await peek(name.slice(0, -':idx'.length), 'hash')).includes('_class'),
  },
  'entity-ids': {
    label: t('@RedisHash keyspace'),
    description: t('The ids of all entities of one class.'),
    types: ['set'],
    companion: async (name, id, peek) => (await peek(`${name}:${id}`, 'hash')).includes('_class'),
  },
  'entity-index': {
    label: t('@RedisHash index'),
    description: t('The ids of the entities whose @Indexed property has this value.'),
    types: ['set'],
    name: /.:.+:/,
    // The keyspace and the value may both hold colons, so each place where the keyspace could end is tried.
    async companion(name, id, peek) {
      const ends = [...name.matchAll(/:/g)].slice(0, -1).slice(0, 4);
      const lists = await Promise.all(ends.map(({ index }) => peek(`${name.slice(0, index)}:${id}:idx`, 'set')));
      return lists.flat().includes(name);
    },
  },
  'redisson-lock': {
    label: t('Redisson lock'),
    description: t(
      'Each field names a holder of the lock, by client id and thread id. Its value is how many times that holder has taken the lock.',
    ),
    types: ['hash'],
    fields: (fields) =>
      fields.some((field) => LOCK_HOLDER.test(field)) &&
      fields.every((field) => field === 'mode' || LOCK_HOLDER.test(field)),
  },
  'redisson-bloom-filter': {
    label: t('Redisson Bloom filter'),
    description: t('The settings of an RBloomFilter. Its bits are in the string of the same name.'),
    types: ['hash'],
    name: /:config$/,
    fields: including('size', 'hashIterations', 'falseProbability'),
  },
  'redisson-rate-limiter': {
    label: t('Redisson rate limiter'),
    description: t('The settings of an RRateLimiter. It allows "rate" permits every "interval" milliseconds.'),
    types: ['hash'],
    fields: (fields) => fields.length <= 4 && including('rate', 'interval', 'type')(fields),
  },
  'redisson-times': {
    label: t('Redisson entry times'),
    description: t(
      'The times at which entries expire, become idle or are due. They belong to the structure that is named in braces.',
    ),
    types: ['zset'],
    name: /^redisson(__timeout__set|__idle__set|_delay_queue_timeout):/,
  },
  'redisson-delayed-queue': {
    label: t('Redisson delayed queue'),
    description: t('Items that wait to enter the queue that is named in braces. Each starts with a random id.'),
    types: ['list'],
    name: /^redisson_delay_queue:/,
  },
  'redisson-bookkeeping': {
    label: t('Redisson bookkeeping'),
    description: t('Redisson keeps this internal data for the structure that is named in braces.'),
    types: ['string', 'hash', 'list', 'set', 'zset'],
    name: /^redisson_[a-z_]+:.*\{|\}.*:(redisson_options|rwlock_timeout:\d+)$/,
  },
  'redisson-map-cache': {
    label: t('Redisson map cache'),
    description: t(
      "An RMapCache. Each value starts with its maximum idle time and its length, and then has the codec's bytes. Its expiry is kept in another key.",
    ),
    types: ['hash'],
    async companion(name, _, peek) {
      const sets = ['timeout', 'idle'].map((kind) => peek(`redisson__${kind}__set:${tagged(name)}`, 'zset'));
      return (await Promise.all(sets)).flat().length > 0;
    },
  },
  'cache-entry': {
    label: t('Spring cache entry'),
    description: t(
      "It is named cache::key, as RedisCacheManager names entries. The cache's configuration, not a template, sets its format.",
    ),
    types: ['string'],
    name: /[^:]::[^:]/,
  },
} satisfies Record<string, LayoutRule>;

export type LayoutId = keyof typeof LAYOUTS;
