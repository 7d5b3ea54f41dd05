import { expect, test } from 'vitest';
import { randomOf } from '../differential/generator/random';
import { SCENARIOS } from './scenarios';
import { withHarmlessEdits } from './support/harmless-edits';
import { pom } from './support/java-source';
import { parseJava, parseKotlin } from './support/parsed';
import { BOOTS, filesOf, runsOn } from './support/scenario';
import { analyzeFiles, formatsOf, indexOf, pathOf } from './support/workspace';

/** Another seed makes other edits, in other variants. */
const SEED = process.env.EDITS_SEED ?? '1';

function resultsOf({ findings, definitions, uses, skipped }) {
  return {
    findings: findings.map(({ rule, severity, message }) => `${rule} ${severity} ${message}`).sort(),
    definitions: definitions.map((definition) => `${definition.name} ${formatsOf(definition)}`),
    uses: uses.map(({ operation, key, valueType }) => `${operation} ${key} ${valueType?.name}`).sort(),
    skipped,
  };
}

test.each(SCENARIOS)('comments, logging, locals and counters change nothing in $name', async (scenario) => {
  const random = randomOf(`${SEED} ${scenario.name}`);
  const boot = BOOTS.find((one) => runsOn(scenario, one));
  const { files } = filesOf(scenario, random.chance(0.7) ? 'faulty' : 'correct', boot);
  const index = await indexOf(files);
  const before = resultsOf(await index.analyze());

  const name = Object.keys(files).find((one) => /\.(?:java|kt)$/.test(one));
  const edited = withHarmlessEdits((name.endsWith('.kt') ? parseKotlin : parseJava)(files[name]), random);
  expect(edited).not.toBe(files[name]);
  index.setText(pathOf(name), edited);
  expect(resultsOf(await index.analyze()), edited).toEqual(before);
});

const APP = `@SpringBootApplication @EnableCaching class App {
  @Bean RedisTemplate<String, Object> redisTemplate() {
    RedisTemplate<String, Object> t = new RedisTemplate<>();
    t.setKeySerializer(RedisSerializer.string());
    t.setValueSerializer(RedisSerializer.json());
    return t;
  }
}`;

async function rulesFor(service) {
  const { findings } = await analyzeFiles({ 'App.java': APP, 'Lookup.java': `@Service class Lookup { ${service} }` });
  return findings.map(({ rule }) => rule);
}

test.each([
  ['int', 'last++'],
  ['String', 'last = id'],
])('a cached method that assigns a field of type %s is still cached', async (type, statement) => {
  const service = `static ${type} last;
    @Cacheable("c") public String find(String id) { ${statement}; return id; }
    @Bean Object report(RedisTemplate<String, Object> redis) { return last; }`;
  expect(await rulesFor(service)).toContain('cache-ignores-template');
});

test('a stream that is held in a local is still a stream', async () => {
  const { uses, findings } = await analyzeFiles({
    'pom.xml': pom(),
    'App.java': APP,
    'Lookup.java': `@Service class Lookup { @Autowired RedisTemplate<String, Object> redis;
      void save(List<String> names) { var all = names.stream().sorted(); redis.opsForValue().set("names", all.toList()); }
      List<String> load() { return (List<String>) redis.opsForValue().get("names"); }
    }`,
  });
  expect(uses).toHaveLength(2);
  expect(findings.map(({ rule }) => rule)).toContain('unreadable-root');
});

test.each([
  ['config', /^serializeValuesWith\(\)/],
  ['json', /^entryTtl\(\)/],
])('a discarded chain that a local splits loses what `return %s` does not keep', async (returned, message) => {
  const { findings } = await analyzeFiles({
    'App.java': `@SpringBootApplication @EnableCaching class App {
      @Bean RedisCacheConfiguration caches() {
        RedisCacheConfiguration config = RedisCacheConfiguration.defaultCacheConfig();
        var json = config.serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
        json.entryTtl(Duration.ofHours(1));
        return ${returned};
      }
    }`,
  });
  const lost = findings.filter(({ rule }) => rule === 'ineffective-setting');
  expect(lost.map((finding) => finding.message)).toEqual([expect.stringMatching(message)]);
});
