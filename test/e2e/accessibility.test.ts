// Every page and view, in each language, theme and width. The pictures go to .cache/screenshots/views/.
import axe from 'axe-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { THEMES } from '../../scripts/lib/workbench.mjs';
import { LANGUAGES } from '../../src/language/messages';
import { keyboardFaults } from './keyboard';
import { openShopIn, PAGES, VIEWS } from './views';

const WIDTHS = { wide: 1440, narrow: 900 };

async function seriousViolations(page) {
  // Run from outside, since the page's policy would refuse the script.
  const frame = await (await page.locator('body').elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  const { violations } = await frame.evaluate('axe.run(document, { iframes: false })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

/** Stored values and stack traces keep their own words. */
const proseOf = (locator) =>
  locator.evaluate((element) => {
    const copy = element.cloneNode(true);
    for (const quoted of copy.querySelectorAll('code, samp, pre, [role=tree], [role=listbox]')) quoted.remove();
    return copy.textContent;
  });

describe.each(LANGUAGES)('in %s', (language) => {
  let shop, code;
  const themes = language === 'en' ? Object.keys(THEMES) : ['dark', 'light'];

  beforeAll(async () => {
    shop = await openShopIn(language);
    code = shop.code;
  });
  afterAll(() => shop?.close());

  async function inEveryLook(name, check = () => {}) {
    for (const theme of themes) {
      await code.setTheme(theme);
      for (const [size, width] of Object.entries(WIDTHS)) {
        await code.page.setViewportSize({ width, height: 900 });
        await expect.poll(async () => (await code.page.locator('.part.statusbar').boundingBox()).width).toBe(width);
        await check(theme, size);
        await code.screenshot(`views/${name}-${language}-${theme}-${size}.png`);
      }
    }
    await code.page.setViewportSize({ width: WIDTHS.wide, height: 900 });
  }

  function expectLanguage(text) {
    if (language === 'en') return;
    expect.soft(text).toMatch(/\p{sc=Han}/u);
    expect.soft(text.match(/\b[a-z]+(?:\s[a-z]+){3,}/g), 'English sentences').toBeNull();
  }

  test.each(Object.keys(PAGES))('the %s page works by keyboard, fits, and has no serious violation', async (name) => {
    await code.runCommand('View: Close All Editors');
    const page = await PAGES[name](shop);
    expectLanguage(await proseOf(page.locator('main')));
    await inEveryLook(name, async (theme, size) => {
      await page.locator(`body.${THEMES[theme].webviewClass}`).waitFor();
      const overflow = () => page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth);
      await expect.poll(overflow, { message: 'sideways overflow' }).toBe(0);
      if (size === 'narrow') expect.soft(await seriousViolations(page), theme).toEqual([]);
    });
    expect(await keyboardFaults(code, page)).toEqual([]);
  });

  test.runIf(language === 'en')(
    'the keyboard check finds a link that Tab skips, and one with no focus mark',
    async () => {
      await code.runCommand('View: Close All Editors');
      const page = await PAGES.exceptions(shop);
      await page.locator('button.link').evaluateAll(([skipped, unmarked]) => {
        skipped.tabIndex = -1;
        unmarked.style.outline = 'none';
      });
      expect(await keyboardFaults(code, page)).toEqual([
        expect.stringMatching(/^Tab does not reach/),
        expect.stringMatching(/^No focus shows on/),
      ]);
    },
  );

  test.each(Object.keys(VIEWS))('the %s view is in that language', async (name) => {
    await code.runCommand('View: Close All Editors');
    const text = await (await VIEWS[name](shop)).innerText();
    expect(/\p{sc=Han}/u.test(text)).toBe(language === 'zh-CN');
    expectLanguage(text);
    await inEveryLook(name);
  });
});
