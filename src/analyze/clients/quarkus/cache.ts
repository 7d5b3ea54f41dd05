// @CacheResult stores in Redis if the application has the extension quarkus-redis-cache.
import { t } from '../../../language/messages';
import { patternOfText, type Use } from '../../../model/uses';
import type { UseRecord } from '../../evaluate/records';
import { siteOf, type Scope } from '../../evaluate/scope';
import type { Value } from '../../evaluate/values';
import { attributeText, resultOperands } from '../../library/cached-methods';
import { timeInSetting } from '../../library/durations';
import { FixedClient } from '../../library/fixed-client';
import { notePlace, placeOfClass } from '../../library/places';
import { presetSlot } from '../../library/slots';
import { hasLibrary } from '../../project/modules';
import type { Method } from '../../syntax/ir';
import type { ClientLibrary } from '../client-library';
import { slotForClass } from './codecs';

const ACCESS: Readonly<Record<string, Use['access']>> = { CacheResult: 'read-write', CacheInvalidate: 'other' };

function record(method: Method, result: Value, scope: Scope): void {
  const { project, container } = scope.machine;
  const modules = container.modules.filter((module) => hasLibrary(module, /^quarkus-redis-cache$/));
  const directories = modules.flatMap(({ reaches }) => reaches);
  const setting = (name: string): string | undefined => project.setting(directories, `quarkus.cache.${name}`)[0];
  for (const annotation of method.annotations.filter(({ name }) => Object.hasOwn(ACCESS, name))) {
    const name = attributeText(annotation, 'cacheName', scope) ?? '*';
    const ofCache = (property: string): string | undefined =>
      setting(`redis."${name}".${property}`) ?? setting(`redis.${name}.${property}`) ?? setting(`redis.${property}`);
    const provider = setting(`"${name}".type`) ?? setting(`${name}.type`) ?? setting('type') ?? 'redis';
    if (modules.length === 0 || provider !== 'redis') continue;
    const access = ACCESS[annotation.name]!;
    const operands = access === 'other' ? [] : resultOperands(method, result, scope);
    const type = operands[0]?.type;
    const site = siteOf(scope, method);
    const prefix = project
      .withSettings(ofCache('prefix') ?? 'cache:{cache-name}', directories)
      .replace('{cache-name}', name);
    const key = presetSlot('string', t("Quarkus puts the cache's prefix before each key."));
    const slots = access === 'other' ? { key } : { key, value: slotForClass(type, scope) };
    const place = placeOfClass('quarkus', '@CacheResult', scope);
    const use: UseRecord = {
      operation: `@${annotation.name}`,
      structure: 'cache',
      access,
      key: patternOfText(`${prefix}:*`),
      ttl: timeInSetting(ofCache('expire-after-write')?.replace(/^\d+$/, '$&s') ?? ''),
      site,
      target: new FixedClient(slots, place),
      slots,
      operands,
      expected: type && { type, site },
    };
    scope.frame.root.uses.push(use);
    if (access !== 'other') notePlace(place, use, scope);
  }
}

export const QUARKUS_CACHE: ClientLibrary['cachedMethods'] = { annotations: Object.keys(ACCESS), record };
