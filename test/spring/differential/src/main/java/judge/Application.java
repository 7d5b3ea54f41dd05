package judge;

import com.alibaba.fastjson.parser.ParserConfig;
import com.alibaba.fastjson.util.TypeUtils;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.*;
import org.redisson.client.codec.Codec;
import org.redisson.client.handler.State;
import org.redisson.config.Config;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.util.ByteUtils;
import org.springframework.util.ClassUtils;

/** One case's beans, made by calling its methods. Nothing connects to a server. */
@SuppressWarnings({"unchecked", "rawtypes"})
public class Application {
  private static final ClassLoader LOADER = Application.class.getClassLoader();
  private static final Object FACTORY =
      Proxy.newProxyInstance(LOADER, new Class<?>[] {RedisConnectionFactory.class}, (proxy, method, args) -> {
        throw new UnsupportedOperationException(method.getName());
      });
  private static ApplicationContext bootJackson;

  private final Service service;
  private final List<Method> methods = new ArrayList<>();
  private final Map<String, Object> beans = new HashMap<>();

  public Application(String name, List<String> configurations) throws Exception {
    service = new Service(Class.forName(name + ".Store"));
    // fastjson 1 keeps what one case allows in static fields.
    ParserConfig.global = new ParserConfig();
    TypeUtils.clearClassMapping();
    for (String configuration : configurations) {
      for (Method method : Class.forName(name + "." + configuration).getDeclaredMethods()) {
        boolean connects = method.getReturnType().getSimpleName().equals("RedissonClient");
        if (method.isAnnotationPresent(Bean.class) && !connects || method.getReturnType() == Config.class) methods.add(method);
      }
    }
    for (Method method : methods) beanOf(method);
  }

  public Object build(Map<String, Object> value) throws Exception {
    return new Values().build(value);
  }

  public Object stored(Object value) throws Exception {
    return service.stored(value);
  }

  /** What the code gets. On a cache's hit the method does not run. */
  public Object use(String bean, Object read) throws Exception {
    Object value = bean.equals("cache") ? read : service.loaded(read);
    Casts.check(value, service.expectedType());
    return value;
  }

  public byte[] write(String bean, Object value) throws Exception {
    if (bean.equals("redisson")) return ByteBufUtil.getBytes(codec().getValueEncoder().encode(value));
    if (bean.equals("cache")) return ByteUtils.getBytes(cacheValues().write(value));
    return template(bean).getValueSerializer().serialize(value);
  }

  public Object read(String bean, byte[] bytes) throws Exception {
    if (bean.equals("redisson")) return codec().getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), new State());
    if (bean.equals("cache")) return cacheValues().read(ByteBuffer.wrap(bytes));
    return template(bean).getValueSerializer().deserialize(bytes);
  }

  private RedisTemplate template(String bean) {
    RedisTemplate template = (RedisTemplate) beans.get(bean);
    template.setBeanClassLoader(LOADER);
    template.afterPropertiesSet();
    return template;
  }

  /** A client copies its Config, and the copy gets the default codec. */
  private Codec codec() {
    return new Config(bean(Config.class).orElseThrow()).getCodec();
  }

  /** As Spring Boot chooses: the application's manager, or else its configuration, or else the default. */
  private SerializationPair<Object> cacheValues() {
    Optional<RedisCacheManager> manager = bean(RedisCacheManager.class);
    manager.ifPresent(RedisCacheManager::afterPropertiesSet);
    return manager
        .map(one -> ((RedisCache) one.getCache("items")).getCacheConfiguration())
        .or(() -> bean(RedisCacheConfiguration.class))
        .orElseGet(() -> RedisCacheConfiguration.defaultCacheConfig(LOADER))
        .getValueSerializationPair();
  }

  private <T> Optional<T> bean(Class<T> type) {
    return beans.values().stream().filter(type::isInstance).map(type::cast).findAny();
  }

  private Object beanOf(Method method) throws Exception {
    if (!beans.containsKey(method.getName())) {
      List<Object> args = new ArrayList<>();
      for (Class<?> type : method.getParameterTypes()) args.add(argument(type));
      method.setAccessible(true);
      beans.put(method.getName(), method.invoke(BeanUtils.instantiateClass(method.getDeclaringClass()), args.toArray()));
    }
    return beans.get(method.getName());
  }

  private Object argument(Class<?> type) throws Exception {
    if (type == RedisConnectionFactory.class) return FACTORY;
    if (type == ResourceLoader.class) return new DefaultResourceLoader(LOADER);
    for (Method method : methods) if (type.isAssignableFrom(method.getReturnType())) return beanOf(method);
    if (!type.getSimpleName().endsWith("Mapper")) return BeanUtils.instantiateClass(type);
    Object mapper = bootJackson().getBean(type);
    return mapper instanceof ObjectMapper mutable ? mutable.copy() : mapper;
  }

  private static ApplicationContext bootJackson() throws Exception {
    if (bootJackson == null) {
      String boot4 = "org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration";
      String earlier = "org.springframework.boot.autoconfigure.jackson.JacksonAutoConfiguration";
      bootJackson = new AnnotationConfigApplicationContext(Class.forName(ClassUtils.isPresent(boot4, LOADER) ? boot4 : earlier));
    }
    return bootJackson;
  }
}
