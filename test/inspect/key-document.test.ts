import { expect, test } from 'vitest';
import { keyDocument } from '../../src/inspect/key-document';
import { fixtureBytes } from '../decode/fixtures';
import { decodeWorker } from '../support/inspector';
import { jdk } from '../support/repair';
import { open, server } from '../support/servers';

test('keys with the same contents give the same text, whatever order the server has them in', async () => {
  const { admin, profile } = await server();
  const reader = await open(profile);
  const textOf = (key, limit = 100_000) => keyDocument({ reader, key: Buffer.from(key) }, decodeWorker(), limit);
  await admin.multi().hset('one', 'b', jdk('x'), 'a', 1).hset('other', 'a', 1, 'b', jdk('x')).exec();
  await admin.set('text', fixtureBytes('layers', 'gzip of text'));
  const expected = '// hash: JDK, String\n{\n  "a": "1",\n  "b": "x"\n}\n';
  expect([await textOf('one'), await textOf('other')]).toEqual([expected, expected]);
  expect(await textOf('text')).toBe('// string: gzip → String\n"hello"\n');
  await expect(textOf('text', 3)).rejects.toThrow('larger than 3 bytes');
  await expect(textOf('absent')).rejects.toThrow('no longer exists');
});
