import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changesOf } from '../../deploy/support';
import { pom } from '../support/java-source';
import { analyzeFiles, problemsOf } from '../support/workspace';
import { isChange, nameOf, SHAPES, sourceOf } from './entity-shapes';

const RECORDED = JSON.parse(readFileSync('test/fixtures/entity-shapes.json', 'utf8'));
const filesOf = (shape, version) => ({ 'pom.xml': pom(), 'app/Thing.java': sourceOf(shape, 'app', version) });
const named = (shapes) => shapes.map((shape) => [nameOf(shape), shape]);

test.each(named(SHAPES.filter((shape) => !isChange(shape))))('as in real Spring: %s', async (name, shape) => {
  const [problem, other] = problemsOf(await analyzeFiles(filesOf(shape)));
  const [, stage, exception] = /(write|read) throws (\w+)/.exec(problem?.message ?? '') ?? [];
  const outcome = !problem ? 'fine' : stage ? `${stage} throws ${exception}` : 'lossy';
  expect([outcome, other]).toEqual([RECORDED[name], undefined]);
});

test.each(named(SHAPES.filter(isChange)))('a deploy, as in real Spring: %s', async (name, shape) => {
  const [{ backward = 'fine', exception } = {}] = await changesOf(filesOf(shape, 'before'), filesOf(shape, 'after'));
  expect(backward === 'throws' ? `read throws ${exception}` : backward).toBe(RECORDED[name]);
});

describe('an entity', () => {
  const analyzed = (source, more) => analyzeFiles({ 'pom.xml': pom(), 'Hold.java': source, ...more });

  test.each([
    ['@RedisHash(Hold.NAME) class Hold { static final String NAME = "holds"; }', 'holds:*'],
    ['@RedisHash("${shop.prefix}:holds") class Hold {}', 'eu:holds:*'],
    ['@RedisHash("#{@names.holds}") class Hold {}', '*:*'],
    ['@RedisHash("holds") abstract class Base {} class Hold extends Base {}', 'holds:*'],
  ])('%s has the keys %s', async (source, expected) => {
    const { definitions } = await analyzed(source, { 'application.properties': 'shop.prefix=eu' });
    expect(definitions.map(({ name, keyPattern }) => [name, keyPattern.map((part) => part ?? '*').join('')])).toEqual([
      ['Hold', expected],
    ]);
  });

  test('in Kotlin has its indexes', async () => {
    const source =
      '@RedisHash("holds") data class Hold(@Id val id: String, @Indexed val sku: String, val tags: List<List<String>>)';
    const { uses, findings } = await analyzeFiles({ 'pom.xml': pom(), 'Hold.kt': source });
    expect(uses.map(({ key }) => key[0])).toContain('holds:sku:');
    expect(findings.map(({ rule }) => rule)).toEqual(['lost-value']);
  });

  test('is not judged if the application has converters of its own', async () => {
    const converters =
      'class Converters { @Bean RedisCustomConversions conversions() { return new RedisCustomConversions(); } }';
    const { findings } = await analyzed('@RedisHash class Hold { java.util.Locale locale; }', {
      'Converters.java': converters,
    });
    expect(findings).toEqual([]);
  });

  test('that expires gets one info, if nothing goes through all its ids', async () => {
    const { findings } = await analyzed(
      '@RedisHash(timeToLive = 60) class Hold {} @RedisHash class Code { @TimeToLive long ttl; }',
    );
    expect(findings.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(['expired-ids info']);
  });
});
