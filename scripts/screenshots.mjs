// Takes the pictures in the README and the walkthrough, from the packaged extension in real VS Code.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import UPNG from 'upng-js';
import { ROOT } from './lib/processes.mjs';
import { SAMPLE_CONFIGURATION } from './lib/sample-data.mjs';
import { openShop } from './lib/shop-workbench.mjs';

const settings = {
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'editor.fontSize': 12,
  'editor.stickyScroll.enabled': false,
  'editor.lightbulb.enabled': 'off',
};
const { code, close } = await openShop({ settings, viewport: { width: 1500, height: 860 } });

async function shoot(name) {
  await code.page.mouse.move(700, 5);
  await code.page.waitForTimeout(1500);
  const file = join(ROOT, 'media/screenshots', `${name}.png`);
  await code.screenshot(file);
  // With 256 colours the pictures take a third of the room in the package.
  const image = UPNG.decode(readFileSync(file));
  writeFileSync(file, Buffer.from(UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, 256)));
}

try {
  await code.page.locator('.pane-header', { hasText: 'Found in Workspace' }).click();
  await code.openFile(SAMPLE_CONFIGURATION, 31);
  await code.lens('key String ≠ value JDK').click();
  await code.webview('.slots');
  await shoot('lens');

  await code.activeTab('userTemplate').click();
  const twin = await code.inspect('vc', '501381', { nth: 1 });
  await twin.locator('.read-by').waitFor();
  await code.page.locator('.tab', { hasText: 'userTemplate' }).click({ button: 'middle' });
  await code.expand('vc', 'users');
  await shoot('overview');

  await code.runCommand('View: Close All Editors');
  const user = await code.inspect('user', '42');
  await user.locator('.read-by').waitFor();
  await user.getByRole('treeitem').filter({ hasText: 'registeredAt' }).click();
  await shoot('inspector');

  await code.runCommand('Redis Lens: Audit');
  await (await code.webview('[data-page=audit]')).getByText('Export JSON').waitFor();
  await shoot('audit');
} finally {
  await close();
}
