import axe from 'axe-core';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION } from '../../scripts/lib/sample-data.mjs';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { THEMES } from '../../scripts/lib/workbench.mjs';
import { recordedTraces } from '../support/traces';

const LONG_NAME = `订单缓存:${'华东区上海仓库'.repeat(6)}`;
let shop, code;

// A narrow window, so that the screenshots show the pages at their most cramped.
beforeAll(async () => {
  shop = await openShop({ viewport: { width: 900, height: 900 }, settings: { 'editor.minimap.enabled': false } });
  code = shop.code;
  const redis = new Redis(shop.server.url);
  await redis.hset(
    LONG_NAME,
    '收货人',
    await redis.getBuffer('user:42'),
    '商品',
    await redis.getBuffer('product:1002'),
  );
  redis.disconnect();
  await code.runCommand('Redis Lens: Refresh');
  await code.row('订单缓存').waitFor();
});
afterAll(() => shop?.close());

const shown = async (page, selector) => {
  await page.locator(selector).first().waitFor();
  return page;
};

const PAGES = {
  async value() {
    return shown(await code.inspect('user', '42'), '.read-by');
  },
  async collection() {
    return shown(await code.inspect(...LONG_NAME.split(':')), '.classes button');
  },
  async audit() {
    await code.runCommand('Redis Lens: Audit');
    return shown(await code.webview('[data-page=audit]'), 'text=Export JSON');
  },
  async exceptions() {
    await code.setClipboard(
      Object.values(recordedTraces()).find((text) => text.includes('invalid stream header: 7B224063')),
    );
    await code.runCommand('Redis Lens: Explain Exception');
    return code.webview('[data-page=exceptions] section');
  },
  async explanation() {
    await code.openFile(SAMPLE_CONFIGURATION, 24);
    await code.lens('key String ≠ value JDK').click();
    return code.webview('.slots');
  },
};

async function seriousViolations(page) {
  // Run from outside, since the page's policy would refuse the script.
  const frame = await (await page.locator('body').elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  const { violations } = await frame.evaluate('axe.run(document, { iframes: false })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

test.each(Object.keys(PAGES))(
  'the %s page fits a narrow window and has no serious violation, in every theme',
  async (name) => {
    await code.runCommand('View: Close All Editors');
    const page = await PAGES[name]();
    for (const [theme, { webviewClass }] of Object.entries(THEMES)) {
      await code.setTheme(theme);
      await page.locator(`body.${webviewClass}`).waitFor();
      await code.screenshot(`themes/${name}-${theme}.png`);
      expect.soft(await seriousViolations(page), theme).toEqual([]);
      expect
        .soft(await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth), 'sideways overflow')
        .toBe(0);
    }
  },
);
