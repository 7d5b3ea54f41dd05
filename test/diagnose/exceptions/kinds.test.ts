import { describe, expect, test } from 'vitest';
import { explainExceptions } from '../../../src/diagnose/exceptions/explain';
import { faultsFoundIn } from '../../../src/faults';
import { recordedTraces, STACKS } from '../../support/traces';

const OTHER_FORMAT = 'unreadable-by-template';

/** For each scenario of test/spring/traces: the rule, words of the cause, and the severity if it is not error. */
const EXPECTED = {
  'jdk-value-not-serializable': ['not-serializable', 'is an instance of com.example.traces.model.Receipt'],
  'jdk-field-not-serializable': ['not-serializable', 'holds an instance of com.example.traces.model.Receipt'],
  'jdk-class-gone': ['class-missing', 'com.example.traces.legacy.Customer,'],
  'jdk-uid-changed': ['uid-mismatch', 'com.example.traces.model.Customer has changed'],
  'jdk-field-type-changed': ['field-drift', 'com.example.traces.model.Ticket.seat'],
  'jdk-enum-constant-gone': ['enum-drift', 'URGENT, which com.example.traces.model.Level'],
  'jdk-reads-typed-json': [OTHER_FORMAT, "A JDK reader found Jackson's typed JSON"],
  'jdk-reads-short-text': ['serialized-counter', 'shorter than four bytes'],
  'jdk-cut-short': ['truncated', 'cut off'],
  'jdk-reads-null-marker': ['cached-null', 'NullValue', 'warning'],
  'header-json': [OTHER_FORMAT, 'a JSON object'],
  'header-wrapper-array': [OTHER_FORMAT, 'wrapper array'],
  'header-json-list': [OTHER_FORMAT, 'list of objects'],
  'header-json-string': [OTHER_FORMAT, 'a JSON string'],
  'header-double-encoded': ['double-encoded', 'holds JSON'],
  'header-text': [OTHER_FORMAT, 'plain text'],
  'header-chinese-text': [OTHER_FORMAT, 'plain text'],
  'header-utf8': ['mangled-bytes', 'decoded as UTF-8'],
  'header-latin1': ['mangled-bytes', 'can be reversed'],
  'header-ascii': ['mangled-bytes', 'ASCII'],
  'header-base64': [OTHER_FORMAT, 'Base64'],
  'header-array-name': ['mangled-bytes', 'toString()'],
  'header-gzip': [OTHER_FORMAT, 'gzip'],
  'header-counter': ['serialized-counter', 'plain digits'],
  'header-zeros': ['nul-padding', 'offset, not a time to live'],
  'header-fastjson': [OTHER_FORMAT, "fastjson's typed JSON"],
  'header-kryo': [OTHER_FORMAT, 'Kryo'],
  'header-map-cache': ['map-cache-header', 'RMapCache'],
  'json-reads-word': [OTHER_FORMAT, 'A JSON reader found plain text'],
  'json-reads-id': [OTHER_FORMAT, 'plain text'],
  'json-reads-leading-zero': [OTHER_FORMAT, 'plain text'],
  'json-reads-chinese-text': [OTHER_FORMAT, 'A JSON reader'],
  'json-reads-jdk': [OTHER_FORMAT, 'A JSON reader found JDK serialization'],
  'json-reads-redisson': [OTHER_FORMAT, 'binary data'],
  'json-reads-fastjson-long': [OTHER_FORMAT, 'WriteClassName'],
  'json-reads-fastjson-keys': [OTHER_FORMAT, 'WriteClassName'],
  'json-reads-null-marker': [OTHER_FORMAT, 'null result'],
  'boot2 json-reads-null-marker': ['cached-null', 'NullValue'],
  'json-reads-zeros': ['nul-padding', 'about 3,600 zero bytes'],
  'json-cut-short': ['truncated', 'cut off'],
  'json-double-encoded': ['double-encoded', 'holds JSON'],
  'json-class-gone': ['class-missing', 'com.example.traces.legacy.Customer,'],
  'json-no-constructor': ['no-creator', 'com.example.traces.model.Money'],
  'json-computed-getter': ['field-drift', '"generous", which com.example.traces.model.Discount'],
  'json-field-type-changed': ['field-drift', 'com.example.traces.model.Ticket.seat'],
  'json-enum-constant-gone': ['enum-drift', 'URGENT, which com.example.traces.model.Level'],
  'json-cycle': ['object-cycle', 'refers back to itself'],
  'json-java-time': ['java-time', 'java.time.LocalDateTime'],
  'hint-final-class': ['unreadable-root', 'hint in @class'],
  'hint-final-class-wrapper-array': ['unreadable-root', 'wrapper array'],
  'hint-list-of-strings': ['unreadable-root', 'List.of()'],
  'hint-list-of-objects': ['unreadable-root', 'List.of()'],
  'hint-empty-list': ['unreadable-root', 'List.of()'],
  'hint-unexpected-property': [OTHER_FORMAT, 'does not expect'],
  'hint-unexpected-array': [OTHER_FORMAT, 'wrapper array'],
  'hint-not-allowed': ['type-not-allowed', 'com.example.traces.model.Customer,'],
  'hint-missing-after-upgrade': ['unreadable-root', 'unless enableDefaultTyping'],
  'cast-map': ['untyped-json', 'instead of com.example.traces.model.Customer.', 'info'],
  'cast-integer': ['long-as-integer', 'The stack trace does not show that', 'info'],
  'cast-fastjson-object': ['untyped-json', 'autoType', 'info'],
  'fastjson-auto-type': ['type-not-allowed', 'com.example.traces.model.Customer,'],
  'fastjson-reads-jdk': [OTHER_FORMAT, 'A fastjson reader'],
  'lettuce-increment': ['serialized-counter', 'increment bypasses'],
  'jedis-increment': ['serialized-counter', 'increment bypasses'],
  'redisson-increment': ['serialized-counter', 'increment bypasses'],
  'hash-increment': ['serialized-counter', 'increment bypasses'],
  'float-increment': ['serialized-counter', 'increment bypasses'],
  'lettuce-script-compares': ['script-arguments', 'Lua', 'warning'],
  'jedis-script-compares': ['script-arguments', 'Lua', 'warning'],
  'redisson-script': ['script-arguments', 'Lua', 'warning'],
  'script-adds': ['script-arguments', 'Lua', 'warning'],
  'script-expires': ['script-arguments', 'Lua', 'warning'],
  'long-as-key': ['non-string-argument', 'java.lang.Long reached'],
  'integer-as-hash-value': ['non-string-argument', 'java.lang.Integer reached'],
  'cache-key-without-text': ['non-string-argument', 'com.example.traces.model.Customer'],
  'cache-value-not-serializable': ['not-serializable', 'Receipt'],
  'number-reads-json-string': [OTHER_FORMAT, 'not plain digits'],
  'redisson-reads-json': [OTHER_FORMAT, 'A Kryo reader found a JSON object'],
  'boot2 redisson-reads-json': [OTHER_FORMAT, 'cannot decode', 'warning'],
  'redisson-class-changed': ['field-drift', 'Kryo read from the wrong position'],
  // FST throws the same NullPointerException for both faults.
  'boot2 redisson-class-changed': [OTHER_FORMAT, 'whose fields have changed', 'warning'],
  'redisson-class-gone': ['class-missing', 'com.example.traces.legacy.Customer,'],
  'redisson-map-cache-reads-hash': ['map-cache-header', 'expects a 16-byte header'],
  'redisson-reads-older-default': [OTHER_FORMAT, 'an FST string'],
  'redisson-reads-jdk': [OTHER_FORMAT, 'A Kryo reader found JDK serialization'],
  'redisson-absurd-cast': [OTHER_FORMAT, 'JBoss Marshalling', 'info'],
  'redisson-json-reads-kryo': [OTHER_FORMAT, 'binary data'],
  'redisson-closed-module': ['closed-module', 'java.util'],
  'marshalling-reads-json': [OTHER_FORMAT, 'A JBoss Marshalling reader found a JSON object'],
  'security-upgrade': ['uid-mismatch', '(5.1), and is read by another (6.2). Releases after 6.2'],
  'session-partial': ['partial-session', 'No serializer is at fault'],
  'hash-without-converter': ['missing-converter', 'java.sql.Timestamp'],
  'reactive-reads-jdk': [OTHER_FORMAT, 'JDK serialization'],
  'listener-reads-jdk': [OTHER_FORMAT, 'JDK serialization'],
  'devtools-cast': ['devtools-class-loader', 'com.example.traces.model.Customer in', 'warning'],
  'devtools-subtype': ['devtools-class-loader', 'com.example.traces.model.Customer in'],
  'stream-jdk-key': ['jdk-keys', "stream's key"],
  'stream-other-mapping': ['stream-mapping', 'hash mapper'],
  'entity-lazy-write': ['orm-entity', 'Hibernate'],
  'entity-lazy-read': ['orm-entity', 'Hibernate'],
  'entity-proxy': ['orm-entity', 'Hibernate'],
  'json-setterless': ['unreadable-property', '"names", which has a getter and no setter'],
  'json-two-getters': ['unreadable-property', 'two accessors for the property "open"'],
  'json-object-key': ['map-key', 'keys of the class com.example.traces.model.Customer'],
  'json-null-key': ['map-key', 'a null key'],
  'json-no-properties': ['unwritable-type', 'no getter or public field in com.example.traces.ClassFaults$Hidden'],
  'json-optional': ['unwritable-type', 'jackson-datatype-jdk8'],
  'json-interface': ['no-creator', 'ClassFaults$Shape is abstract or an interface'],
  'json-inner-class': ['no-creator', 'is an inner class'],
  'json-singleton-map': ['unreadable-collection', 'Collections$SingletonMap'],
  'json-own-serializer': ['hint-mismatch', 'the custom serializer for com.example.traces.ClassFaults$Code'],
  'json-required': ['field-drift', 'a property that is null or missing'],
  'json-getter-throws': ['serializer-failed', 'ArithmeticException', 'warning'],
  'hint-unexpected-inside': ['hint-mismatch', 'ClassFaults$Job.id is an array'],
  'hint-missing-inside': ['hint-mismatch', 'a class hint for the property "shape"'],
  'jdk-no-valid-constructor': ['not-serializable', 'extends a class that is not'],
  'jdk-library-class': ['not-serializable', 'java.util.Optional, which belongs to a library'],
  'text-no-converter': ['unwritable-type', 'cannot turn com.example.traces.model.Customer into text'],
  'kryo-unregistered': ['unregistered-class', 'com.example.traces.model.Customer is not registered'],
  'kryo-no-constructor': ['no-creator', 'Kryo can write com.example.traces.model.Money'],
  'kryo-immutable': ['unreadable-collection', 'then adds the elements'],
  'store-flag': ['field-drift', 'A boolean field whose name starts with "is"'],
  'store-two-faults': ['java-time', 'java.time.LocalDate'],
  'store-other-template': [OTHER_FORMAT, "Jackson's typed JSON"],
  'store-counter': ['serialized-counter', 'increment bypasses'],
  'store-long': ['long-as-integer', 'Integer', 'info'],
  'store-moved': ['class-missing', 'com.example.traces.legacy.Customer,'],
  'store-foreign-json': ['unreadable-root', 'a serializer with different default typing'],
  'store-cache-hit': ['untyped-json', 'LinkedHashMap', 'warning'],
};

describe.each(STACKS)('what %s really throws', (stack) => {
  const scenarios = Object.entries(recordedTraces(stack));

  test.each(scenarios.filter(([name]) => !/^(?:unrelated|needs-source)-/.test(name)))('%s', (name, trace) => {
    const [rule, words, severity = 'error'] = EXPECTED[`${stack} ${name}`] ?? EXPECTED[name];
    const findings = explainExceptions(trace);
    expect(findings).toMatchObject([
      { rule, severity, message: expect.stringContaining(words), count: 1, suspects: [] },
    ]);
    const [{ excerpt, traceLine }] = findings;
    expect(trace.split('\n')[traceLine - 1]).toContain(excerpt.replace(/^…|…$/g, ''));
  });
});

const traces = recordedTraces();

test.each(Object.keys(traces).filter((name) => name.startsWith('unrelated-')))('%s gets no finding', (name) => {
  expect(explainExceptions(traces[name])).toEqual([]);
});

test('the fix for a changed class declares the stored serialVersionUID', () => {
  const [, stored] = /stream classdesc serialVersionUID = (-?\d+)/.exec(traces['jdk-uid-changed']);
  expect(explainExceptions(traces['jdk-uid-changed'])[0].fix).toContain(`serialVersionUID = ${stored}L;`);
});

const rulesOf = (text) => explainExceptions(text).map(({ rule, severity }) => `${rule} ${severity}`);

describe('wording that no recorded stack produces', () => {
  const CAST = /class (\S+) cannot be cast to class (\S+) .*/;

  test.each([
    ['Java 8', '$1 cannot be cast to $2'],
    ['Java 9', 'java.base/$1 cannot be cast to java.base/$2'],
    ['Java 10', '$1 (in module: java.base) cannot be cast to $2 (in module: Unnamed Module)'],
    ['OpenJ9', '$1 incompatible with $2'],
    ['Class.cast', 'Cannot cast $1 to $2'],
  ])('a cast, as %s words it', (_, wording) => {
    for (const name of ['long-as-key', 'store-cache-hit', 'cast-integer', 'jdk-reads-null-marker']) {
      const [{ rule, message }] = explainExceptions(traces[name]);
      expect(explainExceptions(traces[name].replace(CAST, wording))).toMatchObject([{ rule, message }]);
    }
  });

  test.each([
    [
      'json-no-constructor',
      /Cannot construct.*/g,
      'Can not construct instance of a.B: no suitable constructor found',
      'no-creator',
    ],
    [
      'json-no-constructor',
      /Cannot construct.*/g,
      'No suitable constructor found for type [simple type, class a.B]',
      'no-creator',
    ],
    [
      'hint-final-class',
      /Could not resolve subtype.*/g,
      "expected FIELD_NAME: missing property '@class' that is",
      'unreadable-root',
    ],
    [
      'hint-list-of-strings',
      /Could not resolve type.*/g,
      "Invalid type id 'a.B' (for id type 'Id.class')",
      'class-missing',
    ],
    ['jdk-class-gone', /legacy\.Customer/g, 'model.Author$$HibernateProxy$$x1Y2z3Aa', 'orm-entity'],
    [
      'redisson-class-changed',
      /Kryo\w+: Buffer underflow/,
      'RuntimeException: unable to find class for code 97',
      'field-drift',
    ],
    ['redisson-reads-json', /ID: 121/, '$&\nSerialization trace:\nlevel (a.Ticket)', 'field-drift'],
  ])('%s, reworded (%#)', (name, words, rewording, rule) => {
    expect(rulesOf(traces[name].replace(words, rewording))).toEqual([`${rule} error`]);
  });

  test('a script error, as Redis 6 words it', () => {
    const older = traces['script-adds'].replaceAll(
      'ERR user_script:1:',
      'ERR Error running script (call to f_b7): @user_script:1:',
    );
    expect(rulesOf(older)).toEqual(['script-arguments warning']);
  });

  test("one of Redisson's own scripts is not the application's", () => {
    expect(rulesOf(traces['redisson-script'].replace('return tonumber', 'local firstThreadId2 = tonumber'))).toEqual(
      [],
    );
  });

  test("a logger that hides Redisson's frames leaves the message to speak", () => {
    const root = traces['redisson-reads-json'].split('Caused by: ').at(-1);
    expect(rulesOf(root.replace(/\tat org\.redisson.*\n/g, ''))).toEqual(['unreadable-by-template warning']);
  });

  test('a missing library is not a missing stored class', () => {
    const linking = traces['jdk-class-gone'].replace(
      /Caused by: .*NestedIOException.*|Caused by: java.io.IOException.*/,
      'Caused by: java.lang.NoClassDefFoundError: a/B',
    );
    expect(rulesOf(linking)).toEqual([]);
  });
});

describe('a message without frames', () => {
  const innermostMessage = (name) => traces[name].split('Caused by: ').at(-1).split('\n')[0];

  test.each([
    ['jdk-reads-typed-json', ['unreadable-by-template warning']],
    ['jdk-value-not-serializable', ['not-serializable warning']],
    ['cast-map', ['untyped-json warning']],
    ['hint-final-class', ['unreadable-root warning']],
    ['security-upgrade', ['uid-mismatch warning']],
    ['lettuce-increment', ['serialized-counter warning']],
    ['json-java-time', ['java-time info']],
    ['json-reads-word', ['unreadable-by-template info']],
    ['jdk-uid-changed', ['uid-mismatch info']],
    ['jdk-class-gone', []],
    ['jdk-cut-short', []],
    ['long-as-key', []],
    ['entity-lazy-write', []],
    ['redisson-closed-module', []],
  ])('of %s', (name, expected) => {
    expect(rulesOf(innermostMessage(name))).toEqual(expected);
  });

  test("needs no exception's name", () => {
    expect(rulesOf('invalid stream header: 7B224063')).toEqual(['unreadable-by-template warning']);
  });

  test('is settled by the wrapper around it', () => {
    const firstLine = (name) => traces[name].split('\n')[0];
    expect(rulesOf(firstLine('json-java-time'))).toEqual(['java-time error']);
    expect(rulesOf(firstLine('json-java-time').replace(/^\S+ /, ''))).toEqual(['java-time warning']);
    expect(rulesOf(firstLine('unrelated-request-body'))).toEqual([]);
    expect(rulesOf(firstLine('unrelated-request-constructor'))).toEqual([]);
  });

  test("of Spring's wrapper alone asks for the cause", () => {
    const [wrapper] = /Failed to deserialize payload.*/.exec(traces['header-json']);
    for (const text of [wrapper, traces['header-json'].split('Caused by')[0]]) {
      expect(explainExceptions(text)).toMatchObject([
        { severity: 'warning', message: expect.stringContaining('Caused by') },
      ]);
    }
  });

  test("of Redisson's wrapper counts, unless its cause is another matter", () => {
    const [wrapper] = traces['redisson-reads-json'].split('Caused by');
    expect(rulesOf(wrapper)).toEqual(['unreadable-by-template warning']);
    expect(rulesOf(`${wrapper}Caused by: java.lang.InterruptedException`)).toEqual([]);
  });

  test("from another language's client is quiet", () => {
    expect(rulesOf('ReplyError: ERR value is not an integer or out of range')).toEqual([]);
  });
});

describe("the application's own reader", () => {
  const calledBy = (...methods) =>
    traces['unrelated-object-stream'].replace(
      '\tat com.example',
      `${methods.map((method) => `\tat ${method}(A.java:1)\n`).join('')}$&`,
    );

  test.each([
    [['a.SerializeUtil.read', 'a.JedisUtil.get'], ['unreadable-by-template warning']],
    [
      ['a.News.onMessage', 'org.springframework.data.redis.listener.RedisMessageListenerContainer.run'],
      ['unreadable-by-template warning'],
    ],
    [
      ['a.Packer.read', 'org.springframework.data.redis.core.AbstractOperations.deserializeValue'],
      ['unreadable-by-template error'],
    ],
    [['a.Importer.read', 'a.RedisCacheService.load'], []],
    [['a.redisdemo.RedisDemoApplication.main'], []],
  ])('called by %j', (methods, expected) => {
    expect(rulesOf(calledBy(...methods))).toEqual(expected);
  });
});

test('a real trace shows each fault that has a sign in the manual and needs no workspace', () => {
  const shown = new Set(Object.values(EXPECTED).map(([rule]) => rule));
  const listed = faultsFoundIn('exceptions').flatMap(({ id, page }) => (page.signs ? id : []));
  expect(listed.sort()).toEqual([...shown, 'class-moved'].sort());
});
