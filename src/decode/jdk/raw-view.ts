import type { ObjectNode, ValueNode } from '../../model/value';
import { objectNode, scalar, spanning, walk } from '../nodes';
import { typeOf, type Descriptor } from './descriptor';
import * as protocol from './protocol';

const FLAG_NAMES = ['SC_WRITE_METHOD', 'SC_SERIALIZABLE', 'SC_EXTERNALIZABLE', 'SC_BLOCK_DATA', 'SC_ENUM'] as const;

/** Puts each class descriptor into the tree, at the value whose bytes hold it. */
export function withDescriptors(root: ValueNode, descriptors: readonly Descriptor[]): ValueNode {
  const byStart = new Map(descriptors.map((descriptor) => [descriptor.start, descriptor]));
  const describe = (node: ValueNode): ValueNode => {
    // The descriptor follows the value's one-byte tag.
    const descriptor = node.type === undefined ? undefined : byStart.get(node.start + 1);
    if (!descriptor?.depth) return node;
    byStart.delete(descriptor.start);
    if (node.kind !== 'object') {
      const names = ['@descriptor', '@value'];
      const holder = spanning(objectNode(node.type, names, node.start, [descriptorNode(descriptor), node]), node);
      node.start = descriptor.end;
      return holder;
    }
    node.names = ['@descriptor', ...node.names];
    node.values.unshift(descriptorNode(descriptor));
    return node;
  };
  const described = describe(root);
  walk(described, (node) => {
    if ('values' in node) node.values = node.values.map(describe);
  });
  return described;
}

function descriptorNode(descriptor: Descriptor): ObjectNode {
  const { name, serialVersionUid, flags, fields, superclass, start, end } = descriptor;
  const text = (value: string): ValueNode => scalar('text', undefined, value, start, end);
  const parts = new Map([['name', text(name)]]);
  if (serialVersionUid !== undefined) {
    parts.set('serialVersionUID', scalar('number', 'long', `${serialVersionUid}`, start, end));
    parts.set('flags', text(FLAG_NAMES.filter((flag) => flags & protocol[flag]).join(' | ')));
    const names = fields.map((field) => field.name);
    const types = fields.map((field) => text(typeOf(field)));
    parts.set('fields', spanning(objectNode(undefined, names, start, types), descriptor));
  }
  if (superclass) {
    parts.set('superclass', superclass.start > start ? descriptorNode(superclass) : text(superclass.name));
  }
  const node = spanning(objectNode(undefined, [...parts.keys()], start, [...parts.values()]), descriptor);
  node.summary = name;
  return node;
}
