import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';
import { recordedTraces } from '../support/traces';
import { screenshotAfterEach, textOf } from './checks';

let code;

beforeAll(async () => {
  code = await openWorkbench({ workspace: SAMPLE_WORKSPACE, settings: { 'files.autoSave': 'off' } });
  await code.openFile(SAMPLE_CONFIGURATION, 30);
});
screenshotAfterEach(() => code);
afterAll(() => code?.close());

const squiggles = (kind) => expect.poll(() => code.page.locator(`.squiggly-${kind}`).count());

test('every template has a graded lens, and only problems have a squiggle', async () => {
  await code
    .lens(/Keys are unreadable in redis-cli.* · key JDK \(default\) = value JDK/)
    .locator('.codicon-warning')
    .waitFor();
  await code.lens('key String ≠ value JDK (default)').locator('.codicon-warning').waitFor();
  await code.lens('key String ≠ value Typed JSON (intended)').locator('.codicon-pass').waitFor();
  await code.lens('key String = value String').waitFor();
  await squiggles('warning').toBe(2);
  await squiggles('info').toBe(0);
});

test('the Serializers view lists the definitions with their findings', async () => {
  await code.showSidebar();
  await code.expand('userTemplate');
  await textOf(code.row('Keys and values use different formats').first()).toMatch(/no value serializer is set/);
  await code.row('cartTemplate').click();
  await code.activeTab('OrderRedisConfig.java').waitFor();
});

test('an injected template says which bean arrives', async () => {
  await code.openFile('src/main/java/com/example/shop/account/VerificationCodes.java');
  await code.lens(/redisTemplate: .*key JDK \(default\)/).click();
  await textOf((await code.webview('.slots')).locator('main')).toMatch(/only bean that fits/);
  await code.openFile(SAMPLE_CONFIGURATION, 30);
});

test('a click explains the four slots, with their lines and sample bytes', async () => {
  await code.lens('key String ≠ value JDK (default)').click();
  const page = await code.webview('h1:text-is("userTemplate")');
  expect(await page.locator('.slot dt').allInnerTexts()).toEqual(['key', 'value', 'hash key', 'hash value']);
  await textOf(page.locator('[data-slot=key]')).toMatch(/StringRedisSerializer.*RedisConfig\.java:27.*user:42/s);
  await textOf(page.locator('[data-slot=value] samp')).toMatch(/^\\xac\\xed\\x00\\x05sr\\x00\\x10com\.example\.User/);
  await textOf(page.locator('main')).toMatch(/What will go wrong.*only Java can read/s);
});

test('the quick fix sets the serializers, says that stored data stays, and the lens follows', async () => {
  await code.openFile(SAMPLE_CONFIGURATION, 17);
  await code.runCommand('Go to Next Problem (Error, Warning, Info)');
  await code.page.keyboard.press('Escape');
  await code.quickFix('Use String keys and keep JDK values');
  await code.notification(/leaves template-conflict at SupportDesk.*already stored/i).waitFor();
  await code.lens('Keys are unreadable in redis-cli').waitFor({ state: 'detached' });
  await code.runCommand('File: Save All Files');
  await expect
    .poll(() => readFileSync(join(code.workspace, SAMPLE_CONFIGURATION), 'utf8').match(/setKeySerializer/g).length)
    .toBe(3);
});

test('the conflict that the fix leaves shows on both templates, in the lens, its page and the view', async () => {
  await code.lens(/Writer and reader use different serializers.*key String ≠ value JDK \(intended\)/).click();
  const page = await code.webview('h1:text-is("redisTemplate")');
  await textOf(page.locator('main')).toMatch(/What will go wrong.*SupportDesk\.java.*garbled text/s);
  await textOf(code.row('redisTemplate')).toMatch(/Writer and reader use different serializers/);
  await code.screenshot('lenses/conflict.png');
  await code.openFile('src/main/java/com/example/shop/account/SupportDesk.java');
  await code.lens(/Writer and reader use different serializers.*key String = value String/).waitFor();
  await code.openFile(SAMPLE_CONFIGURATION, 30);
  await code.lens('key String ≠ value JDK (default)').click();
});

test("the explanation's fix works too, shows the file that it edits, and the page follows", async () => {
  const page = await code.webview('h1:text-is("userTemplate")');
  await code.openFile('pom.xml');
  await page.locator('.fix vscode-button').first().click();
  await code.activeTab('RedisConfig.java').waitFor();
  await expect.poll(() => page.locator('[data-slot=value] .badge').innerText()).not.toMatch(/default/);
});

test("an injection's page follows its line, and each card links to its own cast and fixes it", async () => {
  const file = 'src/main/java/com/example/shop/Counters.java';
  const source = `package com.example.shop;
import org.springframework.data.redis.core.RedisTemplate;
@org.springframework.stereotype.Service
class Counters {
    @jakarta.annotation.Resource RedisTemplate<String, Object> productTemplate;
    long views() { return (long) productTemplate.opsForValue().get("views"); }
    long likes() { return (long) productTemplate.opsForValue().get("likes"); }
    long stars() { return (long) productTemplate.opsForValue().get("stars"); }
}`;
  writeFileSync(join(code.workspace, file), source);
  await code.openFile(file, 2);
  await code.lens(/productTemplate: .*key String/).click();
  const page = await code.webview('h1:text-is("productTemplate")');
  const card = (line) => page.locator('.notice', { hasText: `Counters.java:${line}` });
  await card(7).waitFor();

  await code.openFile(file, 2);
  await code.page.keyboard.press('Enter');
  await card(9).waitFor();
  await card(8).locator('vscode-button').dblclick({ delay: 100 });
  await card(8).waitFor({ state: 'detached' });
  await code.screenshot('lenses/two-casts.png');
  expect(await page.locator('.notice.error').count()).toBe(0);
  await code.runCommand('File: Save All Files');
  await expect
    .poll(() => readFileSync(join(code.workspace, file), 'utf8').match(/\((long|Number)\)/g))
    .toEqual(['(long)', '(Number)', '(long)']);
  await code.openFile(SAMPLE_CONFIGURATION, 30);
});

test('a silenced problem says what silences it, and a misspelt id gets a squiggle', async () => {
  const file = 'src/main/java/com/example/shop/Legacy.java';
  const source = `package com.example.shop;
import org.springframework.context.annotation.*;
import org.springframework.data.redis.core.RedisTemplate;
@Configuration
class Legacy {
    // redis-lens-ignore jdk-keys, java-tme: old clients read these keys
    @Bean(
        name = "legacy"
    )
    RedisTemplate<Long, Long> legacy() { return new RedisTemplate<>(); }
    void count() { legacy().opsForValue().set(1L, 1L); }
}`;
  writeFileSync(join(code.workspace, file), source);
  await code.openFile(file);
  await expect.poll(() => code.page.locator('[data-uri$="Legacy.java"] .squiggly-warning').count()).toBe(1);
  await code.lens('silenced: Keys are unreadable in redis-cli').click();
  const page = await code.webview('h1:text-is("legacy")');
  await textOf(page.locator('main')).toMatch(/1 problem is silenced.*by the comment at Legacy\.java:6/s);
  await textOf(code.page.locator('.pane-header', { hasText: 'Serializers' })).toMatch(/1 silenced/);
  await code.screenshot('lenses/silenced.png');
  await code.setTheme('light');
  await code.screenshot('lenses/silenced-light.png');
  await code.openFile(SAMPLE_CONFIGURATION, 30);
});

test('an intended difference gets a squiggle once the user raises its rule', async () => {
  await squiggles('error').toBe(0);
  await code.changeSettings({ 'redisLens.rules': { 'key-value-differ': 'error' } });
  await code.lens('key String ≠ value JDK').first().locator('.codicon-error').waitFor();
  await squiggles('error').toBeGreaterThan(0);
});

test('Kotlin, Spring XML and Java that does not compile get lenses', async () => {
  const java = readFileSync(join(SAMPLE_WORKSPACE, SAMPLE_CONFIGURATION), 'utf8');
  writeFileSync(
    join(code.workspace, 'Broken.java'),
    java.replace('class RedisConfig {', 'class Broken { int half = ;').replace(/\}\s*$/, ''),
  );
  await code.openFile('Broken.java', 30);
  await code.lens('key String ≠ value JDK (default)').waitFor();

  writeFileSync(
    join(code.workspace, 'Config.kt'),
    `import org.springframework.context.annotation.Bean
import org.springframework.data.redis.core.RedisTemplate
import org.springframework.data.redis.serializer.RedisSerializer
class Config {
    @Bean fun blobs() = RedisTemplate<ByteArray, ByteArray>().apply { setDefaultSerializer(RedisSerializer.byteArray()) }
}`,
  );
  await code.openFile('Config.kt');
  await code.lens('key Bytes = value Bytes').waitFor();

  writeFileSync(
    join(code.workspace, 'redis.xml'),
    `<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="legacy" class="org.springframework.data.redis.core.RedisTemplate"/>
</beans>`,
  );
  await code.openFile('redis.xml');
  await code.lens('key JDK (default) = value JDK (default)').waitFor();
});

test("Explain Exception passes over a selected word for the clipboard's trace, and then for the terminal's", async () => {
  await code.runCommand('View: Close All Editors');
  await code.openFile(SAMPLE_CONFIGURATION, 19);
  await code.runCommand('Expand Line Selection');
  await code.setClipboard(`${'An ordinary line of the log.\n'.repeat(8000)}${recordedTraces()['store-long']}`);
  await code.runCommand('Redis Lens: Explain Exception');
  const page = await code.webview('[data-page=exceptions]');
  await textOf(page.locator('main')).toMatch(/From the clipboard.*long-as-integer.*shows only the first 200,000/s);
  await page.getByRole('button', { name: 'Explain', exact: true }).click();
  await page.getByText('From the clipboard').waitFor({ state: 'detached' });
  await textOf(page.locator('main')).toMatch(/long-as-integer/);
  await code.screenshot('lenses/long-log.png');

  writeFileSync(join(code.workspace, 'app.log'), recordedTraces()['store-counter']);
  await code.runCommand('Terminal: Create New Terminal');
  const terminal = code.page.locator('.xterm:visible').first();
  await terminal.click();
  await terminal.locator('textarea').pressSequentially('cat app.log\n');
  await expect
    .poll(async () => {
      await code.runCommand('Terminal: Select All');
      await code.runCommand('Redis Lens: Explain Exception');
      // The shell may not have printed the log yet.
      await page
        .getByText("From the terminal's selection")
        .waitFor({ timeout: 5000 })
        .catch(() => {});
      return page.locator('main').innerText();
    })
    .toMatch(/From the terminal's selection.*serialized-counter/s);
  expect(await code.clipboard()).toMatch(/^An ordinary line/);
});
