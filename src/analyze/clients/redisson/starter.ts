// What Redisson's Spring Boot starter adds to an application.
import { t } from '../../../language/messages';
import type { SpringContainer } from '../../beans/container';
import { isBeanOf } from '../../beans/declarations';
import { callBack, callOf } from '../../evaluate/calls';
import type { Model } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { objectOf, unknown } from '../../evaluate/values';
import type { ClientBeans } from '../client-library';
import { RedissonModel, unknownClient } from './client';
import { clientConfiguredBy } from './config-files';

/** The starter did not follow Spring Boot 3 to `spring.data.redis`, and ignores such settings there. */
const SETTINGS = ['spring.redis.redisson.config', 'spring.redis.redisson.file'];
const CUSTOMIZER = 'org.redisson.spring.starter.RedissonAutoConfigurationCustomizer';

function configuredClient({ applications, machine }: SpringContainer, scope: Scope): RedissonModel {
  const given = applications.flatMap(({ module }) =>
    SETTINGS.flatMap((name) => machine.project.setting(module.reaches, name)),
  );
  const call = callOf('new', unknown(), [], scope.frame.root.site, scope);
  const [first, ...others] = [...new Set(given)].map((location) => clientConfiguredBy(location, call));
  const serializerOf = (client: RedissonModel): string | null => client.slot('value').serializer;
  return others.some((other) => serializerOf(other) !== serializerOf(first!))
    ? unknownClient(scope, t('The profiles give Redisson different configurations.'))
    : (first ?? new RedissonModel(scope));
}

/** The starter's client, after the application's customizers. */
function create(container: SpringContainer, scope: Scope): Model {
  const client = configuredClient(container, scope);
  const customizers = container.applications[0]?.beans.filter((bean) => isBeanOf(bean, CUSTOMIZER));
  // In a root of its own, since setting the codec must not make the caller a definition.
  container.machine.peek(scope.frame.owner, (inner) => {
    for (const bean of customizers ?? []) {
      const customizer = container.valueOf(bean, inner);
      const call = callOf('customize', customizer, [], inner.frame.root.site, inner);
      if (customizer.kind === 'unknown') client.escape(call);
      else callBack(customizer, [objectOf(client)], call);
    }
    return undefined;
  });
  return client;
}

export const REDISSON_BEANS: ClientBeans = {
  types: /^Redisson|^Config$|^R(?:Bucket|Map|MapCache|List|Set|Topic|\w*Queue)$/,
  injected: ['RedissonClient', 'RedissonReactiveClient', 'Redisson'],
  supertypes: { Redisson: 'org.redisson.api.RedissonClient' },
  starter: {
    artifact: /^redisson-spring-boot-starter$/,
    name: 'redisson',
    type: 'org.redisson.api.RedissonClient',
    configurations: ['', 'V2', 'V4'].map((suffix) => `org.redisson.spring.starter.RedissonAutoConfiguration${suffix}`),
    create,
  },
  putToWork(bean, declaration, scope) {
    if (!isBeanOf(declaration, CUSTOMIZER)) return false;
    // It becomes a definition only by setting a codec.
    callBack(bean, [objectOf(new RedissonModel(scope))], callOf('customize', bean, [], scope.frame.root.site, scope));
    return true;
  },
};
