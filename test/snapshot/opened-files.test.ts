import { expect, test } from 'vitest';
import { describeConnection, readSavedConnections } from '../../src/redis/saved-connections';
import { withOpenedFiles } from '../../src/snapshot/opened-files';
import state from '../fixtures/version-1.opened-files.json';

test('the files in version 1 of the workspace state are listed after the servers, each under its own name', () => {
  const servers = readSavedConnections([{ version: 1, name: 'Shop', nodes: ['cache:6379'] }], [], true);
  const all = withOpenedFiles(servers, (key) => state[key]);
  expect(all.map((saved) => [saved.name, describeConnection(saved), saved.isRdb])).toEqual([
    ['Shop', 'cache:6379', undefined],
    ['Shop (2)', '/backups/Shop.redis-snapshot', false],
    ['dump.rdb', '/backups/monday/dump.rdb', true],
    ['dump.rdb (2)', '/backups/tuesday/dump.rdb (database 2)', true],
  ]);
});
