import { MALFORMED } from '../../faults/malformed';
import type { ObjectNode, ValueNode } from '../../model/value';
import { descend, nest, tooDeep, type Nested, type Steps } from '../descend';
import { withArguments, type Declared } from '../java/declared';
import { becomes, objectNode, scalar, spanning, textOf, walk } from '../nodes';
import { Stop } from '../stop';
import { uuidText } from '../java/numbers';
import type { Writing } from './classes';
import { joinChunks, opensWithNames, readFieldNames } from './field-names';
import type { KryoReader } from './reader';
import { salvageStrings } from './salvage-strings';

/** The bytes of a field in chunks are copied once for each object around it. */
const MAX_CHUNKED_DEPTH = 32;
export const UUID = 'java.util.UUID';
const UUID_HALF: Declared = { name: 'long', arguments: [] };

/** Reads the objects of CompatibleFieldSerializer. Kryo 5 gives each value its class, and Kryo 4 puts it in chunks. */
export class NamedFields {
  /** Decided at the first object. */
  areUsed: boolean | undefined;
  private readonly names = new Map<string, string[]>();
  private depth = 0;

  constructor(private readonly reader: KryoReader) {}

  /** Undefined if the value is not written this way. */
  open(
    into: ValueNode[],
    type: string,
    writing: Writing,
    given: readonly Declared[],
    start: number,
  ): Nested | undefined {
    const { cursor } = this.reader;
    const isUuid = type === UUID && cursor.setup.uuidByFields;
    if (writing.by !== 'fields' && writing.by !== 'unknown' && !isUuid) return undefined;
    const known = writing.by === 'fields' ? writing : undefined;
    if (known?.fields.length !== 0) this.areUsed ??= opensWithNames(cursor, known?.names);
    if (!this.areUsed) return undefined;
    // A class that is not known may be an enum, which has no names.
    if (!known && !this.names.has(type) && !opensWithNames(cursor, undefined)) return undefined;
    const names = this.names.get(type) ?? readFieldNames(cursor);
    this.names.set(type, names);
    const declared = names.map((name) => {
      const field = known?.fields.find((one) => one.name === name);
      return isUuid ? UUID_HALF : field && withArguments(field.type, given);
    });
    const node = objectNode(type, names, start);
    return nest(into, node, this.readFields(node, declared));
  }

  private *readFields(node: ObjectNode, declared: (Declared | undefined)[]): Steps {
    const { reader } = this;
    const { type = '', values } = node;
    for (const field of declared) {
      if (reader.cursor.setup.version === 4) {
        if (!field) throw reader.classNeeded(type);
        this.readChunked(values, field);
        continue;
      }
      const nested = reader.readClassAndObject(values, field?.arguments);
      // A collection leaves out its elements' class if the field declares it.
      if (!field && nested && nested.node.kind !== 'object' && !nested.node.type?.endsWith('[]')) {
        values.pop();
        throw reader.classNeeded(type);
      }
      yield nested;
    }
    const halves = values.map((half) => textOf(half) ?? '');
    if (type !== UUID || halves.length !== 2 || !halves.every((half) => /^-?\d+$/.test(half))) return;
    becomes(node, scalar('text', type, uuidText(BigInt(halves[1]!), BigInt(halves[0]!)), 0, 0));
  }

  private readChunked(into: ValueNode[], field: Declared): void {
    const { reader } = this;
    const outer = reader.cursor;
    const start = outer.position;
    if (this.depth === MAX_CHUNKED_DEPTH) throw tooDeep(start, MAX_CHUNKED_DEPTH);
    const inner = joinChunks(outer);
    this.depth++;
    reader.cursor = inner;
    const stop = descend(inner, into, (values) => reader.readDeclared(values, field), salvageStrings);
    reader.cursor = outer;
    outer.oddFloats += inner.oddFloats;
    // Offsets in the joined chunks mean nothing in the stored bytes.
    if (--this.depth === 0) walk(into.at(-1)!, (node) => spanning(node, { start, end: outer.position }));
    if (stop) {
      throw new Stop(stop.rule === 'truncated' ? 'malformed' : stop.rule, outer.position, stop.message, stop.fix);
    }
    if (inner.remaining > 0) throw outer.malformed(MALFORMED.messages.noValue, start);
  }
}
