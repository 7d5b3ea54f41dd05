import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { explainExceptions } from '../../../src/diagnose/exceptions/explain';
import { SourceIndex } from '../../../src/workspace/source-index';
import { recordedTraces } from '../../support/traces';

const PROJECT = join(ROOT, 'test/spring/traces/boot3');
const STORE = join(PROJECT, 'src/main/java/com/example/traces/store');
const traces = recordedTraces();

/** Analyzes the application that threw the store's traces, with `edits` applied to its files. */
async function workspace(edits = {}) {
  const roots = [STORE, join(PROJECT, 'pom.xml'), join(PROJECT, '../common/com/example/traces/model')];
  const index = await SourceIndex.open(roots, { grammarDirectory: join(ROOT, 'dist') });
  const texts = {};
  for (const [name, edit] of Object.entries(edits)) {
    const file = join(STORE, name);
    texts[file] = typeof edit === 'string' ? edit : edit(readFileSync(file, 'utf8'));
    index.setText(file, texts[file]);
  }
  const analysis = await index.analyze();
  const lineAt = ({ file, range }) => (texts[file] ?? readFileSync(file, 'utf8')).split('\n')[range.start.line].trim();
  return (trace) =>
    explainExceptions(trace, analysis).map((finding) => ({
      ...finding,
      lines: finding.suspects.map(({ location }) => `${basename(location.file, '.java')}: ${lineAt(location)}`),
    }));
}

const JDK_SETTER = 'StoreConfig: template.setValueSerializer(new JdkSerializationRedisSerializer());';
const JSON_SETTER = 'StoreConfig: template.setValueSerializer(new GenericJackson2JsonRedisSerializer());';
const CACHE_SETTING = /^StoreConfig: .*(?:defaultCacheConfig|serializeValuesWith)/;
const containing = (...parts) => parts.map((part) => expect.stringContaining(part));

describe('in the application that threw', () => {
  let explain;
  beforeAll(async () => {
    explain = await workspace();
  });

  test("a failed read points to the reader's setting, the call and the other writer", () => {
    const [{ lines }] = explain(traces['store-other-template']);
    expect(lines).toEqual([
      JDK_SETTER,
      ...containing('jdkTemplate.opsForValue().get(', 'jsonTemplate.opsForValue().set("customer:"'),
      JSON_SETTER,
    ]);
  });

  test('a failed increment points to the write that serialized the number', () => {
    const [{ lines }] = explain(traces['store-counter']);
    expect(lines).toEqual([...containing('.set("visits:"', '.increment("visits:"'), JDK_SETTER]);
  });

  test('a cast on the line of a read is confirmed', () => {
    expect(explain(traces['store-long'])).toMatchObject([
      { severity: 'error', lines: [JSON_SETTER, ...containing('return (Long) jsonTemplate')] },
    ]);
  });

  test("a cast in a bean's proxy points to the cache", () => {
    expect(explain(traces['store-cache-hit'])).toMatchObject([
      { severity: 'error', lines: [expect.stringMatching(CACHE_SETTING), ...containing('Customer find(long id)')] },
    ]);
  });

  test('a class that the workspace has in another package has moved', () => {
    expect(explain(traces['store-moved'])).toMatchObject([
      { rule: 'class-moved', message: expect.stringContaining('that class is com.example.traces.model.Customer') },
    ]);
  });

  test('a class that the workspace has under the stored name has not moved', () => {
    const trace = traces['store-moved'].replaceAll('legacy.Customer', 'model.Customer');
    expect(explain(trace)).toMatchObject([{ rule: 'class-missing' }]);
  });

  test('an object without a hint is foreign where the reader hints final classes', () => {
    expect(explain(traces['store-foreign-json'])).toMatchObject([{ rule: 'unreadable-by-template' }]);
  });

  test('with no frame in the workspace, the serializer that the trace names decides', () => {
    expect(explain(traces['header-json'])[0].lines[0]).toBe(JDK_SETTER);
    expect(explain(traces['json-reads-word'])[0].lines[0]).toBe(JSON_SETTER);
    expect(explain(traces['json-reads-word'])[0].lines).not.toContain(JDK_SETTER);
  });

  test('with no frames at all, the slots that can fail in this way are suspects', () => {
    expect(explain('invalid stream header: 7B224063')[0].lines[0]).toBe(JDK_SETTER);
    expect(explain(traces['cast-map'].split('\n')[0])[0].lines[0]).toMatch(CACHE_SETTING);
  });

  test('a class of the same name in another package is not the caller', () => {
    const [{ severity, suspects }] = explain(traces['store-long'].replaceAll('traces.store.', 'traces.other.'));
    expect(severity).toBe('info');
    expect(suspects.map(({ message }) => message).join()).not.toContain('passes through');
  });

  test('unrelated traces stay quiet', () => {
    const unrelated = Object.keys(traces).filter((name) => name.startsWith('unrelated-'));
    expect(unrelated.flatMap((name) => explain(traces[name]))).toEqual([]);
  });
});

test('a cast that the template on its line cannot cause is still explained', async () => {
  const explain = await workspace({ 'Customers.java': (text) => text.replaceAll('jsonTemplate', 'jdkTemplate') });
  expect(explain(traces['store-long'])).toMatchObject([
    {
      rule: 'long-as-integer',
      severity: 'info',
      message: expect.stringContaining('The current code would not cause this'),
    },
  ]);
});

test('a call that has moved by a line is still found, with less certainty', async () => {
  const explain = await workspace({ 'Customers.java': (text) => `\n${text}` });
  expect(explain(traces['store-long'])).toMatchObject([
    { severity: 'warning', lines: [JSON_SETTER, ...containing('return (Long) jsonTemplate')] },
  ]);
});

test("of a class's cached methods, the one that returns the cast's class is the suspect", async () => {
  const other = '@Cacheable("names") public String name(long id) { return "Ada"; }';
  const explain = await workspace({ 'Customers.java': (text) => text.replace(/}\s*$/, `${other}\n}`) });
  expect(explain(traces['store-cache-hit'])[0].lines.slice(1)).toEqual(containing('Customer find(long id)'));
});

test('zero padding points first to the write that pads', async () => {
  const explain = await workspace({
    'Customers.java': (text) => text.replace('+ id, customer)', '+ id, customer, 3600)'),
  });
  const [{ rule, lines }] = explain(traces['store-other-template'].replace('7B224063', '00000000'));
  expect(rule).toBe('nul-padding');
  expect(lines[0]).toContain('customer, 3600)');
});

test('a slot left to its default points to the template', async () => {
  const explain = await workspace({ 'StoreConfig.java': (text) => text.replace(/.*new JdkSer.*/, '') });
  const [{ lines, suspects }] = explain(traces['store-other-template']);
  expect(lines[0]).toContain('jdkTemplate(RedisConnectionFactory factory)');
  expect(suspects[0].message).toBe(
    'jdkTemplate uses JdkSerializationRedisSerializer for values, because no other serializer is set.',
  );
});

test("Spring Boot's own template points to where it is injected", async () => {
  const explain = await workspace({
    'Visits.java': (text) => text.replaceAll('<String, Object> jdkTemplate', '<Object, Object> jdkTemplate'),
  });
  expect(explain(traces['store-other-template'])[0].suspects[0].message).toContain(
    "receives Spring Boot's redisTemplate",
  );
});

test('a read through a wrapper points to the one caller that the trace shows', async () => {
  const explain = await workspace({
    'Keys.java': `package com.example.traces.store;
      import org.springframework.data.redis.core.RedisTemplate;
      @org.springframework.stereotype.Component class Keys {
        @org.springframework.beans.factory.annotation.Autowired RedisTemplate<String, Object> jdkTemplate;
        Object get(String key) { return jdkTemplate.opsForValue().get(key); }
      }`,
    'Desk.java': `package com.example.traces.store;
      @org.springframework.stereotype.Service class Desk {
        @org.springframework.beans.factory.annotation.Autowired Keys keys;
        Object first() { return keys.get("first"); }
        Object second() { return keys.get("second"); }
      }`,
  });
  const frames = 'Keys.get(Keys.java:5)\n\tat com.example.traces.store.Desk.second(Desk.java:5)';
  const [{ lines }] = explain(traces['store-other-template'].replace(/Visits\.visitor.*/, frames));
  expect(lines).toEqual([JDK_SETTER, ...containing('keys.get("second")')]);
});

test("a Kotlin file is found although its folder leaves out the project's root package", async () => {
  const explain = await workspace({
    '../../../../../kotlin/store/Lookups.kt': `package com.example.traces.store
      import org.springframework.data.redis.core.RedisTemplate
      @org.springframework.stereotype.Service class Desk(private val jdkTemplate: RedisTemplate<String, Any>) {
        fun first() = jdkTemplate.opsForValue().get("first")
      }`,
  });
  const [{ lines }] = explain(traces['store-other-template'].replace(/Visits\.visitor.*/, 'Desk.first(Lookups.kt:4)'));
  expect(lines).toEqual([JDK_SETTER, ...containing('get("first")')]);
});

test.each([
  'new GenericJackson2JsonRedisSerializer()',
  'new Jackson2JsonRedisSerializer<>(com.example.traces.model.Customer.class)',
])('a LinkedHashMap is still explained once the cache has %s', async (serializer) => {
  const explain = await workspace({
    'StoreConfig.java': (text) => text.replace('new Jackson2JsonRedisSerializer<>(Object.class)', serializer),
  });
  expect(explain(traces['store-cache-hit'])).toMatchObject([
    {
      rule: 'untyped-json',
      severity: 'info',
      message: expect.stringMatching(/LinkedHashMap.*The current code would not/),
    },
  ]);
});
