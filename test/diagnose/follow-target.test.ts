import { expect, test } from 'vitest';
import { explainSerializers } from '../../src/diagnose/explain-serializers';
import { followTarget } from '../../src/diagnose/follow-target';
import { analyzeFiles, applyFix, completed, pathOf, problemsOf } from '../analyze/support/workspace';

const service = (...members) => `@Service class Codes {\n${members.join('\n')}\n}`;
const field = (name) => `@Autowired StringRedisTemplate ${name};`;
const setter = (name) => `@Autowired void ${name}(StringRedisTemplate redis) {}`;
const [one, two, six] = ['one', 'two', 'six'].map(field);
const [setA, setB] = ['setA', 'setB'].map(setter);

/** The line to which the page of the second member goes. */
async function lineAfter(before, after, file = 'Codes.java') {
  const old = await analyzeFiles({ 'Codes.java': service(...before) });
  const target = followTarget(old, { injection: old.injections[1].location });
  const followed = followTarget(await analyzeFiles({ [file]: service(...after) }), target);
  return followed && completed(file, service(...after)).split('\n')[followed.injection.range.start.line];
}

test.each([
  ['a line is added above', [one, two], ['', one, two], two],
  ['another takes its line', [one, two], [one, six, two], two],
  ['the two change places', [one, two], [two, one], two],
  ['the one above is deleted', [one, two], [two], two],
  ['it is renamed', [one, two], [one, six], six],
  ['it has a namesake', [setA, setB], ['', setA, setB], setB],
  ['its namesake is deleted', [setA, setB], [setB], setB],
  ['it is deleted', [one, two, six], [one, six], undefined],
])('an injection is followed if %s', async (_, before, after, expected) => {
  expect(await lineAfter(before, after)).toBe(expected);
});

test('an injection and a definition are followed to another folder', async () => {
  expect(await lineAfter([one, two], [one, two], 'moved/Codes.java')).toBe(two);

  const config = '@Configuration class Config { @Bean RedisTemplate a() { return new RedisTemplate(); } }';
  const [{ id }] = (await analyzeFiles({ 'Config.java': config })).definitions;
  const moved = await analyzeFiles({ 'moved/Config.java': config });
  expect(explainSerializers(moved, followTarget(moved, { definition: id })).location.file).toBe(
    pathOf('moved/Config.java'),
  );
});

test('an injection is followed through its own fix', async () => {
  const files = {
    'Config.java': `@Configuration class Config {
      @Bean RedisTemplate<String, Object> json() {
        var template = new RedisTemplate<String, Object>();
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(RedisSerializer.json());
        return template;
      }
    }`,
    'Codes.java': service('@Autowired RedisTemplate redisTemplate;', 'void run() { redisTemplate.delete("a"); }'),
  };
  const before = await analyzeFiles(files);
  const target = followTarget(before, { injection: before.injections[0].location });
  const [fix] = problemsOf(explainSerializers(before, target)).flatMap(({ fixes }) => fixes);
  const after = await analyzeFiles(applyFix(files, fix));
  expect(after.injections[0].location).not.toEqual(target.injection);
  expect(explainSerializers(after, followTarget(after, target)).title).toBe('json');
});
