import { MALFORMED } from '../../faults/malformed';
import type { ReferenceNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { repeated, scalar } from '../nodes';
import { Descriptor } from './descriptor';
import { FIRST_HANDLE } from './protocol';

/** What the stream has written so far, by the numbers that later references use. */
export class Handles {
  /** The next handle to be given out. */
  count = 0;
  private entries: (ValueNode | Descriptor | undefined)[];
  /** References to objects that are still being read, and that a view may yet replace. */
  private early: Map<ValueNode, ReferenceNode[]> | undefined;

  /** `expected` makes room ahead, since an array is copied each time that it grows. */
  constructor(
    private readonly cursor: Cursor,
    expected = 0,
  ) {
    this.entries = new Array<undefined>(expected);
  }

  add(entry: ValueNode | Descriptor): number {
    this.entries[this.count] = entry;
    return this.count++;
  }

  isString(handle: number, text: string): boolean {
    const entry = this.entries[handle];
    return entry !== undefined && !(entry instanceof Descriptor) && entry.kind === 'string' && entry.text === text;
  }

  forgetFrom(handle: number): void {
    this.entries.fill(undefined, handle, this.count);
    this.count = handle;
  }

  replace(handle: number, object: ValueNode, view: ValueNode): void {
    if (this.entries[handle] === object) this.entries[handle] = view;
    if (!this.early?.size) return;
    for (const reference of this.early.get(object) ?? []) {
      reference.target = view;
      reference.type = view.type;
    }
    this.early.delete(object);
  }

  reset(): void {
    this.entries = [];
    this.count = 0;
  }

  /** The node for a reference that began at `start` and has just been read. */
  valueAt(handle: number, start: number): ValueNode {
    const entry = this.entryAt(handle, start);
    const end = this.cursor.position;
    if (entry instanceof Descriptor) return scalar('text', 'java.io.ObjectStreamClass', entry.name, start, end);
    const node = repeated(entry, start, end);
    const stillOpen = entry.end === entry.start;
    if (stillOpen && node.kind === 'reference') {
      this.early ??= new Map();
      const waiting = this.early.get(entry);
      if (waiting) waiting.push(node);
      else this.early.set(entry, [node]);
    }
    return node;
  }

  readDescriptor(): Descriptor {
    const entry = this.readEntry();
    if (entry instanceof Descriptor && entry.depth > 0) return entry;
    throw this.cursor.malformed(MALFORMED.messages.notAClassReference, this.cursor.position - 4);
  }

  readString(): string {
    const entry = this.readEntry();
    if (!(entry instanceof Descriptor) && entry.kind === 'string') return entry.text;
    throw this.cursor.malformed(MALFORMED.messages.notANameReference, this.cursor.position - 4);
  }

  private readEntry(): ValueNode | Descriptor {
    const start = this.cursor.position - 1;
    return this.entryAt(this.cursor.i32() - FIRST_HANDLE, start);
  }

  private entryAt(handle: number, start: number): ValueNode | Descriptor {
    const entry = this.entries[handle];
    if (entry) return entry;
    throw this.cursor.malformed(MALFORMED.messages.danglingReference, start);
  }
}
