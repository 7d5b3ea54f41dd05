// The formats that need the workspace's classes, with the source of the program that wrote the fixtures.
import { cpSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { exact, fixtureBytes, fixtures } from '../decode/fixtures';
import { redisLens } from '../support/cli';
import { openCode } from '../support/code';
import { inspectorOn } from '../support/inspector';
import { scratchFolder } from '../support/scratch';
import { open, server } from '../support/servers';

const SHOP = 'com.example.formats.Shop';

function workspace() {
  const folder = scratchFolder();
  cpSync('test/spring/formats/src/main/java/com/example/formats/Shop.java', join(folder, 'Shop.java'));
  return folder;
}

function workspaceWithReader() {
  const folder = workspace();
  writeFileSync(
    join(folder, 'Addresses.java'),
    `package com.example.formats;
    import org.springframework.data.redis.core.RedisTemplate;
    import org.springframework.data.redis.serializer.RedisSerializer;
    @org.springframework.context.annotation.Configuration
    class Addresses {
      @org.springframework.context.annotation.Bean
      RedisTemplate<String, Shop.Address> addresses() {
        RedisTemplate<String, Shop.Address> template = new RedisTemplate<>();
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(new com.example.shared.ProtostuffSerializer<>(Shop.Address.class));
        return template;
      }
      Shop.Address find(long id) { return addresses().opsForValue().get("address:" + id); }
    }`,
  );
  writeFileSync(join(folder, 'Name.java'), 'package com.example.formats; class Name { String first; String last; }');
  return folder;
}

test('decode --workspace reads Kryo 4, Fory, Protostuff and JetCache in full', async () => {
  const folder = workspace();
  const chosen = [...fixtures('codecs'), ...fixtures('versions')].filter(({ name }) =>
    /Shipment$|Customer$/.test(name),
  );
  const files = chosen.map(({ bytes }, at) => {
    writeFileSync(join(folder, `${at}.bin`), bytes);
    return join(folder, `${at}.bin`);
  });
  const { stdout, status } = await redisLens(['decode', '--json', '--workspace', folder, ...files]);
  const values = stdout
    .trimEnd()
    .split('\n')
    .map((line) => exact(line).value);
  expect(values).toEqual(chosen.map(({ json }) => exact(json)));
  expect(status).toBe(0);
});

test('get takes the class of a Protostuff value from the code that reads the key', async () => {
  const folder = workspaceWithReader();
  const { admin, node } = await server();
  const bytes = fixtureBytes('codecs', `protostuff read as ${SHOP}$Address`);
  await admin.mset('address:1', bytes, 'other:1', bytes);
  const get = async (key) =>
    (await redisLens(['get', `redis://${node}`, key, '--json', '--workspace', folder])).lines()[0];
  const { value, notes } = await get('address:1');
  expect(value).toMatchObject({ '@class': `${SHOP}$Address`, city: 'Zürich' });
  expect(notes[0]).toMatchObject({ kind: 'inferred', message: expect.stringContaining('the code reads this key as') });
  // Name fits as well as Address.
  expect((await get('other:1')).value).toMatchObject({ 1: 'Zürich' });
});

test('the inspector and the audit take that class too', async () => {
  const folder = workspaceWithReader();
  const { admin, node, profile } = await server();
  await admin.set('address:1', fixtureBytes('codecs', `protostuff read as ${SHOP}$Address`));
  const { lines } = await redisLens(['audit', `redis://${node}`, '--json', '--workspace', folder]);
  expect(lines()[0].groups).toMatchObject([{ formats: { protostuff: 1 } }]);

  const source = await (await openCode(relative('test/spring', folder))).source();
  const { inspection } = await inspectorOn(await open(profile), 'address:1', { source });
  expect(await inspection.openCell({ part: 'value' }, 'remembered')).toMatchObject({ format: 'protobuf' });
  const { improved } = await inspection.diagnoseCell();
  expect(improved.notes[0].message).toContain(`the code reads this key as ${SHOP}$Address`);
});

test('get says which name a client in another language must ask for, and what it gets', async () => {
  const { admin, node } = await server();
  await admin.hset(fixtureBytes('keys', 'user:1'), 'first', fixtureBytes('server', 'RMapCache, idle for 0'));
  const { stdout } = await redisLens(['get', `redis://${node}`, 'user:1']);
  expect(stdout).toContain('Other languages: They must ask for the key by its stored bytes, "\\xac\\xed\\x00\\x05t');
  expect(stdout).toMatch(/Other languages: Skip the first 16 bytes.* The value is Kryo/);
});
