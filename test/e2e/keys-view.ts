import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';

/** VS Code with the extension's sidebar open. */
export async function openSidebar(options = {}) {
  const workbench = await openWorkbench(options);
  await workbench.showSidebar();
  await workbench.page.mouse.move(700, 500);
  return { workbench, trees: treesOf(workbench) };
}

/** What a user does in the extension's trees, on top of a Workbench. */
function treesOf(workbench) {
  const { page } = workbench;
  const pane = (title) =>
    title === 'Watch'
      ? page.locator('.part.panel')
      : page.locator('.sidebar .pane', { has: page.locator('.pane-header .title', { hasText: title }) });
  return {
    pane,
    /** The visible rows of a view, each as its label and description. */
    rows: (title = 'Keys') =>
      pane(title)
        .locator('.monaco-list-row')
        .evaluateAll((rows) =>
          rows
            .sort((a, b) => a.dataset.index - b.dataset.index)
            .map((row) =>
              [...row.querySelectorAll('.label-name, .label-description')]
                .map((it) => it.textContent)
                .filter(Boolean)
                .join(' | '),
            ),
        ),
    async inline(row, title) {
      await row.hover();
      await row.getByRole('button', { name: title }).click();
    },
    confirm: (button) => workbench.confirm(button),
  };
}

export function savedEntry(name, { port }, more = {}) {
  return { version: 1, name, nodes: [`127.0.0.1:${port}`], ...more };
}
