import { expect } from 'vitest';

/** Resizes the window until the page is that wide. */
export async function setPageWidth(workbench, page, width) {
  const widthNow = () => page.locator('html').evaluate((html) => html.ownerDocument.defaultView.innerWidth);
  await expect
    .poll(async () => {
      const [window, now] = [workbench.page.viewportSize(), await widthNow()];
      if (now === width) return now;
      await workbench.page.setViewportSize({ ...window, width: window.width + width - now });
      await expect.poll(widthNow).not.toBe(now);
    })
    .toBe(width);
}

/** The texts with a digit that are drawn in part, unless they end in an ellipsis and have a tooltip with the rest. */
export function clippedNumbers(page) {
  return page.locator('main').evaluate((main) => {
    const document = main.ownerDocument;
    const styleOf = (element) => document.defaultView.getComputedStyle(element);
    const isClipped = (node) => {
      const range = document.createRange();
      range.selectNode(node);
      let drawn = range.getBoundingClientRect();
      if (drawn.width === 0 || node.parentElement.closest('.unseen')) return false;
      const { textOverflow, fontSize } = styleOf(node.parentElement);
      if (textOverflow === 'ellipsis' && node.parentElement.title.includes(node.data)) {
        const box = node.parentElement.getBoundingClientRect();
        if (box.width < Math.min(drawn.width - 1, 1.5 * parseFloat(fontSize))) return true;
        drawn = box;
      }
      for (let element = node.parentElement; element; element = element.parentElement) {
        if (['inline', 'contents'].includes(styleOf(element).display)) continue;
        const { left, right } = element.getBoundingClientRect();
        if (drawn.left < left - 1 || drawn.right > right + 1) return true;
      }
      return false;
    };
    const clipped = [];
    const texts = document.createTreeWalker(main, 4);
    while (texts.nextNode()) {
      if (/\d/.test(texts.currentNode.data) && isClipped(texts.currentNode)) clipped.push(texts.currentNode.data);
    }
    return clipped;
  });
}

export function isDrawnWhole(locator) {
  return locator.evaluate((element) => element.clientWidth > 0 && element.scrollWidth <= element.clientWidth);
}
