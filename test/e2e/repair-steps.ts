/** With a repair's preview open: clicks its first lens, allows writes if asked, and confirms. */
export async function applyPreview(workbench, verb) {
  const button = (name) => workbench.page.locator('.monaco-dialog-box').getByRole('button', { name, exact: true });
  await workbench.lens(new RegExp(`${verb} \\d`)).click();
  await button('Allow Writes').or(button(verb)).waitFor();
  if (await button('Allow Writes').isVisible()) await button('Allow Writes').click();
  await button(verb).click();
}

/** Chooses an item of a tree row's context menu. */
export async function chooseInMenu({ page }, row, item) {
  await row.click({ button: 'right' });
  await page.locator('.monaco-menu').getByRole('menuitem', { name: item }).hover();
  // A menu ignores the mouse for its first moments.
  await page.keyboard.press('Enter');
}

/** Renames what a row of the Keys view stands for: a key, a folder or a connection. Returns the result's message. */
export async function renameToPlain(workbench, row) {
  await chooseInMenu(workbench, row, 'Rename to Plain');
  await applyPreview(workbench, 'Rename');
  return workbench.notification('Renamed').innerText();
}
