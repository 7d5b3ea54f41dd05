import { say } from '../../../faults/fault';
import { MALFORMED } from '../../../faults/malformed';
import type { ScalarNode, ValueNode } from '../../../model/value';
import { Cursor } from '../../cursor';
import { scalar } from '../../nodes';
import { Stop } from '../../stop';
import { isBlock, type Stored } from './view';

/** Reads what a `writeObject` wrote, in its order. It throws a Stop if something else is there. */
export class OwnData {
  private next = 0;
  private block: Cursor | undefined;

  constructor(private readonly stored: Stored) {}

  object(): ValueNode {
    const item = this.stored.items[this.next++];
    if (!item || isBlock(item) || this.block?.remaining) throw this.misfit();
    return item;
  }

  /** The primitive data that comes next. */
  data(): Cursor {
    if (this.block?.remaining) return this.block;
    const item = this.stored.items[this.next++];
    if (item?.kind !== 'bytes' || !isBlock(item)) throw this.misfit();
    return (this.block = new Cursor(item.source, item.from, item.to));
  }

  primitive(kind: ScalarNode['kind'], type: string, read: (data: Cursor) => string): ScalarNode {
    const text = read(this.data());
    const { start, end } = this.stored.items[this.next - 1]!;
    return scalar(kind, type, text, start, end);
  }

  /** A count, and then that many times what `read` takes. */
  counted<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.data().i32(); count > 0; count--) items.push(read());
    return items;
  }

  /** A view must not hide anything. */
  finished<Shown>(shown: Shown): Shown {
    if (this.next < this.stored.items.length || this.block?.remaining || !this.stored.whole) throw this.misfit();
    return shown;
  }

  private misfit(): Stop {
    return Stop.at(this.stored.node.start, say(MALFORMED, 'noValue'));
  }
}
