import { expect, test } from 'vitest';
import { outlineOf, parseKotlin, shapeOf } from '../support/parsed';

test.each([
  ['!a.b()', 'not(a.b())'],
  ['!f(x).g[0] && !h!!.i', '(not(f(x).g.get(0)) && not(h.i))'],
  ['(!a).b()', 'not(a).b()'],
  ['-1L.toInt()', 'opaque'],
  ['a ?: Make<B>(c).d()', '(a ?: Make<B>(c).d())'],
  ['f(Pair<A, B>(x), g<List<C>> { y })', 'f(Pair<A,B>(x), g<List>({y}))'],
  ['f(a<b && c>(d))', 'f(((a < b) && (c > d)))'],
  ['x.apply { public = true\n open.close() }', 'x.apply({public = true; open.close()})'],
  ['a()\n/* why */ b()', 'a(); b()'],
  ['when (x) {\n is A if x.b -> 1\n else -> 2\n}\nf()', 'when[1, 2]; f()'],
  ['f($$"a")\ng<\nA,\nB,\n>()', 'f(a); g<A,B>()'],
])('groups %j as the compiler does', (statements, shape) => {
  const [file] = parseKotlin(`fun f() {\n${statements}\n}`).classes;
  expect(shapeOf(file.methods[0].body)).toBe(shape);
});

test.each([
  ['@A\n@B(C::class)\nclass D {\n @Bean\n fun e() {\n f()\n }\n}', '@A @B D{@Bean e()}'],
  ['@A(b)\nannotation class C\n@D\nenum class E { F }', '@A C{} @D E{}'],
  ['@file:Suppress("x")\npackage a\n@B\nclass C', '@B C{}'],
  ['class A(b: B) : C<D> by b {\n fun e() {}\n}', 'A{new(b), e()}'],
  ['class A\n  @Autowired\n  private constructor(b: B) {\n val c = 1\n}', 'A{new(b), c}'],
  ['interface A : B<C, D>, E\n\ndata class F<G, H>(val i: G)', 'A{} F{new(i), i}'],
  ['class A {\n context(b: B)\n private fun c() = 1\n fun d() = 2\n}', 'A{c(), d()}'],
  ['object A { val b = 1 }\nval c = 2', 'A{b} <file>{c}'],
])('finds the declarations of %j', (source, outline) => {
  expect(outlineOf(parseKotlin(source))).toBe(outline);
});

test('an empty array has no elements', () => {
  const [{ args }] = parseKotlin('@A(b = [], c = ["d"])\nclass E').classes[0].annotations;
  expect([args.b.items, args.c.items.map(shapeOf)]).toEqual([[], ['d']]);
});

test("a property's delegate is kept", () => {
  const [file] = parseKotlin('val a: B by held(1) { c() }').classes;
  expect(shapeOf(file.fields[0].value)).toBe('held(1, {c()})');
});

test.each(['class A\n@B', 'val a = 1\n@B(', 'fun f() {\nval a = 1\n@B}'])('ends on the unfinished %j', (source) => {
  const declared = parseKotlin(source).classes.flatMap((owner) => [owner, ...owner.fields, ...owner.methods]);
  expect(declared.map(({ name, body }) => (body ? shapeOf(body) : name)).join()).toMatch(/\b[aA]\b/);
});
