import { Clients } from './clients';
import { JEDIS } from './jedis';
import { JETCACHE } from './jetcache';
import { LETTUCE } from './lettuce';
import { QUARKUS } from './quarkus';
import { RAW_CONNECTIONS } from './raw-connections';
import { REDISSON } from './redisson';
import { REPOSITORIES } from './repositories';
import { SA_TOKEN } from './sa-token';
import { SHIRO_REDIS } from './shiro-redis';
import { SPRING_SESSION } from './spring-session';
import { VERTX } from './vertx';

/** To add a client library, write its folder and list it here. */
export const CLIENTS = new Clients([
  SPRING_SESSION,
  REPOSITORIES,
  RAW_CONNECTIONS,
  REDISSON,
  LETTUCE,
  JEDIS,
  JETCACHE,
  SHIRO_REDIS,
  SA_TOKEN,
  QUARKUS,
  VERTX,
]);
