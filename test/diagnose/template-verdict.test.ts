import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { explainSerializers } from '../../src/diagnose/explain-serializers';
import { verdictOn } from '../../src/diagnose/template-verdict';
import { settingProblems, withSeverities } from '../../src/model/rule-settings';
import { codeLenses } from '../../src/server/code-lenses';
import { RULE_IDS, SourceIndex } from '../../src/workspace/source-index';
import { SCENARIOS } from '../analyze/scenarios';
import { client, JSON_VALUES, template, templateWith } from '../analyze/scenarios/parts';
import { runsOn, variantsOf } from '../analyze/support/scenario';
import { pom } from '../analyze/support/java-source';
import { analyzeFiles, applyFix, GRAMMARS, pathOf, problemsOf } from '../analyze/support/workspace';

const application = (source) => analyzeFiles({ 'App.java': `@SpringBootApplication class App {${source}\n}` });
const titlesIn = (analysis, file = pathOf('App.java')) =>
  codeLenses(analysis, file).map(({ command }) => command.title.replace('\u00a0', ' '));

test("the sample's first fix says that it leaves the conflict, and both templates then show it", async () => {
  const file = join(SAMPLE_WORKSPACE, SAMPLE_CONFIGURATION);
  const index = await SourceIndex.open([SAMPLE_WORKSPACE], GRAMMARS);
  const [fix] = (await index.analyze()).findings.find(({ rule }) => rule === 'jdk-keys').fixes;
  expect(fix.note).toMatch(/This fix leaves template-conflict at SupportDesk\.java:\d+\. .*garbled text/);

  const edits = fix.edits.map((edit) => ({ ...edit, file: pathOf('A.java') }));
  index.setText(file, applyFix({ 'A.java': readFileSync(file, 'utf8') }, { edits })['A.java']);
  const after = await index.analyze();
  const conflict = after.findings.find(({ rule }) => rule === 'template-conflict');
  expect(fix.note).toContain(conflict.message);
  const shown = expect.stringMatching(/^\$\((?:warning|error)\) (?:\w+: )?Writer and reader use different serializers/);
  expect(titlesIn(after, file)).toEqual([
    shown,
    expect.anything(),
    expect.stringContaining('$(pass)'),
    expect.stringContaining(' (+1 more) · '),
  ]);
  // The last lens names only its worst problem.
  const last = after.definitions.findLast(({ location }) => location.file === file);
  expect(explainSerializers(after, { definition: last.id }).findings).toContainEqual(conflict);
  for (const name of ['SupportDesk', 'VerificationCodes']) {
    const { location } = after.injections.find(({ location }) => location.file.endsWith(`${name}.java`));
    expect(titlesIn(after, location.file)).toEqual([shown]);
    expect(explainSerializers(after, { injection: location }).findings).toContain(conflict);
  }
});

test('a fix that leaves nothing says nothing of it', async () => {
  const analysis = await application(template('') + client('redis.opsForValue().set("a:1", "b"); return null;'));
  expect(problemsOf(analysis)[0].fixes.map(({ note }) => /leaves/.test(note))).toEqual([false, false]);
});

test('keeping JDK values leaves a class that is not Serializable, and JSON does not', async () => {
  const source = `${template('')} static class Plain { public int a; }
    ${client('redis.opsForValue().set("a:1", new Plain()); return null;')}`;
  const files = { 'pom.xml': pom(), 'App.java': `@SpringBootApplication class App {${source}\n}` };
  const { fixes } = (await analyzeFiles(files)).findings.find(({ rule }) => rule === 'jdk-keys');
  expect(fixes.map(({ note }) => /leaves not-serializable/.test(note))).toEqual([true, false]);
});

test('the fix of one injection is withheld if it would part that class from another', async () => {
  const service = (name, call) => `@Service static class ${name} {
    @Resource RedisTemplate<String, String> redisTemplate;
    void run(String id) { redisTemplate.opsForValue().${call}; } }`;
  const analysis = await application(service('Writer', 'set("a:" + id, "b")') + service('Reader', 'get("a:" + id)'));
  expect(problemsOf(analysis)).toMatchObject(
    Array(2).fill({ fixes: [], message: expect.stringContaining('other code shares these keys') }),
  );
});

// Spring Boot's own cache and session store have no lens, nor has a look-up.
const WITHOUT_LENS = /@Cacheable|[Ss]ession|getBean/;

test("each rule's finding shows on a lens", async () => {
  const faulty = SCENARIOS.filter(
    (one) => one.rule && !one.language && runsOn(one, '3.5.16') && !WITHOUT_LENS.test(one.source + one.name),
  );
  for (const scenario of new Map(faulty.map((one) => [one.rule, one])).values()) {
    const [{ analysis }] = await variantsOf(scenario, '3.5.16');
    const [problem] = problemsOf(analysis);
    const showing = [...analysis.definitions, ...analysis.injections].filter((subject) =>
      verdictOn(analysis, subject).findings.includes(problem),
    );
    expect(showing.length, scenario.name).toBeGreaterThan(0);
  }
});

test("a use's fault shows on the injection of Spring Boot's template", async () => {
  const source = client('s.opsForValue().set("a", "b", 300); return null;', '@Autowired StringRedisTemplate s;');
  expect(titlesIn(await application(source))).toEqual([
    expect.stringMatching(/^\$\(warning\).*: An offset is used as a TTL · /),
  ]);
});

test('beans that share a fault all show it, and so does their helper', async () => {
  const titles = titlesIn(
    await application(`
    @Bean RedisTemplate<String, Object> a() { return make(); }
    @Bean RedisTemplate<String, Object> b() { return make(); }
    RedisTemplate<String, Object> make() { return new RedisTemplate<>(); }`),
  );
  expect(titles).toEqual(Array(3).fill(expect.stringMatching(/^\$\(warning\) Keys are unreadable in redis-cli · /)));
});

test('the configured template shows that an injection misses it', async () => {
  const source =
    templateWith(JSON_VALUES, { name: 'json' }) +
    client('return redisTemplate.opsForValue().get("a");', '@Resource RedisTemplate<String, Object> redisTemplate;');
  expect(titlesIn(await application(source))).toEqual(
    Array(2).fill(expect.stringContaining('The wrong template is injected')),
  );
});

test('a silenced problem is no pass, and says what silences it', async () => {
  const byComment = await application(`\n// redis-lens-ignore jdk-keys${template('')}`);
  const bySetting = withSeverities(await application(template('')), { 'jdk-keys': 'off' });
  for (const analysis of [byComment, bySetting]) {
    expect(analysis.findings).toEqual([]);
    expect(titlesIn(analysis)).toEqual([
      expect.stringMatching(/^\$\(bell-slash\).* · silenced: Keys are unreadable in redis-cli$/),
    ]);
  }
  const [comment, none] = [byComment, bySetting].map(
    (analysis) => explainSerializers(analysis, { definition: analysis.definitions[0].id }).silenced[0].comment,
  );
  expect([comment.file, none]).toEqual([pathOf('App.java'), undefined]);
});

test('a template that the rules leave alone is no pass', async () => {
  const analysis = await analyzeFiles({
    'App.java': '@SpringBootApplication class App {}',
    'Unused.java': `class Unused {${template('')}}`,
  });
  expect(titlesIn(analysis, pathOf('Unused.java'))).toEqual([expect.stringMatching(/circle-slash.* · not checked$/)]);
});

test.each([
  [{ 'jdk-keys': 'off' }, []],
  [{ 'jdk-keys': 'warn' }, [/jdk-keys the unknown severity "warn".*error, warning, info, off/]],
  [{ 'Jdk-Keys': 'of', 'java-time': false }, [/an unknown rule: Jdk-Keys/, /java-time the unknown severity false/]],
  [['jdk-keys'], [/must be an object/]],
])('the setting %j', (setting, messages) => {
  expect(settingProblems(setting, RULE_IDS)).toEqual(messages.map((one) => expect.stringMatching(one)));
});
