import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { noteFor } from '../../src/browse/cell-notes';
import { readContents } from '../../src/browse/key-contents';
import { findLayout } from '../../src/browse/layouts';
import { decode } from '../../src/decode/decode';
import { LETTUCE_READINGS, URIS } from '../redis/uri-cases';
import { keyFolder } from '../support/credentials';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';
import { open, scanNames, server } from '../support/servers';
import { BOOT_CASES, BOOT_READINGS, REPLICA_CASES, REPLICA_READINGS } from '../workspace/connections/boot-cases';

let java;
beforeAll(() => {
  ({ java } = buildJava('browsing'));
});

const asLines = (records) => `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`;

test("the recorded readings of URIs are Lettuce's", () => {
  const file = keyFolder().path('uris.json');
  writeFileSync(file, JSON.stringify(URIS));
  const readings = JSON.parse(java('browsing.ReadUris', [file]));
  expectRecorded(LETTUCE_READINGS, asLines(URIS.map((uri) => ({ uri, reading: readings[uri] }))));
});

test("the recorded readings of configuration files are Spring Boot's", () => {
  const { path } = keyFolder();
  const runs = Object.entries(BOOT_CASES).flatMap(([name, { files, profiles = [''], platforms = [''] }], folder) => {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(path(`${folder}/${file}`)), { recursive: true });
      writeFileSync(path(`${folder}/${file}`), text);
    }
    return profiles.flatMap((profile) =>
      platforms.map((platform) => ({
        name,
        profile,
        platform,
        argument: `${path(String(folder))}=${profile}=${platform}`,
      })),
    );
  });
  const output = java(
    'browsing.ReadConfiguration',
    runs.map(({ argument }) => argument),
  );
  const readings = [...output.matchAll(/^= (.*)$/gm)].map(([, json]) => JSON.parse(json));
  expectRecorded(
    BOOT_READINGS,
    asLines(
      runs.map(({ name, profile, platform }, at) => ({
        name,
        profile,
        platform: platform || undefined,
        reading: readings[at],
      })),
    ),
  );
});

test("the recorded databases of a master with replicas are Spring Boot 4's", () => {
  const records = ['4.1.0', '4.2.0'].flatMap((boot) => {
    const { java } = buildJava('browsing-replicas', [`-Dboot.version=${boot}`]);
    return REPLICA_CASES.map((settings) => {
      const [, database] = /^= (\d+)$/m.exec(java('browsing.ReadDatabase', settings));
      return { boot, settings, database: Number(database) };
    });
  });
  expectRecorded(REPLICA_READINGS, asLines(records));
});

test('what Spring and Redisson write is recognized', async () => {
  const { port, profile } = await server();
  java('browsing.WriteLayouts', [String(port)]);
  const store = await open(profile);
  const steady = (text) =>
    text
      .replace(/[\da-f-]{36}/, 'ID')
      .replace(/\d{13}/, 'TIME')
      .replace(/org\.springframework[\w.]+/, 'NAME')
      .replace(/20\d\d-[\d-]+T[\d:.]+Z/, 'DATE');

  const found = {};
  for (const name of await scanNames(store)) {
    const key = Buffer.from(name);
    const { redisType, value, entries = [] } = await readContents(store, key, { maxBytes: 1e6, maxEntries: 100 });
    const id = (await findLayout(store, key, redisType, entries))?.id;
    const notes = (value ? [{ value }] : entries).flatMap(
      ({ field, score, value }) => noteFor(id, { field: field?.toString(), score, decoded: decode(value) }) ?? [],
    );
    found[steady(name)] = [id ?? 'none', ...notes.map(steady).sort()].join(', ');
  }
  const session = 'session, 30m, DATE, DATE, This attribute has been removed.';
  expect(found).toEqual({
    'users::42': 'cache-entry',
    'users::404': expect.stringContaining('cache-entry, A cached null'),
    'spring:session:sessions:ID': session,
    'spring:session:sessions:expires:ID': 'session-timer',
    'spring:session:expirations:TIME': 'session-expirations',
    'spring:session:index:NAME:ada': 'session-index',
    'admin:sessions:ID': session,
    'admin:sessions:expires:ID': 'session-timer',
    'admin:sessions:expirations': 'session-expirations, DATE',
    'admin:index:NAME:ada': 'session-index',
    'shop:people': 'entity-ids',
    'shop:people:7': 'entity',
    'shop:people:7:idx': 'entity-indexes',
    'shop:people:7:phantom': 'entity-phantom',
    'shop:people:city:Oslo': 'entity-index',
    prices: 'redisson-map-cache',
    'redisson__timeout__set:{prices}': 'redisson-times, DATE',
    'redisson__idle__set:{prices}': 'redisson-times, DATE',
    'redisson__map_cache__last_access__set:{prices}': 'redisson-bookkeeping',
    '{prices}:redisson_options': 'redisson-bookkeeping',
    'stock-lock': 'redisson-lock',
    'menu-lock': 'redisson-lock',
    '{menu-lock}:ID:1:rwlock_timeout:1': 'redisson-bookkeeping',
    '{seen}:config': 'redisson-bloom-filter',
    logins: 'redisson-rate-limiter',
    'redisson_delay_queue:{mails}': 'redisson-delayed-queue',
    'redisson_delay_queue_timeout:{mails}': 'redisson-times, DATE',
    // Nothing in these keys tells them from an application's own.
    'plain-map': 'none',
    seen: 'none',
    '{logins}:permits': 'none',
    '{logins}:value': 'none',
  });
});
