import { useEffect, useState } from 'preact/hooks';
import { Caller, type Methods } from '../../src/protocol/calls';
import type { ToHost, ToPage } from '../../src/protocol/page-messages';

/** A page's line to the extension. */
export class Host<State, Api extends Methods<Api>> {
  private readonly vscode = acquireVsCodeApi();
  private readonly caller = new Caller<Api>((call) => this.post(call));

  readonly call = this.caller.call.bind(this.caller);

  /** Returns the function that stops listening. */
  listen(onState: (state: State) => void): () => void {
    const listener = ({ data: message }: MessageEvent<ToPage<State>>): void => {
      if (message.kind !== 'state') return this.caller.settle(message);
      this.vscode.setState(message.saved);
      onState(message.state);
    };
    window.addEventListener('message', listener);
    this.post({ kind: 'ready' });
    return () => window.removeEventListener('message', listener);
  }

  private post(message: ToHost<Api>): void {
    this.vscode.postMessage(message);
  }
}

export function useHostState<State>(host: { listen(onState: (state: State) => void): () => void }): State | undefined {
  const [state, setState] = useState<State>();
  useEffect(() => host.listen(setState), [host]);
  return state;
}
