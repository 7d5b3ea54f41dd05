import type { CallMessage, Methods, Reply } from './calls';

// Every webview page draws a state that the host pushes, and calls an interface that the host answers.

export type PageName = 'inspector' | 'explanation' | 'audit' | 'exceptions';

export type ToHost<Api extends Methods<Api>> = { kind: 'ready' } | CallMessage<Api>;

export type ToPage<State> =
  /** `saved` is what VS Code hands back to the host after a window reload. */
  { kind: 'state'; state: State; saved?: unknown } | Reply;
