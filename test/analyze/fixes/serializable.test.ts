import { expect, test } from 'vitest';
import { implementFix } from '../../../src/analyze/fixes/serializable';
import { parseKotlin } from '../support/parsed';
import { applyFix, pathOf } from '../support/workspace';

test.each([
  ['class A<T>(val b: T) where T : C {\n}', 'class A<T>(val b: T) : Serializable where T : C {\n}'],
  ['class A : B<C> { // why\n}', 'class A : B<C>, Serializable { // why\n}'],
  ['class A(\n  val b: B,\n) // why', 'class A(\n  val b: B,\n) : Serializable // why'],
  ['class A(b: B) : B by b {\n}', undefined],
  ['class A : B()', undefined],
])('Kotlin %j becomes %j', (source, expected) => {
  const unit = { ...parseKotlin(source), file: pathOf('source') };
  const fix = implementFix({ declaration: unit.classes[0], unit });
  expect(fix && applyFix({ source }, fix).source).toBe(expected && `import java.io.Serializable\n${expected}`);
});
