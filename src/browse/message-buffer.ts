export interface Payload {
  /** The channel, or the field of a stream's message. */
  source: string;
  bytes: Uint8Array;
  /** More than `bytes.length` if the message was too large to keep whole. */
  size: number;
}

export interface WatchedMessage extends Payload {
  /** Counts from 1 and is never reused. */
  number: number;
  receivedAt: number;
  /** For a stream's message with several fields. Its source is then its id, and it has no bytes of its own. */
  fields?: Payload[];
}

export const BUFFER_LIMITS = { messages: 500, bytes: 16 * 1024 * 1024, bytesEach: 8 * 1024 * 1024 } as const;

/** About what an empty field takes in memory. */
const FIELD_BYTES = 200;

/** The latest messages of a feed. The oldest make room for the newest. */
export class MessageBuffer {
  received = 0;
  private messages: WatchedMessage[] = [];
  private bytes = 0;

  add(source: string, payload: Uint8Array): void {
    this.push(kept(source, payload, BUFFER_LIMITS.bytesEach));
  }

  /** Adds one message of a stream. */
  addFields(id: string, fields: { name: string; value: Uint8Array }[]): void {
    const [only, another] = fields;
    if (only && !another) return this.add(`${only.name} · ${id}`, only.value);
    let room: number = BUFFER_LIMITS.bytesEach;
    const payloads = fields.map(({ name, value }) => {
      const payload = kept(name, value, room);
      room -= payload.bytes.length;
      return payload;
    });
    this.push({ source: id, bytes: new Uint8Array(), size: 0, fields: payloads });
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

  private push(contents: Omit<WatchedMessage, 'number' | 'receivedAt'>): void {
    const message = { ...contents, number: ++this.received, receivedAt: Date.now() };
    this.messages.push(message);
    this.bytes += weightOf(message);
    while (this.size > BUFFER_LIMITS.messages || (this.size > 1 && this.bytes > BUFFER_LIMITS.bytes)) {
      this.bytes -= weightOf(this.messages.shift()!);
    }
  }
}

function kept(source: string, payload: Uint8Array, room: number): Payload {
  // A copy, because a view would hold on to the whole network buffer behind it.
  return { source, bytes: Uint8Array.prototype.slice.call(payload, 0, room), size: payload.length };
}

function weightOf({ bytes, fields = [] }: WatchedMessage): number {
  return fields.reduce((sum, field) => sum + FIELD_BYTES + field.source.length + field.bytes.length, bytes.length);
}
