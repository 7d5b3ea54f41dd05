// @Cached and its like on methods, and @CreateCache on fields.
import { t } from '../../../language/messages';
import type { Slots } from '../../../model/definitions';
import { patternOfText, type Use } from '../../../model/uses';
import { evaluate } from '../../evaluate/evaluate';
import type { UseRecord } from '../../evaluate/records';
import { siteOf, type Scope } from '../../evaluate/scope';
import { patternOf, unknown, type Value } from '../../evaluate/values';
import { attributeText, keyFormOf, keyParts, resultOperands } from '../../library/cached-methods';
import { timeAmong } from '../../library/durations';
import { FixedClient } from '../../library/fixed-client';
import { notePlace, placeOfClass, type PlaceName } from '../../library/places';
import type { Assignment } from '../../library/slots';
import { knownType } from '../../project/known-types';
import { annotationOf, attributeOf, type Annotation, type Method } from '../../syntax/ir';
import { locate } from '../../syntax/locations';
import type { ClientLibrary } from '../client-library';
import { areaInName, areaNamed, KEY_SLOT } from './areas';
import { remoteCache } from './caches';
import { encodingOfPolicy } from './encoders';

/** An update takes the encoder of the cache that it names, so only its key counts. */
const ACCESS: Readonly<Record<string, Use['access']>> = {
  Cached: 'read-write',
  CacheUpdate: 'other',
  CacheInvalidate: 'other',
};

interface Named {
  /** With a `*` for text that is not known. */
  prefix: string;
  slots: Slots;
  place: PlaceName;
  ttl?: number;
}

/** Undefined if the cache is only in memory. `generated` is the end of the name that JetCache gives one that has none. */
function cacheOf(annotation: Annotation, generated: string, scope: Scope): Named | undefined {
  const text = (name: string): string | null | undefined => attributeText(annotation, name, scope);
  const [areaName = 'default', name, policy] = [text('area'), text('name'), text('serialPolicy')];
  const own: Assignment | undefined =
    policy === undefined
      ? undefined
      : {
          serializer: encodingOfPolicy(policy ?? '*', scope),
          origin: 'explicit',
          reason: t('Set by serialPolicy.'),
          location: locate(siteOf(scope, annotation)),
        };
  const area = text('cacheType') === 'LOCAL' ? undefined : areaNamed(areaName ?? '*', own, scope);
  if (!area) return undefined;
  const [expire, unit] = ['expire', 'timeUnit'].map(
    (one) => attributeOf(annotation, one).map((node) => evaluate(node, scope))[0],
  );
  const seconds: Value = { kind: 'symbol', owner: knownType('TimeUnit'), name: 'SECONDS' };
  return {
    prefix: area.prefix + areaInName(areaName ?? '*', scope) + (name === undefined ? `*${generated}` : (name ?? '*')),
    slots: { key: KEY_SLOT, value: area.value },
    place: placeOfClass('jetcache', 'JetCache', scope),
    ttl: expire && timeAmong([expire, unit ?? seconds]),
  };
}

function record(method: Method, result: Value, scope: Scope): void {
  const owner = scope.frame.owner.declaration.name;
  for (const annotation of method.annotations.filter(({ name }) => Object.hasOwn(ACCESS, name))) {
    const cache = cacheOf(annotation, `${owner}.${method.name}(`, scope);
    if (!cache) continue;
    const access = ACCESS[annotation.name]!;
    const expression = attributeText(annotation, 'key', scope) ?? undefined;
    const site = siteOf(scope, method);
    const operands = access === 'read-write' ? resultOperands(method, result, scope) : [];
    const type = operands[0]?.type;
    const use: UseRecord = {
      operation: `@${annotation.name}`,
      structure: 'cache',
      access,
      key: patternOf([
        ...patternOfText(cache.prefix).map((text) => ({ text: text ?? undefined })),
        ...keyParts(expression),
      ]),
      keyForm: expression && keyFormOf(expression, method),
      ttl: cache.ttl,
      site,
      target: new FixedClient(cache.slots, cache.place),
      slots: access === 'read-write' ? cache.slots : { key: KEY_SLOT },
      operands,
      expected: type && { type, site },
    };
    scope.frame.root.uses.push(use);
    if (access === 'read-write') notePlace(cache.place, use, scope);
  }
}

export const CACHED_METHODS: ClientLibrary['cachedMethods'] = { annotations: Object.keys(ACCESS), record };

export const CREATED_CACHES: ClientLibrary['filledFields'] = {
  annotation: 'CreateCache',
  valueOf(field, scope) {
    const cache = cacheOf(
      annotationOf(field, 'CreateCache')!,
      `${scope.frame.owner.declaration.name}.${field.name}`,
      scope,
    );
    return cache ? remoteCache(cache.prefix, cache.slots, cache.place, scope) : unknown();
  },
};
