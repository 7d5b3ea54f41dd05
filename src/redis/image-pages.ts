import { expecting, type Command, type Outcome } from './commands';
import { MAX_IMAGE_BYTES, MAX_IMAGE_ENTRIES, TooLarge } from './key-image';
import type { Room } from './pacer';

/** The reading of one key. It yields the commands that it needs next, so that many keys share each round trip. */
export type Reading<Result> = Generator<Command[], Result, Outcome[]>;

/** What a reply adds to each entry: framing, and a score or an id as text. */
const ENTRY_FRAMING = 64;
const BLIND_PAGE_ENTRIES = 32;

/** How a collection is read. */
export interface Paging {
  entries: number;
  /** Declares the size of a page's reply, if it is known. */
  sized: (command: Command) => Command;
}

/** In one piece if the server has room for that, and otherwise in pages that are each alone in flight. */
export function* pagingOf(key: Uint8Array, lengthCommand: string, { replyBytes }: Room): Reading<Paging> {
  const whole = MAX_IMAGE_ENTRIES + 1;
  if (replyBytes === Infinity) return { entries: whole, sized: (command) => command };
  // A sample would miss a few large members among many small ones.
  const [length, memory] = yield [
    [lengthCommand, key],
    ['MEMORY', 'USAGE', key, 'SAMPLES', 0],
  ];
  if (typeof length !== 'number' || typeof memory !== 'number') {
    return { entries: BLIND_PAGE_ENTRIES, sized: (command) => command };
  }
  if (length > MAX_IMAGE_ENTRIES) throw new TooLarge();
  const bytes = memory + length * ENTRY_FRAMING;
  if (bytes <= replyBytes) return { entries: whole, sized: (command) => expecting(bytes, command) };
  return { entries: Math.max(1, Math.floor((length * replyBytes) / bytes / 2)), sized: (command) => command };
}

/** Collects the items of a key, and gives up as soon as they are too many. */
export class ItemCollector {
  readonly items: Buffer[] = [];
  private entries = 0;
  private bytes = 0;

  addEntry(items: readonly Buffer[]): void {
    for (const item of items) {
      this.items.push(item);
      this.bytes += item.length;
    }
    if (++this.entries > MAX_IMAGE_ENTRIES || this.bytes > MAX_IMAGE_BYTES) throw new TooLarge();
  }
}
