import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lookUp, spellingsOf } from '../../src/diagnose/find-key';
import { KeyUses } from '../../src/diagnose/key-uses';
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
