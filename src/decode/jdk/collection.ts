import { t } from '../../language/messages';
import type { ListNode, MapNode, ValueNode } from '../../model/value';
import type { Nested } from '../descend';
import { missingNode } from '../nodes';
import { lastingArray } from './allocation';
import type { ObjectReader } from './object-reader';
import { unreadRest } from './views/collections';

/**
 * An `ArrayList`, a `HashMap` or the like that is being read. Its sizes and capacities are not shown, so its elements
 * go straight into the node that is.
 */
export class Collection implements Nested {
  /** Its elements wait in the reader's `elements` from here on, and then get an array of just the right size. */
  private first = -1;

  constructor(
    private readonly reader: ObjectReader,
    readonly node: ListNode | MapNode,
    /** The fields of a subclass, such as a `LinkedHashMap`'s order. */
    private readonly bytesAfter: number,
  ) {}

  advance(): Nested | undefined {
    const { reader, node } = this;
    const { cursor } = reader;
    if (this.first < 0) this.first = reader.elementCount;
    while (!cursor.skipIf(reader.endOfData)) {
      if (reader.skipBlock()) continue;
      const nested = reader.readElement();
      if (nested) return nested;
    }
    cursor.take(this.bytesAfter);
    node.values = this.takeElements();
    if (node.kind === 'map' && node.values.length % 2 === 1) {
      node.values.push(
        missingNode({ rule: 'malformed', message: t('This key has no value.') }, cursor.position, cursor.position),
      );
    }
    return undefined;
  }

  abandon(): void {
    const { node } = this;
    node.values = this.first < 0 ? [] : this.takeElements();
    if (node.kind === 'list' || node.values.length % 2 === 1) node.values.push(unreadRest(node));
  }

  private takeElements(): ValueNode[] {
    const { reader, first } = this;
    const elements = lastingArray(reader.elementCount - first);
    for (let index = 0; index < elements.length; index++) elements[index] = reader.elements[first + index]!;
    reader.elementCount = first;
    return elements;
  }
}
