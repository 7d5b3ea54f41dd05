import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { sampleConnection } from '../../scripts/lib/sample-data.mjs';
import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';
import { recordingOf, serverWith } from '../support/recordings';
import { screenshotAfterEach, textOf } from './checks';

let server, code;

beforeAll(async () => {
  server = await serverWith(recordingOf('boot3'));
  const place = { workspace: join(ROOT, 'test/spring/audit/boot3'), file: 'src/main/java/com/example/Store.java' };
  code = await openWorkbench({ ...place, ...sampleConnection(server.port) });
  await code.row('job').waitFor();
});
screenshotAfterEach(() => code);
afterAll(async () => {
  await code?.close();
  await server?.stop();
});

test('an audit counts the reads, gives each fix, and offers to delete only outdated values', async () => {
  await code.runCommand('View: Close All Editors');
  await code.runCommand('Redis Lens: Audit');
  const page = await code.webview('[data-page=audit]');
  await page.getByText('Export JSON').waitFor();
  await textOf(page.locator('.reads')).toMatch(/7 unreadable.*3 not checked.*10 readable/s);
  await code.screenshot('reads/audit.png');

  await page.getByText('Show 3 more').click();
  const row = (pattern) => page.locator('tr', { hasText: pattern });
  await textOf(row('visits:*')).toMatch(/1 unreadable\s+1 readable/);
  await textOf(row('draft:*')).toContain('1 not checked');
  const cards = await page.locator('.notice:has(.examples)').allInnerTexts();
  expect(cards.length).toBeGreaterThan(7);
  expect(cards.filter((text) => !/Fix: \w/.test(text))).toEqual([]);

  const card = (rule) => page.locator('.notice', { hasText: rule });
  await textOf(card('long-as-integer')).toMatch(/ClassCastException.*Fix: Cast the value to Number/s);
  expect(await card('long-as-integer').getByText('Delete…').count()).toBe(0);
  expect(await card('class-moved').getByText('Delete…').count()).toBe(1);
  const reason = page.locator('.unjudged', { hasText: 'draft:*' });
  await textOf(reason).toContain('no call that reads them');
  await reason.scrollIntoViewIfNeeded();
  await code.screenshot('reads/findings.png');
});

test('the inspector shows the hint that makes a read fail, the fix, and the page of the fault', async () => {
  const page = await code.inspect('job', '1');
  await textOf(page.locator('.read-by')).toMatch(/MismatchedInputException.*\$\.id: \["java\.util\.UUID".*Fix:/s);
  await code.screenshot('reads/hint.png');

  await page.getByRole('button', { name: 'hint-mismatch' }).click();
  const heading = (await code.webview('h2#hint-mismatch')).locator('h2#hint-mismatch');
  const top = () => heading.evaluate((element) => Math.abs(element.getBoundingClientRect().top));
  await expect.poll(top).toBeLessThan(100);
  await code.screenshot('reads/reference.png');
  await code.runCommand('View: Close All Editors');
});

test('the inspector marks the names of Kryo fields as inferred', async () => {
  const page = await code.inspect('parcel', '1');
  await textOf(page.getByRole('treeitem').first()).toContain('names inferred by position');
  await textOf(page.locator('.cell-facts')).toContain('0 extra, 1 formerIds');
  expect(await page.locator('.cell-facts').innerText()).not.toContain('Decoding stopped');
  await code.screenshot('reads/inferred.png');
});
