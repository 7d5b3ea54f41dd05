import { setImmediate } from 'node:timers/promises';

const TURN_MS = 20;

/** For long work to await often. It gives the event loop a turn now and then, so that the editor is answered. */
export function pauser(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < TURN_MS) return;
    await setImmediate();
    since = performance.now();
  };
}
