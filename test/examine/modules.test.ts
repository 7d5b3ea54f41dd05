import { expect, test } from 'vitest';
import { audit } from '../../src/diagnose/audit/audit';
import { redisLens } from '../support/cli';
import { application, projectOf, userClass, written } from '../support/project';
import { open, server } from '../support/servers';

const READS = ['redis.opsForValue().get("user:" + id)'];
const WRITES = ['redis.opsForValue().set("user:" + id, new User())'];
const OTHER = ['redis.opsForValue().get("order:" + id)'];
const library = (uid) => ({
  'model/pom.xml': '<project><groupId>com.example</groupId><artifactId>model</artifactId></project>',
  'model/src/main/java/com/example/User.java': userClass(uid),
});

// The stored User has the UID 1.
test.each([
  [
    'a service that never reads the key',
    [
      ['a', OTHER, { uid: 2 }],
      ['b', READS, { uid: 1 }],
    ],
    [],
  ],
  [
    'the same, in the other order',
    [
      ['a', READS, { uid: 1 }],
      ['b', OTHER, { uid: 2 }],
    ],
    [],
  ],
  [
    'a reader with another UID',
    [
      ['a', OTHER, { uid: 1 }],
      ['b', READS, { uid: 2 }],
    ],
    ['b'],
  ],
  [
    'one of two readers',
    [
      ['a', READS, { uid: 1 }],
      ['b', READS, { uid: 2 }],
    ],
    ['b'],
  ],
  [
    'a writer, beside a reader that can read it',
    [
      ['a', WRITES, { uid: 2 }],
      ['b', READS, { uid: 1 }],
    ],
    [],
  ],
  [
    "a reader that has the class from a jar, beside a stranger's class",
    [
      ['a', OTHER, { uid: 2 }],
      ['b', READS],
    ],
    [],
  ],
  [
    'no reader, and two different classes',
    [
      ['a', OTHER, { uid: 2 }],
      ['b', OTHER, { uid: 1 }],
    ],
    [],
  ],
  [
    'no reader, and two copies of one class',
    [
      ['a', OTHER, { uid: 2 }],
      ['b', OTHER, { uid: 2 }],
    ],
    ['a'],
  ],
  [
    "a reader's own dependency",
    [
      ['a', OTHER, { uid: 1 }],
      ['b', READS, { dependsOn: ['model'] }],
    ],
    ['model'],
    library(2),
  ],
])('%s', async (_, services, blamed, others = {}) => {
  const { admin, profile } = await server();
  await admin.set('user:1', written('jdk', 'object'));
  const { root, code } = await projectOf(Object.assign(others, ...services.map((service) => application(...service))));
  const { findings } = await audit(await open(profile), { code });
  expect(findings.map(({ rule, location }) => `${rule} ${location.file.slice(root.length).split(/[\\/]/)[1]}`)).toEqual(
    blamed.map((module) => `uid-mismatch ${module}`),
  );
});

test('a repair spares the key that only a stranger could not read', async () => {
  const { admin, url } = await server();
  await admin.mset('user:1', written('jdk', 'object'), 'order:1', written('jdk', 'object'));
  const { root } = await projectOf({ ...application('a', OTHER, { uid: 2 }), ...application('b', READS, { uid: 1 }) });
  const args = ['repair', 'delete', url, '--workspace', root, '--write', '--backup-dir', `${root}/backups`];
  expect((await redisLens([...args, '--rule', 'uid-mismatch'])).status).toBe(0);
  expect(await admin.keys('*')).toEqual(['user:1']);
});

test('a class is missing if no file declares it, and not if its file was skipped', async () => {
  const { admin, profile } = await server();
  await admin.set('user:1', written('jdk', 'object'));
  const rulesWith = async (files) => {
    const { code } = await projectOf({ ...application('a', READS), ...files });
    return (await audit(await open(profile), { code })).findings.map(({ rule }) => rule);
  };
  expect(await rulesWith({})).toEqual(['class-missing']);
  expect(await rulesWith({ 'a/src/main/java/com/example/User.java': userClass(1) + ' '.repeat(6 << 20) })).toEqual([]);
});
