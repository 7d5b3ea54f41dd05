import { t } from '../language/messages';
import type { Fault } from './fault';

export const EXPIRED_IDS = {
  id: 'expired-ids',
  severity: 'warning',
  foundIn: ['code', 'data'],
  title: t('Ids of expired entities stay in Redis'),
  summary: t("The hash of a @RedisHash entity has expired, and its id is still in the repository's sets."),
  fix: t(
    'Set enableKeyspaceEvents = ON_STARTUP in @EnableRedisRepositories. That does not clean up the ids of entities that have already expired. Remove those with SREM.',
  ),
  messages: {
    read: t(
      '{entity} has a time to live, and keyspace events are off. So the id of an expired {entity} stays in Redis: count() counts it, and findAll() gives null for it.',
    ),
    kept: t(
      '{entity} has a time to live, and keyspace events are off. So the id of an expired {entity} stays in Redis, and the set of ids only grows.',
    ),
    ids: t(
      'This set holds the id of an entity whose hash is gone. count() counts such an id, and findAll() gives null for it.',
    ),
    indexes: t('This set lists the indexes of an entity whose hash is gone, so nothing will remove it.'),
  },
  page: {
    signs: ['`findAll()` of a repository gives null'],
    text: [
      'A repository keeps each id in a set, and in a set for each `@Indexed` value. Redis removes an expired hash by itself. Spring removes its id only if it listens for keyspace events, which it does not do by default.',
      'In code, the finding is a `warning` if the workspace calls `findAll` or `count` on that repository. Otherwise it is an `info`.',
      'The audit checks the first 1,000 ids of each set. Without a workspace, it finds only leftover `:idx` sets.',
    ],
    example: `
        @RedisHash(value = "holds", timeToLive = 1)
        class Hold { @Id String id = "1"; }
        interface Holds extends CrudRepository<Hold, String> {}
        @Configuration
      - @EnableRedisRepositories
      + @EnableRedisRepositories(enableKeyspaceEvents = EnableKeyspaceEvents.ON_STARTUP)
        class Repositories {}

        Holds holds = context.getBean(Holds.class);
        holds.save(new Hold());
        Thread.sleep(2500);
        holds.findAll();`,
  },
} as const satisfies Fault;
