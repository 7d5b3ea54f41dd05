import { useEffect } from 'preact/hooks';

/** A page that another tab has covered, such as an edit's preview, comes back with the focus on nothing. */
export function useKeptFocus(): void {
  useEffect(() => {
    let last: HTMLElement | undefined;
    document.addEventListener('focusin', ({ target }) => (last = target as HTMLElement));
    window.addEventListener('focus', () => {
      if (document.activeElement === document.body) last?.focus({ preventScroll: true });
    });
  }, []);
}
