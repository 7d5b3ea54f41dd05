/** With a repair's preview open: clicks its first lens, allows writes if asked, and confirms. */
export async function applyPreview(workbench, verb) {
  const button = (name) => workbench.page.locator('.monaco-dialog-box').getByRole('button', { name, exact: true });
  await workbench.lens(new RegExp(`${verb} \\d`)).click();
  await button('Allow Writes').or(button(verb)).waitFor();
  if (await button('Allow Writes').isVisible()) await button('Allow Writes').click();
  // VS Code shows at most three notifications in 800 ms, and would hide the result.
  await workbench.page.waitForTimeout(800);
  await button(verb).click();
}

/** Renames what a row of the Keys view stands for: a key, a folder or a connection. Returns the result's message. */
export async function renameToPlain(workbench, row) {
  await workbench.chooseInMenu(row, 'Rename to Plain');
  await applyPreview(workbench, 'Rename');
  return workbench.notification('Renamed').innerText();
}
