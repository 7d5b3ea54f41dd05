import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { client, template, xmlBeans } from './scenarios/parts';
import { analyzeFiles, completed, problemsOf, textIn } from './support/workspace';

const IGNORE = '// redis-lens-ignore';
const app = (source) => `@SpringBootApplication class App {\n${source}\n}`;

test.each([
  // What follows the marker, whether jdk-keys is silenced, and the words that get a notice.
  ['', true],
  [' because old clients read it', true],
  [': Read-only legacy data', true],
  [' (read-only data)', true],
  [' SHOP-123', true],
  [' Third-party, cannot change', true],
  [' JDK keys are wanted', true],
  [' jdk-keys read-only data', true],
  [' jdk-keys, read-only data', true],
  [' jdk-keys -- see default-slot', true],
  [' default-slot: jdk-keys is another matter', false],
  [' JDK-Keys', true],
  [' Default-Slot', false],
  [' DEFAULT_SLOT', false],
  [' defaultSlot', false],
  [':default-slot', false],
  ['\tdefault-slot', false],
  [' [default-slot]', false],
  [' jdk-key', false, 'jdk-key'],
  [' Jdk-Kyes old data', false, 'Jdk-Kyes'],
  [' no-such-rule', false, 'no-such-rule'],
  [' No-Such-Rule', false, 'No-Such-Rule'],
  [' defualt-slot, jdk-keys', true, 'defualt-slot'],
  [' jdk-keys=warn', true, '=warn'],
])('a comment that goes on with %j', async (words, isSilenced, ...slips) => {
  const text = completed('App.java', app(IGNORE + words + template('')));
  const { findings, silenced, notices } = await analyzeFiles({ 'App.java': text });
  expect([findings.length, silenced.length]).toEqual(isSilenced ? [0, 1] : [1, 0]);
  expect(notices.map(({ location }) => textIn(text, location.range))).toEqual(slips);
});

test.each([0, 1])("a comment in class %i of two that inject Boot's template counts there alone", async (chosen) => {
  const service = (n) => `@Service class S${n} {
    ${n === chosen ? `${IGNORE} jdk-keys` : ''}
    @Autowired RedisTemplate redisTemplate;
    void run() { redisTemplate.delete("a"); } }`;
  const { findings, silenced } = await analyzeFiles({ 'S0.java': service(0), 'S1.java': service(1) });
  const filesOf = (some) => some.map(({ location }) => basename(location.file));
  expect([filesOf(findings), filesOf(silenced)]).toEqual([[`S${1 - chosen}.java`], [`S${chosen}.java`]]);
});

test('a comment above an injected field does not reach the next one', async () => {
  const fields = `${IGNORE}\n@Autowired RedisTemplate redisTemplate;\n@Resource(name = "redisTemplate") RedisTemplate other;`;
  const analysis = await analyzeFiles({
    'App.java': app(client('redisTemplate.delete("a"); return other.delete("b");', fields)),
  });
  expect([problemsOf(analysis).length, analysis.silenced.length]).toEqual([1, 1]);
});

const BODY = '{\nreturn new RedisTemplate<>();\n}';
const KOTLIN_BODY = '= RedisTemplate<String, Any>()';

test.each([
  [
    'a multi-line annotation',
    'App.java',
    app(`${IGNORE}\n@Bean(\nname = {\n"a",\n"b)"\n}\n)\nRedisTemplate t() ${BODY}`),
  ],
  ['a wrapped name', 'App.java', app(`${IGNORE}\n@Bean\npublic RedisTemplate<String,\nObject>\nt() ${BODY}`)],
  ['Javadoc', 'App.java', app(`${IGNORE}\n/**\nOld.\n*/\n@Bean RedisTemplate t() ${BODY}`)],
  [
    'a wrapped call',
    'App.java',
    app(
      client(`${IGNORE}\ns\n.opsForValue()\n.set("a", "b",\n60);\nreturn null;`, '@Autowired StringRedisTemplate s;'),
    ),
  ],
  [
    'a wrapped parameter',
    'App.java',
    app(`@Service static class S { final RedisTemplate r;
      ${IGNORE}\nS(Clock clock,\nRedisTemplate redisTemplate) { r = redisTemplate; }\nvoid run() { r.delete("a"); } }`),
  ],
  ['a Kotlin annotation', 'App.kt', app(`${IGNORE}\n@Bean(\nname = ["a"],\n)\nopen\nfun t() ${KOTLIN_BODY}`)],
  [
    'a wrapped XML tag',
    'beans.xml',
    xmlBeans(`<!-- redis-lens-ignore ineffective-setting -->
    <bean id="t" class="org.springframework.data.redis.core.StringRedisTemplate"\np:valueSerializer="text"/>`),
  ],
])('a comment reaches over %s', async (_, file, source) => {
  const analysis = await analyzeFiles({ [file]: source });
  expect(problemsOf(analysis)).toEqual([]);
  expect(analysis.silenced).toHaveLength(1);
});

test.each([
  [
    'the next Kotlin member',
    'App.kt',
    app(`${IGNORE}\n@Value("a") lateinit var a: String\n@Bean fun t() ${KOTLIN_BODY}`),
  ],
  ["a class's members", 'App.java', `${IGNORE}\n${app(`@Bean RedisTemplate t() ${BODY}`)}`],
  [
    'the next statement',
    'App.java',
    app(
      client(
        `${IGNORE}\ns.delete(\n"a");\ns.opsForValue().set("a", "b", 60); return null;`,
        '@Autowired StringRedisTemplate s;',
      ),
    ),
  ],
])('a comment does not reach %s', async (_, file, source) => {
  expect(problemsOf(await analyzeFiles({ [file]: source }))).toHaveLength(1);
});

test('check counts what is silenced, and names a misspelt id', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'App.java'), completed('App.java', app(`${IGNORE} jdk-keys, java-tme${template('')}`)));
  const [text, json] = await Promise.all([redisLens(['check', folder]), redisLens(['check', folder, '--json'])]);
  expect(text).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('0 problems, 1 silenced.'),
    stderr: expect.stringMatching(/App\.java:\d+ No rule is named java-tme.*Did you mean java-time\?/),
  });
  expect(JSON.parse(json.stdout)).toMatchObject({
    findings: [],
    silenced: [{ rule: 'jdk-keys', comment: { file: 'App.java' } }],
    notices: [{ file: 'App.java' }],
  });
});
