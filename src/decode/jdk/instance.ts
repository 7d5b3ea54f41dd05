import { CLASS_NEEDED } from '../../faults/class-needed';
import { say } from '../../faults/fault';
import type { MissingNode, ObjectNode, ValueNode } from '../../model/value';
import { markMissing, type Nested } from '../descend';
import { Stop } from '../stop';
import type { Descriptor } from './descriptor';
import type { Layout } from './layout';
import type { ObjectReader } from './object-reader';
import { present } from './present';

/** An object that is being read. It follows its class's steps by hand, as a generator for each object is slow. */
export class Instance implements Nested {
  private nextStep = 0;
  private fieldsRead = 0;
  private siblings: ValueNode[] | undefined;
  private place = 0;
  /** What each of the layout's `dataOwners` wrote beside its fields. */
  private ownData: ValueNode[][] | undefined;

  constructor(
    private readonly reader: ObjectReader,
    private readonly layout: Layout,
    readonly node: ObjectNode,
    private readonly handle: number,
  ) {}

  /** Puts the node in its parent, where a view may later replace it. */
  standAt(siblings: ValueNode[], place: number): this {
    siblings[place] = this.node;
    this.siblings = siblings;
    this.place = place;
    return this;
  }

  advance(): Nested | undefined {
    const { reader, node } = this;
    const { steps, view } = this.layout;
    while (this.nextStep < steps.length) {
      const { reads, owner, primitive } = steps[this.nextStep++]!;
      let nested: Nested | undefined;
      if (reads === 'field') {
        if (primitive) node.values[this.fieldsRead] = reader.readPrimitive(primitive, view !== undefined);
        else nested = reader.readObject(node.values, this.fieldsRead);
        this.fieldsRead++;
      } else if (reads === 'own-data') this.openOwnData(owner);
      else if (reads === 'item') nested = reader.readContent(this.items);
      else nested = this.readRest();
      if (nested) return nested;
    }
    node.end = reader.cursor.position;
    this.finish(true);
    return undefined;
  }

  abandon(missing: MissingNode | undefined): void {
    this.node.values.length = this.fieldsRead;
    if (missing) markMissing(this.node, missing);
    this.finish(false);
  }

  private get items(): ValueNode[] {
    return this.ownData![this.ownData!.length - 1]!;
  }

  private openOwnData(owner: Descriptor): void {
    const { reader } = this;
    const { position } = reader.cursor;
    if (!owner.hasDelimitedData) throw Stop.at(position, say(CLASS_NEEDED, 'oldProtocol', { className: owner.name }));
    if (owner.fields.length > 0 && !owner.isFromJdk) (reader.lastOwnData ??= new Map()).set(owner.name, position);
    if (this.ownData) this.ownData.push([]);
    else this.ownData = [[]];
  }

  private readRest(): Nested | undefined {
    const { reader, items } = this;
    while (!reader.cursor.skipIf(reader.endOfData)) {
      const nested = reader.readContent(items);
      if (!nested) continue;
      // This step goes on once that container is full.
      this.nextStep--;
      return nested;
    }
    return undefined;
  }

  private finish(whole: boolean): void {
    const { reader, node, layout, siblings } = this;
    const shown = present(node, layout, this.ownData, reader.useViews, whole);
    if (shown === node) return;
    siblings![this.place] = shown;
    reader.handles.replace(this.handle, node, shown);
  }
}
