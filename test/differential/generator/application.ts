// The configuration, the service and the build of a case.
/** The serializer is made where it is used, or in a method of its own. */
function placed({ statements, serializer, parameter }, random) {
  if (!serializer || !random.chance(0.3)) return { before: statements.join('\n'), expression: serializer, helper: '' };
  const helper = `private RedisSerializer<?> valueSerializer(${parameter ?? ''}) {
    ${statements.join('\n')}
    return ${serializer};
  }`;
  return { before: '', expression: `valueSerializer(${parameter?.split(' ')[1] ?? ''})`, helper };
}

export function templateConfig(name, bean, setup, held, random) {
  const { before, expression, helper } = placed(setup, random);
  const keys = random.pick(['new StringRedisSerializer()', 'RedisSerializer.string()']);
  const slots = expression ? random.weighted({ all: 8, default: 1, noHashes: 1 }) : 'noHashes';
  const calls = [
    `setKeySerializer(${keys})`,
    slots !== 'noHashes' && `setHashKeySerializer(${keys})`,
    expression && `set${slots === 'default' ? 'Default' : 'Value'}Serializer(serializer)`,
    slots === 'all' && 'setHashValueSerializer(serializer)',
    random.chance(0.5) && 'afterPropertiesSet()',
  ].filter(Boolean);
  return `@Configuration
    public class ${name} {
      @Bean
      public RedisTemplate<String, ${held}> ${bean}(RedisConnectionFactory factory${setup.parameter ? `, ${setup.parameter}` : ''}) {
        RedisTemplate<String, ${held}> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        ${before}
        ${expression ? `RedisSerializer<?> serializer = ${expression};` : ''}
        ${calls.map((call) => `template.${call};`).join('\n')}
        return template;
      }
      ${helper}
    }`;
}

export function cacheConfig(setup, random) {
  const { before, expression: serializer, helper } = placed(setup, random);
  const { parameter } = setup;
  const kind = random.weighted({ manager: 2, configuration: 2, boot: serializer ? 0 : 2 });
  const values = `\n.serializeValuesWith(RedisSerializationContext.SerializationPair.fromSerializer(${serializer}))`;
  const settings = `RedisCacheConfiguration.defaultCacheConfig()\n.entryTtl(Duration.ofMinutes(10))${serializer ? values : ''}`;
  const bean = {
    boot: '',
    configuration: `@Bean
      public RedisCacheConfiguration cacheConfiguration(${parameter ?? ''}) {
        ${before}
        return ${settings};
      }`,
    manager: `@Bean
      public RedisCacheManager cacheManager(RedisConnectionFactory factory${parameter ? `, ${parameter}` : ''}) {
        ${before}
        RedisCacheConfiguration settings = ${settings};
        return RedisCacheManager.builder(factory).cacheDefaults(settings).build();
      }`,
  }[kind];
  return `@Configuration\n@EnableCaching\npublic class RedisConfig {\n${bean}\n${helper}\n}`;
}

export const redissonConfig = ({ codec }) => `@Configuration
  public class RedisConfig {
    @Bean
    public RedissonClient redisson() {
      return Redisson.create(config());
    }
    private Config config() {
      Config config = new Config();
      config.useSingleServer().setAddress("redis://localhost:6379");
      ${codec && `config.setCodec(${codec});`}
      return config;
    }
  }`;

/** `load` returns the type that the code expects. */
export function store({ type, expression = 'value' }, { writer, reader, held }) {
  const service = (members) => `@Service\npublic class Store {\n${members}\n}`;
  if (writer === 'cache') {
    return service(`public interface Repository { ${type} find(String id); }
      @Autowired
      private Repository repository;
      @Cacheable("items")
      public ${type} load(String id) {
        ${type} value = repository.find(id);
        return ${expression};
      }`);
  }
  if (writer === 'redisson') {
    return service(`@Autowired
      private RedissonClient redisson;
      public void save(String id, ${type} value) {
        redisson.getBucket("item:" + id).set(${expression});
      }
      public ${type} load(String id) {
        RBucket<${type}> bucket = redisson.getBucket("item:" + id);
        return bucket.get();
      }`);
  }
  const fields = [...new Set([writer, reader])].map(
    (bean) => `@Autowired\nprivate RedisTemplate<String, ${held}> ${bean};`,
  );
  return service(`${fields.join('\n')}
    public void save(String id, ${type} value) {
      ${writer}.opsForValue().set("item:" + id, ${expression}, Duration.ofHours(1));
    }
    public ${type} load(String id) {
      return ${held === type ? '' : `(${type}) `}${reader}.opsForValue().get("item:" + id);
    }`);
}

export function pom(platform, sources) {
  const uses = (text) => sources.some((source) => source.includes(`import ${text}`));
  const usesJackson2 =
    uses('com.fasterxml.jackson.d') || sources.some((source) => /Jackson2Json|JsonJacksonCodec/.test(source));
  const dependencies = [
    ...['data-redis', 'cache', 'json'].map((name) => ['org.springframework.boot', `spring-boot-starter-${name}`]),
    uses('lombok') && ['org.projectlombok', 'lombok'],
    usesJackson2 && platform.boot >= '4' && ['com.fasterxml.jackson.core', 'jackson-databind'],
    usesJackson2 && platform.boot >= '4' && ['com.fasterxml.jackson.datatype', 'jackson-datatype-jsr310'],
    uses('com.alibaba.fastjson.') && ['com.alibaba', 'fastjson', platform.fastjson1],
    uses('com.alibaba.fastjson2') && ['com.alibaba.fastjson2', 'fastjson2', platform.fastjson2],
    uses('com.alibaba.fastjson2.support') && [
      'com.alibaba.fastjson2',
      `fastjson2-extension-${platform.spring}`,
      platform.fastjson2,
    ],
    uses('com.esotericsoftware') && ['com.esotericsoftware', 'kryo', platform.kryo],
    uses('org.redisson') && ['org.redisson', 'redisson', platform.redisson],
  ].filter(Boolean);
  const coordinates = ([group, artifact, version]) =>
    `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
  return [
    '<project>',
    '  <modelVersion>4.0.0</modelVersion>',
    `  <parent>${coordinates(['org.springframework.boot', 'spring-boot-starter-parent', platform.boot])}</parent>`,
    `  ${coordinates(['com.shop', 'shop', '1'])}`,
    '  <properties><java.version>17</java.version></properties>',
    '  <dependencies>',
    ...dependencies.map((one) => `    <dependency>${coordinates(one)}</dependency>`),
    '  </dependencies>',
    '</project>\n',
  ].join('\n');
}
