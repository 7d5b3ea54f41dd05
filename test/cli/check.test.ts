import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { redisLens } from '../support/cli';

const root = mkdtempSync(join(tmpdir(), 'check-'));
afterAll(() => rmSync(root, { recursive: true }));
mkdirSync(join(root, 'my app'));
writeFileSync(
  join(root, 'my app/Config.java'),
  `class Config {
  @Bean
  RedisTemplate<String, Object> users() {
    var template = new RedisTemplate<String, Object>();
    template.setKeySerializer(new StringRedisSerializer());
    return template;
  }
  @Bean RedisCacheConfiguration caches() { return RedisCacheConfiguration.defaultCacheConfig(); }
}`,
);

test('--json lists every definition and finding, and a warning gives status 1', async () => {
  const { status, lines } = await redisLens(['check', root, '--json']);
  const [{ templates, findings }] = lines();
  const place = { file: 'my app/Config.java', line: 3 };
  expect(templates).toMatchObject([
    {
      ...place,
      name: 'users',
      kind: 'template',
      key: { format: 'string', serializer: 'StringRedisSerializer', origin: 'explicit' },
      hashValue: { format: 'jdk', origin: 'default' },
    },
    { line: 8, kind: 'cache', hashKey: null, hashValue: null },
  ]);
  expect(findings).toMatchObject([{ ...place, rule: 'key-value-differ', severity: 'warning' }, { severity: 'info' }]);
  expect(findings.map(({ fix }) => fix)).toEqual(['Set the value serializer explicitly.', 'Nothing needs to change.']);
  expect(status).toBe(1);
});

test('the text gives the fix of each problem', async () => {
  const { stdout } = await redisLens(['check', root]);
  expect(stdout.match(/Fix: .*/g)).toEqual(['Fix: Set the value serializer explicitly.']);
});

test('the text names each place, and --rule changes the status', async () => {
  const { status, stdout } = await redisLens(['check', root, '--rule', 'key-value-differ=info']);
  expect(stdout).toContain('my app/Config.java:3:33 users (RedisTemplate): key String, value JDK (default)');
  expect(stdout).toContain('2 definitions, 0 problems.');
  expect(status).toBe(0);
});

test('a cache that is configured by name is listed under its manager', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'check-caches-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, 'Caches.java'),
    `class Caches {
      @Bean RedisCacheManager manager(RedisConnectionFactory factory) {
        var plain = RedisCacheConfiguration.defaultCacheConfig();
        var json = plain.serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
        return RedisCacheManager.builder(factory).cacheDefaults(json).withCacheConfiguration("old", plain).build();
      }
    }`,
  );
  const [{ templates }] = (await redisLens(['check', folder, '--json'])).lines();
  expect(templates).toMatchObject([
    { value: { format: 'json-typed' }, caches: [{ name: 'old', value: { format: 'jdk' } }] },
  ]);
  expect((await redisLens(['check', folder])).stdout).toContain('    cache old: key String, value JDK (default)');
});

test('--sarif gives results with their rules, regions and fixes', async () => {
  const [{ version, runs }] = (await redisLens(['check', root, '--sarif'])).lines();
  const [warning, note] = runs[0].results;
  expect(version).toBe('2.1.0');
  expect([warning.level, note.level]).toEqual(['warning', 'note']);
  expect(runs[0].tool.driver.rules[warning.ruleIndex].id).toBe(warning.ruleId);
  expect(warning.message.text).toContain(`Fix: ${warning.properties.fix}`);
  expect(runs[0].tool.driver.rules[warning.ruleIndex].help.text).toContain('value serializer');
  expect(warning.locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'my%20app/Config.java' },
    region: { startLine: 3, startColumn: 33, endColumn: 38 },
  });
  expect(warning.fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toContain('setValueSerializer');
});

test.each([
  [[join(root, 'missing')], 'does not exist'],
  [['README.md'], 'is not a .java, .kt or .xml file'],
  [[root, '--rule', 'jdk-key=off'], 'The rules are key-value-differ, jdk-keys'],
  [[root, '--rule', 'jdk-keys=loud'], 'The severities are'],
  [[root, '--json', '--sarif'], 'cannot be used with'],
])('%j cannot run', async (args, message) => {
  expect(await redisLens(['check', ...args])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
