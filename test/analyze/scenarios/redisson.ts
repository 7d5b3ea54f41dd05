import { cached, client, JSON_VALUES, templateWith } from './parts';

export const ON_REDISSON = { libraries: ['redisson org.redisson 3.52.0'] };

const redissonWith = (statements = '') => `
    @Bean(destroyMethod = "shutdown")
    RedissonClient redisson() {
        Config config = new Config().setNettyThreads(1);
        config.useSingleServer().setAddress("redis://127.0.0.1:" + Integer.getInteger("port")).setConnectionMinimumIdleSize(1);
        ${statements}
        return Redisson.create(config);
    }`;

const both = (statements) =>
  client(statements, '@Autowired RedissonClient redisson;\n@Autowired StringRedisTemplate strings;');

export const REDISSON_SCENARIOS = [
  {
    ...ON_REDISSON,
    name: 'Redisson bucket read through a template',
    rule: 'template-conflict',
    message: /user:1 is written as Kryo and read here as String. The read gets garbled text/,
    source:
      redissonWith() +
      both(
        'redisson.getBucket("user:1"«¦, StringCodec.INSTANCE»).set("Ada");\nreturn strings.opsForValue().get("user:1");',
      ),
    fails: /^returns .Ad\ufffd /,
    works: /^returns Ada /,
  },
  {
    ...ON_REDISSON,
    name: 'text read through the default codec',
    rule: 'template-conflict',
    message: /written as String and read here as Kryo. The read throws/,
    source:
      redissonWith('«¦config.setCodec(StringCodec.INSTANCE);»') +
      both(
        'strings.opsForValue().set("user:1", "Ada");\nRBucket<String> bucket = redisson.getBucket("user:1");\nreturn bucket.get();',
      ),
    fails: /^throws .*KryoException/,
    works: /^returns Ada /,
  },
  {
    ...ON_REDISSON,
    name: 'Redisson map looked up through a template',
    rule: 'template-conflict',
    message:
      /This get does not find the field in .*serializes field names as Kryo, but this call serializes them as String/,
    source:
      redissonWith('«¦config.setCodec(new StringCodec());»') +
      both(
        'redisson.getMap("user:names").put("first", "Ada");\nreturn strings.opsForHash().get("user:names", "first");',
      ),
    fails: /^returns null /,
    works: /^returns Ada /,
  },
  {
    ...ON_REDISSON,
    name: 'Redisson counter set through its codec',
    rule: 'serialized-counter',
    message: /stores the counter visits as Kryo bytes. incrementAndGet\(\) then fails/,
    source:
      redissonWith() +
      both(
        'redisson.«getBucket¦getAtomicLong»("visits").set(1);\nreturn redisson.getAtomicLong("visits").incrementAndGet();',
      ),
    fails: /ERR value is not an integer/,
    works: /^returns 2 /,
  },
  {
    ...ON_REDISSON,
    name: 'Boot prefers the JCache of Redisson to a Redis cache',
    annotations: '@EnableCaching',
    source: templateWith(JSON_VALUES) + cached('String find() { return "Ada"; }', 'find()'),
    works: /^throws .*(?:Cannot find cache named|configuration)/,
  },
];
