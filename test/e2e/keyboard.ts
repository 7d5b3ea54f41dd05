const CONTROLS =
  'button, a[href], summary, [tabindex="0"], vscode-button, vscode-text-field, vscode-text-area, vscode-dropdown';

/** Presses Tab from the top of a page to its end. Gives the controls that were left out, or that showed no focus. */
export async function keyboardFaults(workbench, page) {
  const main = page.locator('main');
  const count = await main.evaluate((main, selector) => {
    const controls = [...main.querySelectorAll(selector)].filter((one) => one.checkVisibility());
    const styles = (element) => {
      const parts = [element, ...element.querySelectorAll('*'), ...(element.shadowRoot?.querySelectorAll('*') ?? [])];
      return parts.map((part) => getComputedStyle(part)).map(({ outline, border }) => outline + border);
    };
    main.ownerDocument.activeElement.blur();
    const faults = new Map(controls.map((control) => [control, 'Tab does not reach']));
    const unfocused = new Map(controls.map((control) => [control, styles(control).join()]));
    main.addEventListener('keyup', ({ target }) => {
      if (!faults.has(target)) return;
      if (styles(target).join() === unfocused.get(target)) faults.set(target, 'No focus shows on');
      else faults.delete(target);
    });
    main.keyboardFaults = () => [...faults].map(([control, fault]) => `${fault} ${control.outerHTML.slice(0, 150)}`);
    main.tabIndex = -1;
    main.focus();
    return controls.length;
  }, CONTROLS);
  for (let stops = 0; stops < count; stops++) await workbench.page.keyboard.press('Tab');
  return count === 0 ? ['The page has no control.'] : main.evaluate((main) => main.keyboardFaults());
}
