export interface WatchedMessage {
  /** Counts from 1 and is never reused. */
  number: number;
  receivedAt: number;
  /** The channel, or a stream message's id and field. */
  source: string;
  bytes: Uint8Array;
  /** More than `bytes.length` where the message was too large to keep whole. */
  size: number;
}

export const BUFFER_LIMITS = { messages: 500, bytes: 16 * 1024 * 1024, bytesEach: 8 * 1024 * 1024 } as const;

/** The latest messages of a feed. The oldest make room for the newest. */
export class MessageBuffer {
  received = 0;
  private messages: WatchedMessage[] = [];
  private bytes = 0;

  add(source: string, payload: Uint8Array): void {
    // A copy, because a view would hold on to the whole network buffer behind it.
    const bytes = Uint8Array.prototype.slice.call(payload, 0, BUFFER_LIMITS.bytesEach);
    this.messages.push({ number: ++this.received, receivedAt: Date.now(), source, bytes, size: payload.length });
    this.bytes += bytes.length;
    while (this.messages.length > BUFFER_LIMITS.messages || this.bytes > BUFFER_LIMITS.bytes) {
      this.bytes -= this.messages.shift()?.bytes.length ?? 0;
    }
  }

  get size(): number {
    return this.messages.length;
  }

  newestFirst(): WatchedMessage[] {
    return this.messages.toReversed();
  }

  clear(): void {
    this.messages = [];
    this.bytes = 0;
  }
}
