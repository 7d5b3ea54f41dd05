import { expect, test } from 'vitest';
import { canImplement, implementEdits } from '../../../src/analyze/fixes/serializable';
import { client, templateWith } from '../scenarios/parts';
import { parseKotlin } from '../support/parsed';
import { analyzeFiles, applyFix, pathOf, problemsOf } from '../support/workspace';

test.each([
  ['class A<T>(val b: T) where T : C {\n}', 'class A<T>(val b: T) : Serializable where T : C {\n}'],
  ['class A : B<C> { // why\n}', 'class A : B<C>, Serializable { // why\n}'],
  ['class A(\n  val b: B,\n) // why', 'class A(\n  val b: B,\n) : Serializable // why'],
  ['class A(b: B) : B by b {\n}', undefined],
  ['class A : B()', undefined],
])('Kotlin %j becomes %j', (source, expected) => {
  const unit = { ...parseKotlin(source), file: pathOf('source') };
  const owner = { declaration: unit.classes[0], unit };
  const edited = canImplement(owner) ? applyFix({ source }, { edits: implementEdits([owner]) }).source : undefined;
  expect(edited).toBe(expected && `import java.io.Serializable\n${expected}`);
});

const storing = (classes) => ({
  'App.java': `@SpringBootApplication class App {${templateWith('RedisSerializer.java()')} ${classes}
    ${client('redis.opsForValue().set("a", new Order()); return null;')} }`,
});

test.each([
  ['static class Order { Line line; } static class Line {}', 'Make Order and Line Serializable'],
  ['static class Order extends Entity {} static class Entity { long id; }', 'Make Entity Serializable'],
])('for %s the fix is "%s", and leaves nothing', async (classes, title) => {
  const [{ fixes }] = problemsOf(await analyzeFiles(storing(classes)));
  expect(fixes).toMatchObject([{ title }]);
  expect(problemsOf(await analyzeFiles(applyFix(storing(classes), fixes[0])))).toEqual([]);
});

test('it is not offered if the write would still throw', async () => {
  const [finding] = problemsOf(await analyzeFiles(storing('static class Order { Optional<String> note; }')));
  expect(finding.fixes).toEqual([]);
  expect(finding.message).toContain('is not offered, because Order.note would not be read back correctly');
});
