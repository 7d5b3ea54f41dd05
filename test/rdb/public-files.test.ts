import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { contentsOfServer, contentsOfStore, openRdb, serverThatLoaded } from '../support/rdb';

const FOLDER = resolve(ROOT, process.env.RDB_FILES ?? '../shared/rdb-files');
const FILES = existsSync(FOLDER)
  ? readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith('.rdb'))
  : [];

describe.skipIf(FILES.length === 0)("other projects' RDB files", () => {
  test.for(FILES)('%s is read to its end, and equals what a server loads', async (name, { skip }) => {
    const path = join(FOLDER, name);
    const { file } = await openRdb(path);
    // That file's version was changed by hand, so its checksum is wrong.
    if (name.includes('future')) expect(file.notes).toEqual([expect.stringContaining('newer than this release')]);
    else expect(file.damage).toBeUndefined();
    const { admin } = await serverThatLoaded(path).catch((error) => {
      if (!/RDB|module|loading (the )?DB/i.test(error.message)) throw error;
      return skip('This server cannot load it.');
    });
    const databases = [...(await admin.info('keyspace')).matchAll(/^db(\d+):/gm)].map(([, number]) => Number(number));
    for (const database of new Set([...databases, ...file.databases.keys()])) {
      await admin.select(database);
      const ours = await contentsOfStore(await openRdb(path, database), Date.now());
      expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(await contentsOfServer(admin)));
    }
  });

  const described = FILES.filter((name) => existsSync(join(FOLDER, name.replace(/rdb$/, 'json'))));

  // A server does not give the keys that have expired, so their own project's results judge those.
  test.each(described)('%s has the expiries that its project expects', async (name) => {
    const path = join(FOLDER, name);
    const expected = JSON.parse(readFileSync(path.replace(/rdb$/, 'json'), 'utf8')).filter((key) => key.expiration);
    const ours = [...(await contentsOfStore(await openRdb(path)))].filter(([, { expiresAt }]) => expiresAt >= 0);
    expect(ours.map(([key, { expiresAt, value }]) => [key, expiresAt, value])).toEqual(
      expected.map(({ key, expiration, value }) => [key, Date.parse(expiration), value]),
    );
  });
});
