// Turns a case into a small application that both the product and real Spring can take.
import { join } from 'node:path';
import { samplesOf } from '../../../src/serializers/samples';
import { pom, redissonConfig, store, templateConfig } from '../../differential/generator/application';
import { javaFile } from '../../differential/generator/imports';
import { PLATFORMS } from '../../differential/platforms';
import { CASES } from './cases';
import { SETUPS } from './setups';

export const RECORDS = join('test', 'fixtures', 'jackson.jsonl');

const ANNOTATIONS = 'com.fasterxml.jackson.annotation';
const PLAINEST = { chance: () => false, pick: ([first]) => first, weighted: () => 'all' };

/** A file for each top-level class. */
function filesOf(source) {
  const files = {};
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of source.matchAll(/[{}()]/g)) {
    depth += '{('.includes(mark) ? 1 : -1;
    if (depth > 0 || mark !== '}') continue;
    const body = source.slice(start, index + 1);
    files[/(?<![.\w])(?:class|interface|enum|record) (\w+)/.exec(body)[1]] = body;
    start = index + 1;
  }
  return files;
}

/** `generic@2` is the set-up `generic` on Spring Boot 2. Without a number it is the newest that has its Jackson built in. */
export function runOf(title, one, key) {
  const [setupName, major = setupName.endsWith('3') ? '4' : '3'] = key.split('@');
  const platform = PLATFORMS.find(({ boot }) => boot.startsWith(major));
  const { type = 'Item', expression, classes = '', changedTo, setups } = one;
  const setup = (setups?.[setupName] ?? SETUPS[setupName])(type);
  const name = `com.shop.${`${title} ${setupName}`.toLowerCase().replace(/\W+/g, '_')}`;
  const writer = setup.codec ? 'redisson' : 'redisTemplate';
  const project = (source) => {
    const bodies = {
      ...filesOf(source),
      RedisConfig: setup.codec
        ? redissonConfig(setup)
        : templateConfig('RedisConfig', writer, setup, 'Object', PLAINEST),
      Store: store({ type, expression }, { writer, reader: writer, held: 'Object' }),
    };
    const files = Object.entries(bodies).map(([file, body]) => [
      `${file}.java`,
      javaFile(body, { name, library: setup.library, platform, wildcards: [] }).replace(
        '\n',
        `\nimport ${ANNOTATIONS}.*;`,
      ),
    ]);
    return {
      ...Object.fromEntries(files),
      'pom.xml': pom(
        platform,
        files.map(([, text]) => text),
      ),
    };
  };
  return {
    id: `${title}: ${key}`,
    boot: platform.boot,
    package: name,
    honours: [ANNOTATIONS],
    writer,
    reader: writer,
    files: project(classes),
    readerFiles: changedTo && project(changedTo),
  };
}

export const RUNS = Object.entries(CASES).flatMap(([title, one]) =>
  Object.entries(one.expect).map(([key, expected]) => ({ ...runOf(title, one, key), one, expected })),
);

/** A sample of the stored type, with the fields that the case gives in place of the sample's. */
export async function valueOf(run, workspace) {
  const { classes } = await workspace.analyze(run.package, run.files);
  const { returns } = classes.find(`${run.package}.Store`).methods.find(({ name }) => name === 'load');
  const { fields, value, runtimeClass } = run.one;
  const [sample] = samplesOf(returns, classes, { runtimeClass });
  const whole = value ?? (fields ? { ...sample, fields: { ...sample.fields, ...fields } } : sample);
  return JSON.parse(JSON.stringify(whole).replaceAll('"~', `"${run.package}.`));
}
