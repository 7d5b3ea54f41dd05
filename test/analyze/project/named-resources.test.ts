import { expect, test } from 'vitest';
import { xmlBeans } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, formatsOf, indexOf, pathOf, problemsOf } from '../support/workspace';

const templateOf = (type) => xmlBeans(`<bean id="redisTemplate" class="org.springframework.data.redis.core.${type}"/>`);
const CLIENT = {
  'Client.java':
    '@Service class Client { @Resource RedisTemplate redisTemplate; void run() { redisTemplate.delete("a"); } }',
};
const RIVALS = {
  ...CLIENT,
  'old/jdk.xml': templateOf('RedisTemplate'),
  'spring/redis-text.xml': templateOf('StringRedisTemplate'),
};
const keysOf = ({ injections }) => injections.map(({ bean }) => bean && formatsOf(bean).split(' ')[0]);

test.each([
  [
    'root.xml',
    '<beans><import resource="classpath:spring/redis-text.xml"/><!-- <import resource="jdk.xml"/> --></beans>',
  ],
  ['spring/root.xml', '<beans><import resource="../spring/redis-${format}.xml"/></beans>'],
  ['web.xml', '<web-app><param-value>classpath*:spring/*.xml, /WEB-INF/other.xml</param-value></web-app>'],
  ['Main.java', '// @ImportResource("jdk.xml")\n@ImportResource("classpath*:**/redis-*.xml") class Main {}'],
])('of two files with one bean, the one that %s loads counts', async (name, text) => {
  const analysis = await analyzeFiles({
    ...RIVALS,
    'src/test/java/T.java': 'class T { String s = "jdk.xml"; }',
    [name]: text,
  });
  expect(keysOf(analysis)).toEqual(['string']);
  expect(analysis.definitions).toHaveLength(2);
  expect(problemsOf(analysis)).toEqual([]);
});

test('a file that nothing loads counts where it has no rival', async () => {
  const analysis = await analyzeFiles({ ...CLIENT, 'jdk.xml': templateOf('RedisTemplate') });
  expect(keysOf(analysis)).toEqual(['jdk*']);
  expect(problemsOf(analysis)).toMatchObject([{ rule: 'jdk-keys' }]);
});

test('a Boot application has XML beans once it imports them', async () => {
  const main = (annotation) => `package app; ${annotation} @SpringBootApplication class App {}`;
  const index = await indexOf({ ...CLIENT, 'text.xml': templateOf('StringRedisTemplate'), 'App.java': main('') });
  expect((await index.analyze()).injections).toMatchObject([
    { reason: expect.stringContaining('Nothing imports text.xml') },
  ]);
  index.setText(pathOf('App.java'), main('@ImportResource("classpath:text.xml")'));
  expect(keysOf(await index.analyze())).toEqual(['string']);
});

test("a test's XML is no rival to the bean that the application gets", async () => {
  const analysis = await analyzeFiles({
    ...CLIENT,
    'pom.xml': pom({}),
    'src/test/resources/beans.xml': templateOf('RedisTemplate'),
  });
  expect(problemsOf(analysis)).toMatchObject([{ rule: 'jdk-keys', location: { file: pathOf('Client.java') } }]);
});

test("an application that web.xml starts has none of Boot's beans", async () => {
  const files = {
    ...CLIENT,
    'pom.xml': pom({}),
    'text.xml': templateOf('StringRedisTemplate').replace('redisTemplate', 'text'),
  };
  expect(keysOf(await analyzeFiles(files))).toEqual(['jdk*']);
  expect(keysOf(await analyzeFiles({ ...files, 'src/main/webapp/WEB-INF/web.xml': '<web-app/>' }))).toEqual(['string']);
});

test.each([
  ['@PropertySource("classpath:defaults.properties")', []],
  ['', ['not-serializable']],
])('with "%s", a properties file that chooses another cache gives %j', async (annotation, rules) => {
  const analysis = await analyzeFiles({
    'pom.xml': pom({}),
    'defaults.properties': 'spring.cache.type=caffeine',
    'App.java': `${annotation} @EnableCaching @SpringBootApplication class App { record Price() {} @Cacheable("a") public Price find() { return null; } }`,
  });
  expect(problemsOf(analysis).map(({ rule }) => rule)).toEqual(rules);
});
