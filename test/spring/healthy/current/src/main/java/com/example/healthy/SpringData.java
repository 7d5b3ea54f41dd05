package com.example.healthy;

import cn.dev33.satoken.SaManager;
import cn.dev33.satoken.dao.SaTokenDaoRedisJackson;
import cn.dev33.satoken.stp.StpUtil;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.provider.redis.spring.RedisLockProvider;
import org.springframework.data.annotation.Id;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.index.Indexed;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.integration.redis.metadata.RedisMetadataStore;
import org.springframework.integration.redis.store.RedisChannelMessageStore;
import org.springframework.integration.redis.store.RedisMessageStore;
import org.springframework.integration.redis.util.RedisLockRegistry;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.session.FindByIndexNameSessionRepository;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.session.data.redis.RedisIndexedSessionRepository;

/** Spring Data Redis, and the libraries that are built on it. */
class SpringData {
  @RedisHash(value = "people", timeToLive = 3600)
  record Person(@Id String id, @Indexed String city, String settings, byte[] photo, List<String> tags) {}

  private static final Duration HOUR = Duration.ofHours(1);

  private final LettuceConnectionFactory factory;
  private final Samples samples;

  SpringData(int port, Samples samples) {
    this.samples = samples;
    factory = new LettuceConnectionFactory("127.0.0.1", port);
    factory.start();
  }

  void write() {
    Map.of("jdk", RedisSerializer.java(), "typed", RedisSerializer.json(), "plain", new Jackson2JsonRedisSerializer<>(Object.class))
        .forEach(this::writeWith);
    writeEntities();
    writeIntegration();
    writeSaToken();
    var locks = new RedisLockProvider(factory);
    samples.each(id -> locks.lock(new LockConfiguration(Instant.now(), "report-" + id, HOUR, Duration.ZERO)));
  }

  private RedisTemplate<String, Object> template(RedisSerializer<?> serializer) {
    var template = new RedisTemplate<String, Object>();
    template.setConnectionFactory(factory);
    template.setDefaultSerializer(serializer);
    template.setKeySerializer(RedisSerializer.string());
    template.setHashKeySerializer(RedisSerializer.string());
    template.afterPropertiesSet();
    return template;
  }

  private void writeWith(String name, RedisSerializer<?> serializer) {
    var template = template(serializer);
    var configuration = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(serializer));
    var cache = RedisCacheManager.builder(factory).cacheDefaults(configuration).build().getCache(name);
    var sessions = new RedisIndexedSessionRepository(template);
    sessions.setRedisKeyNamespace(name + ":session");
    samples.each(id -> {
      template.opsForValue().set(name + ":value:" + id, samples.anything(id));
      template.opsForHash().putAll(name + ":hash:" + id, Map.of("order", samples.order(id), "other", samples.anything(id)));
      template.opsForHash().increment(name + ":hash:" + id, "views", id);
      template.opsForList().rightPushAll(name + ":queue:" + id, samples.order(id), samples.anything(id));
      template.opsForZSet().add(name + ":ranking:" + id, samples.anything(id), id);
      cache.put(id, id % 5 == 0 ? null : samples.anything(id));
      saveSession(sessions, id);
    });
  }

  private <S extends Session> void saveSession(SessionRepository<S> repository, int id) {
    S session = repository.createSession();
    session.setAttribute(FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME, "user" + id);
    session.setAttribute("last", samples.anything(id));
    session.setAttribute("coupon", samples.word());
    repository.save(session);
    session.removeAttribute("coupon");
    repository.save(session);
  }

  private void writeEntities() {
    var adapter = new RedisKeyValueAdapter(template(RedisSerializer.java()));
    adapter.setEnableKeyspaceEvents(RedisKeyValueAdapter.EnableKeyspaceEvents.ON_DEMAND);
    samples.each(id -> {
      var person = new Person("" + id, samples.word(), "{\"dark\":true}", samples.bytes(id % 30), samples.list(3, at -> samples.word()));
      adapter.put(person.id(), person, "people");
    });
  }

  private void writeIntegration() {
    var locks = new RedisLockRegistry(factory, "locks", HOUR.toMillis());
    var messages = new RedisMessageStore(factory, "aggregator:");
    var channels = new RedisChannelMessageStore(factory);
    var metadata = new RedisMetadataStore(factory);
    samples.each(id -> {
      locks.obtain("file-" + id).lock();
      messages.addMessagesToGroup("group-" + id, new GenericMessage<>(samples.anything(id)));
      channels.addMessageToGroup("channel:" + id, new GenericMessage<>(samples.anything(id)));
      metadata.put("file-" + id, "" + samples.number());
    });
  }

  private void writeSaToken() {
    var dao = new SaTokenDaoRedisJackson();
    dao.init(factory);
    SaManager.setSaTokenDao(dao);
    samples.each(id -> {
      StpUtil.createLoginSession(10_000 + id);
      StpUtil.getSessionByLoginId(10_000 + id).set("last", samples.order(id));
    });
  }
}
