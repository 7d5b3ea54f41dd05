import { describe, expect, test } from 'vitest';
import { pom } from '../analyze/support/java-source';
import { changesOf, compare, configuration, edited, JDK_VALUES, JSON_VALUES, service, shop } from './support';

const COLD = { rule: 'cold-cache', severity: 'info', backward: 'misses', forward: 'misses' };
const SERIALIZABLE = { 'User.java': 'public class User implements java.io.Serializable {\n  public String name;\n}' };
const renamed = (files) => edited(files, 'String name', 'String fullName');
const cached = (method, files) =>
  shop({ ...SERIALIZABLE, 'Users.java': `@Service class Users {\n${method}\n}`, ...files });

test('a new prefix makes a change safe, and is reported on its line as a cold cache', async () => {
  expect(await changesOf(shop(), edited(renamed(shop()), '"user:"', '"user:v2:"'))).toMatchObject([
    { ...COLD, key: 'user:*', line: 'static final String PREFIX = "user:v2:";' },
  ]);
});

test('a prefix that moves to a setting may be the same, so it makes nothing safe', async () => {
  const after = edited(renamed(shop()), 'static final String PREFIX = "user:";', '@Value("${prefix}") String PREFIX;');
  expect(await changesOf(shop(), after)).toMatchObject([{ backward: 'throws' }]);
});

test('another key serializer leaves the old keys behind', async () => {
  const before = shop({ 'Config.java': configuration(JSON_VALUES, JDK_VALUES) });
  expect(await changesOf(before, shop())).toMatchObject([
    { ...COLD, line: 'template.setKeySerializer(RedisSerializer.string());' },
  ]);
});

test('another Redis type under the same keys throws', async () => {
  const list = service('void save(long id, User user) { redis.opsForList().leftPush("user:" + id, user); }');
  expect(await changesOf(shop(), shop({ 'Users.java': list }))).toMatchObject([
    { backward: 'throws', message: expect.stringContaining('WRONGTYPE') },
  ]);
});

describe('another value serializer', () => {
  const change = { backward: 'throws', forward: 'throws', line: `template.setValueSerializer(${JSON_VALUES});` };

  test('is reported on its line', async () => {
    expect(await changesOf(shop(SERIALIZABLE, JDK_VALUES), shop(SERIALIZABLE))).toMatchObject([change]);
  });

  test('is reported even if the code shows no type', async () => {
    const files = { 'Users.java': service('void save(Object any) { redis.opsForValue().set("any", any); }') };
    expect(await changesOf(shop(files, JDK_VALUES), shop(files))).toMatchObject([change]);
  });
});

test('a new serializer for a value that cannot be compared is named as a change', async () => {
  const files = { 'Users.java': service('void save(Object any) { redis.opsForValue().set("any", any); }') };
  const untyped = 'new Jackson2JsonRedisSerializer<>(Object.class)';
  expect((await compare(shop(files), shop(files, untyped))).notCompared).toMatchObject([{ isChanged: true }]);
  expect((await compare(shop(files), renamed(shop(files)))).notCompared).toMatchObject([{ isChanged: false }]);
});

test.each([
  ['set(PREFIX + id, user, 2, java.util.concurrent.TimeUnit.HOURS)', 7_200_000],
  ['set(PREFIX + id, user, Duration.ofSeconds(60 * 5))', 300_000],
  ['set(PREFIX + id, user); redis.expire(PREFIX + id, Duration.ofDays(1))', 86_400_000],
  ['set(PREFIX + id, user, Duration.ofSeconds(id))', undefined],
  ['set(PREFIX + id, user, Duration.ofDays(1)); redis.opsForValue().setIfAbsent(PREFIX + id, user)', undefined],
])('after %s, old data lives for %s ms', async (call, ttl) => {
  const before = edited(shop(), 'set(PREFIX + id, user, Duration.ofMinutes(30))', call);
  expect(await changesOf(before, renamed(before))).toMatchObject([{ ttl }]);
});

describe('a cache', () => {
  const byId = '@Cacheable("users") public User find(long id) { return null; }';
  const byTwo = '@Cacheable("users") public User find(String first, String last) { return null; }';

  test("has the time to live of Spring Boot's setting", async () => {
    const before = cached(byId, { 'application.properties': 'spring.cache.redis.time-to-live=10m' });
    expect(await changesOf(before, renamed(before))).toMatchObject([{ key: 'users::*', kind: 'cache', ttl: 600_000 }]);
  });

  test('of Redisson is known by the name of its hash', async () => {
    const before = cached(byId, {
      'Config.java': `@Configuration class Config {
        @Bean org.redisson.api.RedissonClient client() {
          org.redisson.config.Config config = new org.redisson.config.Config();
          config.setCodec(new org.redisson.codec.JsonJacksonCodec());
          return org.redisson.Redisson.create(config);
        }
        @Bean CacheManager caches(org.redisson.api.RedissonClient client) {
          return new org.redisson.spring.cache.RedissonSpringCacheManager(client);
        }
      }`,
    });
    expect(await changesOf(before, renamed(before))).toMatchObject([
      { key: 'users', kind: 'cache', backward: 'lossy' },
    ]);
    expect(await changesOf(before, edited(renamed(before), '"users"', '"people"'))).toMatchObject([COLD]);
  });

  describe('whose manager is not certain', () => {
    const IN_MEMORY = 'return new org.springframework.cache.concurrent.ConcurrentMapCacheManager();';
    const managers = (beans, method = byId) =>
      cached(method, { 'Config.java': `@Configuration class Config { ${beans} }` });
    const when = (type) => `@Bean @ConditionalOnProperty(name = "cache.type", havingValue = "${type}")`;
    const IN_REDIS = 'CacheManager redis(RedisConnectionFactory factory) { return RedisCacheManager.create(factory); }';

    test('is compared if a setting may put it in Redis', async () => {
      const before = managers(`${when('redis')} ${IN_REDIS} ${when('local')} CacheManager local() { ${IN_MEMORY} }`);
      expect(await changesOf(before, renamed(before))).toMatchObject([{ key: 'users::*', backward: 'throws' }]);
    });

    test('is named if a resolver chooses', async () => {
      const before = managers('', byId.replace('"users"', 'value = "users", cacheResolver = "byTenant"'));
      expect(await compare(before, renamed(before))).toMatchObject({
        changes: [],
        notCompared: [{ key: 'users::*', reason: expect.stringContaining('which cache manager') }],
      });
    });

    test('is left out if the primary manager is in memory', async () => {
      const before = managers(`@Bean ${IN_REDIS} @Bean @Primary CacheManager local() { ${IN_MEMORY} }`);
      expect(await compare(before, renamed(before))).toMatchObject({ changes: [], compared: 0, notCompared: [] });
    });
  });

  test('starts empty under a new name, or with other arguments', async () => {
    expect(await changesOf(cached(byId), edited(renamed(cached(byId)), '"users"', '"people"'))).toMatchObject([COLD]);
    expect(await changesOf(cached(byId), cached(byTwo))).toMatchObject([COLD]);
  });

  test('keeps its keys if a parameter is renamed, and may not if the expression changes', async () => {
    const before = cached(
      '@Cacheable(value = "users", key = "#id") public User find(long id, long tenant) { return null; }',
    );
    expect(await compare(before, edited(edited(before, '#id', '#key'), 'long id', 'long key'))).toMatchObject({
      changes: [],
      notCompared: [],
    });
    expect((await compare(before, edited(before, '#id', '#tenant'))).notCompared).toMatchObject([{ isChanged: true }]);
  });

  test('with several arguments starts empty from Spring Boot 3.2 on', async () => {
    const onBoot = (method, boot) => cached(method, { 'pom.xml': pom({ boot }) });
    expect(await changesOf(onBoot(byTwo, '3.1.2'), onBoot(byTwo, '3.2.1'))).toMatchObject([COLD]);
    expect(await changesOf(onBoot(byTwo, '3.2.1'), onBoot(byTwo, '3.4.1'))).toEqual([]);
    expect(await changesOf(onBoot(byId, '3.1.2'), onBoot(byId, '3.2.1'))).toEqual([]);
  });
});

describe('a session', () => {
  const libraries = ['spring-session-data-redis org.springframework.session', 'spring-boot-starter-security'];
  const site = (boot, files) =>
    shop({
      ...SERIALIZABLE,
      'pom.xml': pom({ boot, libraries }),
      'Users.java': `@Service class Users {
        void logIn(jakarta.servlet.http.HttpServletRequest request, User user) { request.getSession().setAttribute("me", user); }
        User me(jakarta.servlet.http.HttpSession session) { return (User) session.getAttribute("me"); }
      }`,
      ...files,
    });

  test('has its attributes compared', async () => {
    expect(await changesOf(site('3.4.1'), renamed(site('3.4.1')))).toMatchObject([
      { kind: 'session', key: 'spring:session:sessions:* sessionAttr:me', exception: 'InvalidClassException' },
    ]);
  });

  test("has those of Shiro's session too, unless Shiro keeps its sessions itself", async () => {
    const users = `@Service class Users {
      void logIn(User user) { org.apache.shiro.SecurityUtils.getSubject().getSession().setAttribute("me", user); }
    }`;
    const before = site('3.4.1', { 'Users.java': users });
    expect(await changesOf(before, renamed(before))).toMatchObject([{ exception: 'InvalidClassException' }]);
    const own = { ...before, 'Shiro.java': 'class Shiro { Object sessions = new DefaultWebSessionManager(); }' };
    expect(await changesOf(own, renamed(own))).toEqual([]);
  });

  test('is named as changed if a library may set its serializer', async () => {
    const before = site('3.4.1', {
      'pom.xml': pom({ boot: '3.4.1', libraries: [...libraries, 'acme-redis-starter example.acme 1.0'] }),
    });
    const { changes, notCompared } = await compare(before, renamed(before));
    expect(changes).toEqual([]);
    expect(notCompared[0]).toMatchObject({ key: expect.stringContaining('sessionAttr:me'), isChanged: true });
  });

  test("holds the project's own principal", async () => {
    const before = site('3.4.1', {
      'Login.java': `public class Login implements org.springframework.security.core.userdetails.UserDetails {
        private String username;
      }`,
    });
    expect(await changesOf(before, edited(before, 'username;', 'username; private String email;'))).toMatchObject([
      { key: expect.stringContaining('SPRING_SECURITY_CONTEXT'), exception: 'InvalidClassException' },
    ]);
  });

  test('is lost with an upgrade of Spring Security, until its UID stays the same', async () => {
    expect(await changesOf(site('3.1.2'), site('3.2.1'))).toMatchObject([
      { backward: 'throws', message: expect.stringContaining('serialVersionUID 610, and now have 620') },
    ]);
    expect(await changesOf(site('3.2.1'), site('3.5.0'))).toEqual([]);
  });

  test('is left behind, once, under a new namespace', async () => {
    const after = site('3.2.1', { 'application.properties': 'spring.session.redis.namespace=shop:v2' });
    expect(await changesOf(site('3.1.2'), after)).toMatchObject([
      { ...COLD, line: 'spring.session.redis.namespace=shop:v2' },
    ]);
  });
});

test('a message on a channel is compared', async () => {
  const before = shop({ 'Users.java': service('void tell(User user) { redis.convertAndSend("news", user); }') });
  expect(await changesOf(before, renamed(before))).toMatchObject([{ kind: 'channel', key: 'news', forward: 'throws' }]);
});

test('what cannot be followed is counted and named', async () => {
  const before = shop({
    'Users.java': service(`ObjectMapper mapper = new ObjectMapper();
      void save(User user) throws Exception { redis.opsForValue().set("text", mapper.writeValueAsString(user)); }
      void keep(Object any) { redis.opsForValue().set("any", any); }`),
  });
  expect(await compare(before, renamed(before))).toMatchObject({
    changes: [],
    compared: 0,
    notCompared: [
      { key: 'text', reason: expect.stringContaining('converts the value itself') },
      { key: 'any', reason: expect.stringContaining('does not show the type') },
    ],
  });
});
