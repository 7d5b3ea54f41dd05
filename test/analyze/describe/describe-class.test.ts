import { expect, test } from 'vitest';
import { erasedName } from '../../../src/model/java-types';
import { pom } from '../support/java-source';
import { indexOf } from '../support/workspace';

async function described(name, files) {
  return (await (await indexOf(files)).classesSeenFrom()).find(`app.${name}`);
}

const annotationsOf = ({ annotations }) => annotations.map(({ name }) => `@${name} `).join('');

/** Such as `public setId(long→id)`, `public getId()←id`, or `<init>() changes a`. */
function signatures(methods) {
  return methods.map((method) => {
    const { name, modifiers, parameters, returnsField, mayChange } = method;
    const list = parameters.map(
      (one) =>
        annotationsOf(one) + erasedName(one.type).replace(/.*\./, '') + (one.assignsTo ? `→${one.assignsTo}` : ''),
    );
    const changes = mayChange.length > 0 ? ` changes ${mayChange}` : '';
    return `${annotationsOf(method)}${[...modifiers, name].join(' ')}(${list.join(', ')})${returnsField ? `←${returnsField}` : ''}${changes}`;
  });
}

test("Lombok's accessors follow its rules for flags, final fields and methods that exist", async () => {
  const { methods, constructors } = await described('A', {
    'A.java': `@Data public class A {
      private boolean isPartner; private Boolean isOpen; private final long id;
      @Setter(AccessLevel.NONE) private String name; private static int count;
      public String getName() { return name.trim(); }
    }`,
  });
  expect(signatures(methods)).toEqual([
    'public getName()',
    'public isPartner()←isPartner',
    'public setPartner(boolean→isPartner)',
    'public getIsOpen()←isOpen',
    'public setIsOpen(Boolean→isOpen)',
    'public getId()←id',
  ]);
  expect(signatures(constructors)).toEqual(['public <init>(long→id)']);
});

test('@Value makes the class and its fields final, and @Builder hides the constructor', async () => {
  const found = await described('A', { 'A.java': '@Value @Builder class A { int[] marks; }' });
  expect(found.modifiers).toEqual(['final']);
  expect(found.fields[0].modifiers).toEqual(['private', 'final']);
  expect(signatures(found.constructors)).toEqual(['<init>(int[]→marks)']);
});

test('logging and locals do not hide what an accessor does', async () => {
  const { methods } = await described('A', {
    'A.java': `class A { int a; int b;
      int getA() { log.info("read"); int held = a; return held; }
      void setA(int value) { System.out.println(value); var held = value; this.a = held; }
      void setB(int b) { if (b > 0) this.b = b; }
      void setAll(int a) { reset(); this.a = a; }
      void reset() {} }`,
  });
  expect(signatures(methods).slice(0, 4)).toEqual([
    'getA()←a',
    'setA(int→a)',
    'setB(int) changes b',
    'setAll(int→a) changes any',
  ]);
});

test('a getter with no field is known to give a literal, null, something, or either', async () => {
  const { methods } = await described('A', {
    'A.java': `class A { String name;
      boolean isEnabled() { return true; }
      Object getNothing() { return null; }
      List<String> getRoles() { var roles = List.of(name); return roles; }
      String getOwner() { return lookUp(name); } }`,
  });
  expect(methods.map(({ returnsValue }) => returnsValue?.text ?? returnsValue?.kind)).toEqual([
    'true',
    'null',
    'unknown',
    undefined,
  ]);
});

test('arguments are followed through super, this and a factory', async () => {
  const { constructors, methods } = await described('B', {
    'A.java': 'class A { long id; A(long key) { id = key; } }',
    'B.java': `class B extends A { String name;
      B(String name, long id) { super(id); this.name = name; }
      B(String text) { this(text, 0); }
      @JsonCreator static B of(@JsonProperty("id") long id, String name) { return new B(name, id); } }`,
  });
  expect(signatures([...constructors, ...methods])).toEqual([
    '<init>(String→name, long→id)',
    '<init>(String→name) changes id',
    '@JsonCreator static of(@JsonProperty long→id, String→name)',
  ]);
});

test("a record's annotations reach its accessors and its canonical constructor", async () => {
  const found = await described('R', {
    'R.java': 'public record R(@JsonProperty("n") String name) { @JsonCreator public R {} }',
  });
  expect(signatures([...found.constructors, ...found.methods])).toEqual([
    '@JsonCreator public <init>(@JsonProperty String→name)',
    '@JsonProperty public name()←name',
  ]);
  expect(found.constructors[0].isPrimary).toBe(true);
});

test.each([
  ['B.java', 'class B<T extends Number & Comparable<T>, U> { T first; U second; }'],
  ['B.kt', 'class B<T : Number, U>(val first: T, val second: U)'],
])('a type variable is erased to its bound, in %s', async (file, source) => {
  const { fields } = await described('B', { [file]: source });
  expect(fields.map(({ type }) => erasedName(type))).toEqual(['java.lang.Number', 'java.lang.Object']);
});

test('annotations hold constants, classes and other annotations', async () => {
  const { annotations } = await described('A', {
    'A.java': `@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = A.KIND)
      @JsonSubTypes({@JsonSubTypes.Type(value = A.class, name = "a")}) class A { static final String KIND = "k"; }`,
  });
  expect(annotations[0].values).toEqual({
    use: [{ kind: 'constant', text: 'NAME' }],
    property: [{ kind: 'constant', text: 'k' }],
  });
  expect(annotations[1].values.value[0].annotation).toMatchObject({
    name: 'Type',
    values: { value: [{ type: { name: 'app.A' } }], name: [{ text: 'a' }] },
  });
});

test("an enum's constants hold what their constructor gives them", async () => {
  const { constants } = await described('E', {
    'E.java': '@AllArgsConstructor enum E { @JsonProperty("x") ON(1); final int code; }',
  });
  expect(constants).toMatchObject([
    { name: 'ON', annotations: [{ name: 'JsonProperty' }], fields: { code: { text: '1' } } },
  ]);
});

test("Kotlin's properties become fields and accessors, with each annotation at its target", async () => {
  const found = await described('K', {
    'K.kt': `data class K(@JsonProperty("i") val id: Long = 1, @get:JsonIgnore var isOpen: Boolean? = null) {
      val label: String get() = "x"
    }`,
  });
  expect(signatures([...found.constructors, ...found.methods])).toEqual([
    'public <init>(@JsonProperty long→id, Boolean→isOpen)',
    'public <init>()',
    'public getId()←id',
    '@JsonIgnore public isOpen()←isOpen',
    'public setOpen(Boolean→isOpen)',
    'public getLabel()',
  ]);
  expect(found.fields.map(({ name, modifiers }) => [...modifiers, name].join(' '))).toEqual([
    'private final id',
    'private isOpen',
  ]);
});

test("parameter names are kept under Boot's parent, and not known without a build file", async () => {
  const files = { 'A.java': 'class A {}' };
  expect((await described('A', { ...files, 'pom.xml': pom({ boot: '3.5.16' }) })).hasParameterNames).toBe(true);
  expect((await described('A', files)).hasParameterNames).toBeUndefined();
});
