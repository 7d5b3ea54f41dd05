// shiro-redis has two stores, each with its own prefix and serializers: the sessions, and the caches of the realms.
import { t } from '../../../language/messages';
import type { Definition, Encoding, Slot } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import { patternOfText, type KeyPattern } from '../../../model/uses';
import type { Cell } from '../../evaluate/heap';
import { Model, type Call, type Description } from '../../evaluate/model';
import { touch, type Scope } from '../../evaluate/scope';
import { concatenation, keyPatternOf, textValue, unknown, type Value } from '../../evaluate/values';
import { siteOfApplication, suppliedBean } from '../../facts/implicit-stores';
import { sessionAttributes, sessionUses } from '../../facts/session-attributes';
import { HTTP_SESSION_SEARCH } from '../../library/http-sessions';
import type { LibraryPart } from '../../library/part';
import { writing } from '../../library/serializers';
import { assignedBy, slotOf, type Assignment } from '../../library/slots';
import { hasLibrary } from '../../project/modules';
import type { Site } from '../../syntax/locations';
import type { ImplicitStore, StoreContext } from '../client-library';
import { PRINCIPALS, REALM_SEARCH } from './realms';

const STORES = {
  RedisSessionDAO: { prefix: 'shiro:session:', bean: 'redisSessionDAO', setting: 'session-dao' },
  RedisCacheManager: { prefix: 'shiro:cache:', bean: 'cacheManager', setting: 'cache-manager' },
} as const;
type StoreType = keyof typeof STORES;

const NAMES: Slot = {
  format: 'string',
  serializer: 'StringSerializer',
  origin: 'preset',
  reason: t('shiro-redis writes keys as strings, with a prefix.'),
};
const OBJECTS: Encoding = { format: 'jdk', serializer: 'ObjectSerializer' };
const USUAL = {
  origin: 'default',
  reason: t('Nothing calls setValueSerializer(), so shiro-redis uses JDK serialization.'),
} as const;

class StoreModel extends Model {
  private readonly values: Cell<Assignment>;
  private keys?: Assignment;
  private prefix: Value;

  constructor(
    type: JavaType,
    private readonly scope: Scope,
    private readonly madeAt: Site,
  ) {
    super(type);
    this.values = scope.machine.heap.cell<Assignment>({ serializer: OBJECTS, ...USUAL });
    this.prefix = textValue(STORES[simpleName(type) as StoreType].prefix);
  }

  call(call: Call): Value | undefined {
    const { name, args, self, scope } = call;
    if (name === 'setKeyPrefix') this.prefix = args[0] ?? unknown();
    else if (name === 'setKeySerializer') this.keys = assignedBy(call);
    else if (name === 'setValueSerializer') scope.machine.heap.write(this.values, assignedBy(call));
    else return undefined;
    touch(self, scope);
    return unknown();
  }

  override describe(): Description {
    const { scope, keys, madeAt } = this;
    return {
      kind: 'shiro',
      slots: { key: keys ? slotOf([keys], scope) : NAMES, value: slotOf(this.values.options, scope) },
      keyPattern: keyPatternOf(concatenation([this.prefix, unknown()])),
      madeAt,
    };
  }
}

export const SHIRO_STORES: LibraryPart = {
  constructors: {
    'RedisSessionDAO RedisCacheManager': ({ scope, site }, type) => new StoreModel(type, scope, site),
    ObjectSerializer: writing('jdk'),
    StringSerializer: writing('string'),
  },
};

interface Store extends Pick<Definition, 'slots'> {
  type: string;
  source: ImplicitStore['source'];
  key: KeyPattern;
  site: Site;
}

/** The starter adds each of the two that the application lacks. */
function storesOfStarter({ application, project }: StoreContext, own: Store[]): Store[] {
  const { module } = application;
  const setting = (name: string): string | undefined => project.setting(module.reaches, `shiro-redis.${name}`)[0];
  const isOn = hasLibrary(module, /^shiro-redis-spring-boot-starter$/) && setting('enabled') !== 'false';
  const site = isOn ? siteOfApplication(application, project) : undefined;
  return Object.entries(STORES).flatMap(([type, { prefix, bean, setting: group }]) => {
    if (!site || own.some((store) => store.type === type)) return [];
    const key = patternOfText(`${project.withSettings(setting(`${group}.key-prefix`) ?? prefix, module.reaches)}*`);
    const slots = { key: NAMES, value: { ...OBJECTS, ...USUAL } };
    return {
      type,
      key,
      slots,
      site,
      source: suppliedBean(application, site, { name: bean, kind: 'shiro', type, slots, keyPattern: key }),
    };
  });
}

export function shiroStoresOf(context: StoreContext): ImplicitStore[] {
  const { application, definitions, project } = context;
  const own = definitions.map(({ definition: { type, slots, keyPattern = [null] }, source, site }): Store => {
    const isSessions = /Session|DAO$/i.test(type);
    return { type: isSessions ? 'RedisSessionDAO' : 'RedisCacheManager', slots, key: keyPattern, source, site };
  });
  return [...own, ...storesOfStarter(context, own)].map(({ type, source, key, site, slots: { key: names, value } }) => {
    // A session holds the application's values, and so does the entry of a realm's cache.
    const store = { application, key, site, slots: { key: names, value: value && { ...value, envelope: {} } } };
    const holders = type === 'RedisSessionDAO' ? ['shiro', PRINCIPALS] : [];
    const searches = holders.length > 0 ? [HTTP_SESSION_SEARCH, REALM_SEARCH] : [];
    const attributes = searches.flatMap((search) => sessionAttributes(search, application, project));
    const uses = sessionUses(
      store,
      attributes.filter(({ holder }) => holders.includes(holder)),
    );
    return {
      source,
      uses:
        holders.length > 0
          ? uses
          : uses.map((use) => ({ ...use, operation: 'cache', structure: 'cache', session: undefined })),
    };
  });
}
