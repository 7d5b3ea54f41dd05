import { Redis } from 'ioredis';
import { expect } from 'vitest';
import { readManifest } from '../../scripts/lib/manifest.mjs';
import { SAMPLE_CONFIGURATION } from '../../scripts/lib/sample-data.mjs';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { bundleOf } from '../../scripts/lib/translations.mjs';
import { recordedTraces } from '../support/traces';

const LONG_NAME = `订单缓存:${'华东区上海仓库'.repeat(6)}`;

/** The sample shop in VS Code, in one language. `say` translates a message, and `run` runs a command by its id. */
export async function openShopIn(language) {
  const locale = language === 'en' ? undefined : language.toLowerCase();
  const shop = await openShop({ locale, settings: { 'editor.minimap.enabled': false } });
  const redis = new Redis(shop.server.url);
  const [user, product] = await redis.mgetBuffer('user:42', 'product:1002');
  await redis.hset(LONG_NAME, '收货人', user, '商品', product);

  const [translations, { contributes }] = [bundleOf(language), readManifest(language)];
  const titleOf = (id) => contributes.commands.find(({ command }) => command === `redisLens.${id}`).title;
  const run = (id) => shop.code.runCommand(`Redis Lens: ${titleOf(id)}`);
  await run('refreshKeys');
  await shop.code.row('订单缓存').waitFor();
  return {
    code: shop.code,
    redis,
    run,
    titleOf,
    say: (text) => translations[text] ?? text,
    async close() {
      redis.disconnect();
      await shop.close();
    },
  };
}

async function shown(page, selector) {
  await page.locator(selector).first().waitFor();
  return page;
}

async function type(code, text) {
  await code.quickInput.locator('.quick-input-message:visible').waitFor();
  await code.quickInputBox.fill(text);
  await code.quickInputBox.press('Enter');
}

/** Each opens one of our pages, and returns its contents. */
export const PAGES = {
  value: async ({ code }) => shown(await code.inspect('user', '42'), '.read-by'),
  collection: async ({ code }) => shown(await code.inspect(...LONG_NAME.split(':')), '.classes button'),
  async readers({ code, say }) {
    const page = await shown(await code.inspect('vc', '501382'), '.read-by');
    await page.getByRole('tab', { name: say('Readers') }).click();
    return shown(page, '.readers');
  },
  async audit({ code, run, say }) {
    await run('audit');
    return shown(await code.webview('[data-page=audit]'), `text=${say('Export JSON')}`);
  },
  async exceptions({ code, run }) {
    await code.setClipboard(recordedTraces()['header-json']);
    await run('explainException');
    return code.webview('[data-page=exceptions] section');
  },
  async explanation({ code }) {
    await code.openFile(SAMPLE_CONFIGURATION, 24);
    await code.lens(/String ≠ .* JDK/).click();
    return code.webview('.slots');
  },
};

/** Each opens a view that VS Code draws, and returns a part of it that holds our words. */
export const VIEWS = {
  async preview({ code, titleOf }) {
    await code.chooseInMenu(code.row('vc'), titleOf('renameToPlain'));
    return code.page.locator('.editor-instance .view-lines', { hasText: 'vc:501382' });
  },
  async serializers({ code }) {
    await code.openFile(SAMPLE_CONFIGURATION, 17);
    await code.expand('userTemplate');
    return code.row('userTemplate');
  },
  async search({ code, run }) {
    await run('searchValues');
    await type(code, 'Wellington');
    return code.page.locator('.sidebar .message', { hasText: /21|22/ });
  },
  async watch({ code, run, redis }) {
    await run('watchChannel');
    await type(code, 'orders.*');
    await expect.poll(async () => redis.publish('orders.paid', await redis.getBuffer('user:42'))).toBe(1);
    return code.page.locator('.part.panel .monaco-list', { hasText: 'orders.paid' });
  },
};
