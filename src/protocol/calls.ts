import { messageOf } from '../util/errors';

// Typed calls across a message port: webview to host, and host to worker.

export type Methods<Api> = Record<keyof Api, (...args: never[]) => unknown>;

export type CallMessage<Api extends Methods<Api>> = {
  [Method in keyof Api]: { kind: 'call'; id: number; method: Method; args: Parameters<Api[Method]> };
}[keyof Api];

export type Reply = { kind: 'result'; id: number; result: unknown } | { kind: 'error'; id: number; message: string };

/** Every call gets a reply, so a failed handler never hangs its caller. */
export async function answer<Api extends Methods<Api>>(
  api: Api,
  { id, method, args }: CallMessage<Api>,
): Promise<Reply> {
  try {
    return { kind: 'result', id, result: await api[method](...args) };
  } catch (error) {
    return { kind: 'error', id, message: messageOf(error) };
  }
}

export class Caller<Api extends Methods<Api>> {
  private readonly pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(private readonly send: (call: CallMessage<Api>) => void) {}

  get busy(): boolean {
    return this.pending.size > 0;
  }

  call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.pending.set(id, { resolve, reject });
      this.send({ kind: 'call', id, method, args });
    });
  }

  settle(reply: Reply): void {
    const caller = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if (reply.kind === 'result') caller?.resolve(reply.result);
    else caller?.reject(new Error(reply.message));
  }

  failAll(error: Error): void {
    for (const caller of this.pending.values()) caller.reject(error);
    this.pending.clear();
  }
}
