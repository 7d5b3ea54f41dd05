import { describe, expect, test } from 'vitest';
import { patternLabel, valueSlotName } from '../../../src/model/uses';
import { analyzeFiles, formatsOf, problemsOf } from '../support/workspace';

const IMPORTS = `import io.vertx.core.Future; import io.vertx.redis.client.*; import redis.clients.jedis.*; import java.util.*;`;

/** The lenses as `kind formats`, and the uses as `operation key format`. */
async function seenIn(members) {
  const analysis = await analyzeFiles({
    'Provider.java': `package app; ${IMPORTS} interface Provider { Future<RedisAPI> redis(); }`,
    'Store.java': `package app; ${IMPORTS} class Store { ${members} }`,
  });
  expect([problemsOf(analysis), analysis.notAnalyzed]).toEqual([[], []]);
  return {
    lenses: analysis.definitions.map((one) => `${one.kind} ${formatsOf(one)}`),
    uses: analysis.uses.map(
      (use) => `${use.operation} ${patternLabel(use.key)} ${use.slots[valueSlotName(use)]?.format ?? '-'}`,
    ),
  };
}

describe('Vert.x', () => {
  test.each([
    ['provider.redis().onSuccess(api -> api.get("a:" + id, reply -> {}))', ['get a:* string']],
    ['provider.redis().onFailure(e -> {}).onComplete(done -> done.result().incr("a:" + id))', ['incr a:* -']],
    ['api.get("a", reply -> api.del(List.of("b")))', ['get a string', 'del b -']],
    ['api.evalsha(Arrays.asList(id, "1", "lock:" + id, "x"))', ['evalsha lock:* -']],
    ['api.evalsha(Arrays.asList(id, "0", "no key"))', ['evalsha * -']],
    ['api.setAndAwait(List.of("a", new com.google.gson.Gson().toJson(this)))', ['set a json']],
    ['api.rxHget("a", "b")', ['hget a string']],
    ['client.connect().onSuccess(one -> one.batch(List.of(Request.cmd(Command.GET, "a"))))', ['get a string']],
    ['client.send(Request.cmd(Command.SET).arg("a").arg(id.getBytes()))', ['set a string']],
  ])('%s', async (call, uses) => {
    const seen = await seenIn(`Provider provider; RedisAPI api; Redis client; void a(String id) { ${call}; }`);
    expect(seen.uses).toEqual(uses);
    expect(seen.lenses).toEqual([expect.stringMatching(/^vertx string/)]);
  });

  test('a list whose words are not known gives a lens, and no key', async () => {
    expect(await seenIn('RedisAPI api; void a(List<String> words) { api.set(words); }')).toEqual({
      lenses: ['vertx string string'],
      uses: [],
    });
  });
});

describe("Jedis's sendCommand", () => {
  test('is the command that it names', async () => {
    const { uses } = await seenIn('void a(Jedis jedis) { jedis.sendCommand(Protocol.Command.SET, "a", "b"); }');
    expect(uses).toEqual(['set a string']);
  });

  test('with any command gives a lens', async () => {
    const members = 'void a(Jedis jedis, Protocol.Command name, String[] words) { jedis.sendCommand(name, words); }';
    expect(await seenIn(members)).toEqual({ lenses: ['jedis string string'], uses: [] });
  });
});
