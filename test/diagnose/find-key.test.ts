import { join } from 'node:path';
import { expect, test } from 'vitest';
import { escapeGlob } from '../../src/browse/glob';
import { lookUp, spellingsOf } from '../../src/diagnose/find-key';
import { KeyUses } from '../../src/diagnose/key-uses';
import { redisLens } from '../support/cli';
import { openCode } from '../support/code';
import { useShopData } from '../support/shop';

const shop = useShopData();

async function find(name, project) {
  const uses = project && new KeyUses(await project.index.analyze());
  return (await lookUp(shop.store, spellingsOf(name, uses))).map(({ name, format, summary, users }) => ({
    name,
    format,
    exists: summary !== undefined,
    claimedBy: users.filter(({ claimed }) => claimed).map((user) => user.name),
  }));
}

test('each spelling says whether it exists, and which template looks for it', async () => {
  expect((await find('vc:501382', await openCode('shop'))).slice(0, 2)).toEqual([
    { name: 'vc:501382', format: 'string', exists: false, claimedBy: ['stringRedisTemplate'] },
    { name: 'vc:501382', format: 'jdk', exists: true, claimedBy: ['redisTemplate'] },
  ]);
});

test("a cache's key is found behind the cache's name, which only the code knows", async () => {
  const existing = async (project) =>
    (await find('42', project)).filter(({ exists }) => exists).map(({ name }) => name);
  expect(await existing(await openCode('shop'))).toEqual(['users::42']);
  expect(await existing(undefined)).toEqual([]);
});

test("a key is found behind the prefix of the project's own serializer", async () => {
  const project = await openCode('shop');
  project.index.setText(
    join(project.root, 'src/main/java/com/example/shop/Tenants.java'),
    `package com.example.shop;
     import org.springframework.context.annotation.*;
     import org.springframework.data.redis.core.*;
     import org.springframework.data.redis.serializer.*;
     @Configuration class Tenants {
       static class Prefixed extends StringRedisSerializer {
         @Override public byte[] serialize(String key) { return super.serialize("acme:" + key); }
       }
       @Bean RedisTemplate<String, Long> tenantTemplate() {
         RedisTemplate<String, Long> template = new RedisTemplate<>();
         template.setKeySerializer(new Prefixed());
         return template;
       }
     }`,
  );
  await shop.redis.set('acme:quota', 5);
  expect((await find('quota', project)).filter(({ exists }) => exists)).toMatchObject([{ name: 'acme:quota' }]);
});

test.each([
  String.raw`\xac\xed\x00\x05t\x00\tvc:501382`,
  String.raw`"\xac\xed\x00\x05t\x00\tvc:501382"`,
  String.raw`\xAC\xED\x00\x05t\x00\x09vc:501382`,
])('a name is found as its bytes are shown: %s', async (typed) => {
  expect((await find(typed, await openCode('shop'))).filter(({ exists }) => exists)).toEqual([
    { name: 'vc:501382', format: 'jdk', exists: true, claimedBy: ['redisTemplate'] },
  ]);
  const { lines } = await redisLens(['get', shop.server.url, typed, '--json']);
  expect(lines()).toMatchObject([{ key: 'vc:501382', keyFormat: 'jdk' }]);
  // As the tree's filter and --match take it.
  for (const pattern of [`*${escapeGlob(typed)}*`, typed]) {
    const listed = await redisLens(['keys', shop.server.url, '--match', pattern, '--json']);
    expect(listed.lines(), pattern).toMatchObject([{ name: 'vc:501382', format: 'jdk' }]);
  }
});

test('a name with a backslash of its own is still found', async () => {
  await shop.redis.set(String.raw`files:C:\new\x41`, 'v');
  expect((await find(String.raw`files:C:\new\x41`)).filter(({ exists }) => exists)).toHaveLength(1);
});

test("Spring Session's keys are no template's", async () => {
  const uses = new KeyUses(await (await openCode('shop')).index.analyze());
  const names = await shop.redis.keys('spring:session:*');
  const store = uses.sources.find(({ kind }) => kind === 'session');
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    expect(
      spellingsOf(name, uses).flatMap(({ users }) => users.map((user) => user.name)),
      name,
    ).toEqual([store.name]);
  }
});
