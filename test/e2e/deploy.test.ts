import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { commitAll } from '../support/git';
import { buildJava } from '../support/maven';
import { screenshotAfterEach, textOf } from './checks';

const PRODUCT = 'src/main/java/com/example/shop/catalog/Product.java';
const READER = `package com.example.shop;

import com.example.shop.catalog.Catalog;
import org.springframework.boot.SpringApplication;

public class ShowProduct {
    public static void main(String[] args) {
        try (var shop = SpringApplication.run(ShopApplication.class, "code", "0")) {
            System.out.println("title=" + shop.getBean(Catalog.class).view(1001).title);
        }
    }
}
`;
let shop, code;

beforeAll(async () => {
  shop = await openShop();
  code = shop.code;
  commitAll(code.workspace);
});
screenshotAfterEach(() => code);
afterAll(() => shop?.close());

/** Compiles the shop as it is saved, and lets it read a product that the committed version has stored. */
function readOldProduct() {
  writeFileSync(join(code.workspace, 'src/main/java/com/example/shop/ShowProduct.java'), READER);
  const jvm = [`-DREDIS_PORT=${shop.server.port}`, '-XX:TieredStopAtLevel=1'];
  return buildJava(code.workspace).java('com.example.shop.ShowProduct', [], jvm);
}

test('a renamed field gets a warning, and after its quick fix real Spring reads the old value', async () => {
  await code.openFile(PRODUCT, 10);
  await code.lens('Stored in Redis: product:*').waitFor();

  const { keyboard } = code.page;
  const replaceLine = async (line, text) => {
    await code.openFile(PRODUCT, line);
    await keyboard.press('End');
    await keyboard.press('Shift+Home');
    await keyboard.insertText(text);
  };
  await replaceLine(17, 'product.title = name;');
  await replaceLine(10, 'public String title;');
  await keyboard.press('Escape');
  await code.runCommand('Problems: Focus on Problems View');
  const problem = code.page.locator('.markers-panel .monaco-list-row', { hasText: 'is now named title' });
  await textOf(problem).toMatch(/new code throws UnrecognizedPropertyException.*Ln 10/s);

  await code.runCommand('Redis Lens: Show Key Counts in Code');
  const affected = code.lens('This change affects 2 keys of product:*');
  await affected.waitFor();
  await code.screenshot('deploy/warning.png');
  await affected.click();
  await code.row('1002').waitFor();

  await code.openFile(PRODUCT, 10);
  await code.quickFix('Keep storing this field as "name"');
  await problem.waitFor({ state: 'detached' });
  await code.runCommand('File: Save All Files');
  await expect.poll(() => readFileSync(join(code.workspace, PRODUCT), 'utf8')).toContain('@JsonProperty("name")');
  expect(readOldProduct()).toContain('title=Merino jumper');
});
