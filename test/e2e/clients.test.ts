import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';
import { screenshotAfterEach, textOf } from './checks';

const workspace = mkdtempSync(join(tmpdir(), 'clients-'));
let code;

beforeAll(async () => {
  for (const name of ['jedis', 'repository']) {
    const filter = (path) => basename(path) !== 'target';
    cpSync(join('test/spring/clients', name), join(workspace, name), { recursive: true, filter });
  }
  cpSync('test/spring/clients/pom.xml', join(workspace, 'pom.xml'));
  writeFileSync(join(workspace, 'Hits.groovy'), 'import redis.clients.jedis.Jedis\n');
  code = await openWorkbench({ workspace });
});
screenshotAfterEach(() => code);
afterAll(async () => {
  await code?.close();
  rmSync(workspace, { recursive: true });
});

test('a class that calls Jedis has a lens, whose page names its own conversions', async () => {
  await code.openFile('jedis/src/main/java/shop/App.java');
  await code.lens('key String').click();
  await textOf((await code.webview('.slots')).locator('main')).toMatch(/converts the value itself, with ObjectMapper/);
});

test('an entity has a lens with its keys, and the view names what was not checked', async () => {
  await code.runCommand('View: Close All Editors');
  await code.setTheme('light');
  await code.openFile('repository/src/main/java/shop/Cart.java');
  await code.lens(/key String.*carts:\*/).click();
  await code.webview('.slots');
  await code.showSidebar();
  await code.expand('Not checked');
  await textOf(code.row('Hits.groovy')).toMatch(/Groovy is not read/);
});
