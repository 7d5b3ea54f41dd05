package browsing;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.redisson.Redisson;
import org.redisson.api.RateType;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;
import org.springframework.data.annotation.Id;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.index.Indexed;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.session.FindByIndexNameSessionRepository;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.session.data.redis.RedisIndexedSessionRepository;
import org.springframework.session.data.redis.SortedSetRedisSessionExpirationStore;

/** Has Spring and Redisson write one of each of their structures to the server on the given loopback port. */
public class WriteLayouts {
  @RedisHash(value = "shop:people", timeToLive = 3600)
  record Person(@Id String id, @Indexed String city) {}

  public static void main(String[] args) {
    int port = Integer.parseInt(args[0]);
    var factory = new LettuceConnectionFactory("127.0.0.1", port);
    factory.start();
    writeCaches(factory);
    writeSessions(factory);
    writeEntities(factory);

    var config = new Config();
    config.useSingleServer().setAddress("redis://127.0.0.1:" + port).setConnectionMinimumIdleSize(1);
    writeRedisson(Redisson.create(config));
    System.exit(0);
  }

  static RedisTemplate<String, Object> template(RedisConnectionFactory factory) {
    var template = new RedisTemplate<String, Object>();
    template.setConnectionFactory(factory);
    template.setKeySerializer(RedisSerializer.string());
    template.setHashKeySerializer(RedisSerializer.string());
    template.afterPropertiesSet();
    return template;
  }

  static void writeCaches(RedisConnectionFactory factory) {
    var cache = RedisCacheManager.create(factory).getCache("users");
    cache.put(42, "Ada");
    cache.put(404, null);
  }

  static void writeSessions(RedisConnectionFactory factory) {
    var template = template(factory);
    saveSession(new RedisIndexedSessionRepository(template));
    var sorted = new RedisIndexedSessionRepository(template);
    sorted.setRedisKeyNamespace("admin");
    sorted.setExpirationStore(new SortedSetRedisSessionExpirationStore(template, "admin"));
    saveSession(sorted);
  }

  static <S extends Session> void saveSession(SessionRepository<S> repository) {
    S session = repository.createSession();
    session.setAttribute(FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME, "ada");
    session.setAttribute("coupon", "WINTER");
    repository.save(session);
    session.removeAttribute("coupon");
    repository.save(session);
  }

  static void writeEntities(RedisConnectionFactory factory) {
    var adapter = new RedisKeyValueAdapter(template(factory));
    adapter.setEnableKeyspaceEvents(RedisKeyValueAdapter.EnableKeyspaceEvents.ON_DEMAND);
    adapter.put("7", new Person("7", "Oslo"), "shop:people");
  }

  @SuppressWarnings("deprecation")
  static void writeRedisson(RedissonClient redisson) {
    var prices = redisson.getMapCache("prices");
    prices.setMaxSize(10);
    prices.put("tea", 3, 1, TimeUnit.HOURS, 30, TimeUnit.MINUTES);
    redisson.getMap("plain-map").put("tea", 3);
    redisson.getLock("stock-lock").lock(1, TimeUnit.HOURS);
    redisson.getReadWriteLock("menu-lock").readLock().lock(1, TimeUnit.HOURS);
    var seen = redisson.getBloomFilter("seen");
    seen.tryInit(100, 0.01);
    seen.add("tea");
    var limiter = redisson.getRateLimiter("logins");
    limiter.trySetRate(RateType.OVERALL, 5, Duration.ofHours(1));
    limiter.tryAcquire();
    redisson.getDelayedQueue(redisson.getQueue("mails")).offer("hello", 1, TimeUnit.HOURS);
  }
}
