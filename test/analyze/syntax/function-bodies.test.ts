import { expect, test } from 'vitest';
import { outlineOf, parseJava, parseKotlin, shapeOf } from '../support/parsed';
import { analyzeFiles, problemsOf, textIn } from '../support/workspace';

const BODY = `{ String brace = "}"; char other = '{'; /* } */ ${'work(); '.repeat(12)}}`;

test('only the bodies of methods are left out, and offsets lead back to the file', () => {
  const source = `class A {
    A() ${BODY}
    <T> List<T> first(@Size(max = 1) int a) throws IOException, a.B ${BODY}
    Object field = new Object() { void inner() ${BODY} };
    record R(int a) { R ${BODY} }
    void last() ${BODY}
    int end;
  }`;
  const [owner] = parseJava(source).classes;
  expect(owner.methods.map(({ bodySpan }) => bodySpan.start)).toEqual([
    source.indexOf('{', source.indexOf('a.B')),
    source.lastIndexOf(BODY),
  ]);
  expect(owner.constructors[0].bodySpan).toBeUndefined();
  expect(owner.fields.at(-1).start).toBe(source.indexOf('end;'));
  expect(owner.methods[1].body.statements.at(-1).start).toBe(source.lastIndexOf('work()'));
});

test("a Kotlin function's body ends where the next declaration starts", () => {
  const unit = parseKotlin(`interface A {
    fun abstract(): () -> Unit
    fun block(b: Int = 1): List<Int> { return c("}") }
    fun name() =
        value
    private fun chain() = d::class
        .e { fun local() = 1 }
        ?: f

    @G fun anonymous() = object : H { val i = 1 }
    companion object { fun last() = j; val k = 1 }
}
fun <T> T.top() = l`);
  expect(outlineOf(unit)).toBe(
    'A{abstract(), block(), name(), chain(), @G anonymous(), Companion{k, last()}} <file>{top()}',
  );
  const [owner, file] = unit.classes;
  const [abstract, ...others] = [...owner.methods, ...owner.classes[0].methods, ...file.methods];
  expect(abstract.body).toBeUndefined();
  expect(others.map(({ bodySpan: { end }, body }) => [unit.text[end - 1], shapeOf(body)])).toEqual([
    ['}', 'return c(})'],
    ['e', 'return value'],
    ['f', 'return (class-literal.e({local = {return 1}}) ?: f)'],
    ['}', 'return new'],
    ['j', 'return j'],
    ['l', 'return l'],
  ]);
});

test.each(['fun b() { val = ; c(\n}', 'fun b() = c(1, ', 'val b = run { if ( }', 'init { c(] }', 'fun b() { "c\n}'])(
  'the error in %j costs no other Kotlin member',
  (broken) => {
    const [owner] = parseKotlin(`class A {\n fun first() = x()\n ${broken}\n @Bean fun last() { y() }\n}`).classes;
    const intact = owner.methods.filter(({ name }) => name !== 'b');
    expect(intact.map(({ body }) => shapeOf(body))).toEqual(['return x()', 'y()']);
  },
);

test('a Kotlin class that lacks its last brace keeps its members', () => {
  expect(outlineOf(parseKotlin('@A(b)\nclass C {\n fun d() { e() }\n fun f() = g()\n'))).toMatch(/C\{d\(\), f\(\)\}/);
});

test('findings, suppressions and syntax errors work inside such a body', async () => {
  const source = `package app;
  @Service class A {
    @Autowired StringRedisTemplate redis;
    void broken() { int x = ; foo(; ${'work(); '.repeat(12)}}
    void run() {
      redis.opsForValue().set("😀", "b", 60); // redis-lens-ignore offset-as-ttl
      redis.opsForHash().put("😀", 7L, "b");
    }
  }`;
  const problems = problemsOf(await analyzeFiles({ 'A.java': source }));
  expect(problems.map(({ location }) => textIn(source, location.range))).toEqual(['7L']);
});

test.each(['if (x) {', '}', '"${x'])('the extra %j costs no other member, in either language', (extra) => {
  const members = (start, end) =>
    `class A {\n  ${start} a() {\n    ${extra}\n  }\n  ${start} b() {\n    y()${end}\n  }\n}`;
  for (const { classes } of [parseKotlin(members('fun', '')), parseJava(members('void', ';'))]) {
    expect(classes[0].methods.map(({ name }) => name)).toEqual(['a', 'b']);
    expect(shapeOf(classes[0].methods[1].body)).toBe('y()');
  }
});
