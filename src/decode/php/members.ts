// PHP's two formats store arrays and objects alike: as keys and values.
import type { MapNode, ValueNode } from '../../model/value';
import { nest, type Nested, type ReadValue, type Steps } from '../descend';
import { becomes, listNode, objectNode, textOf } from '../nodes';

/** Fills an array, or an object if `node` has a class. Where reading stops inside it, it stays a map. */
export function nestMembers(
  into: ValueNode[],
  node: MapNode,
  count: number,
  readKey: () => ValueNode,
  readValue: ReadValue,
  readEnd?: () => void,
): Nested {
  function* steps(): Steps {
    let isList = true;
    for (let index = 0; index < count; index++) {
      const key = readKey();
      isList &&= key.kind === 'number' && key.text === `${index}`;
      // As in PHP's own json_encode, a number among names is a name.
      node.values.push(key.kind === 'number' ? { ...key, kind: 'string' } : key);
      yield readValue(node.values);
    }
    readEnd?.();
    const values = node.values.filter((_, at) => at % 2 === 1);
    if (node.type !== undefined) becomes(node, objectNode(node.type, propertyNames(node), node.start, values));
    else if (isList) becomes(node, listNode(undefined, node.start, values));
  }
  return nest(into, node, steps());
}

/** A protected name is stored as `\0*\0name`, and a private one as `\0Class\0name`. A parent's is `Class::name`. */
function propertyNames({ type, values }: MapNode): string[] {
  const stored = values.flatMap((key, at) => (at % 2 === 0 ? [partsOf(key)] : []));
  const isInherited = (parts: string[]): boolean => parts.length === 3 && parts[1] !== '*' && parts[1] !== type;
  const taken = new Set(stored.flatMap((parts) => (isInherited(parts) ? [] : parts.slice(-1))));
  return stored.map((parts) => {
    const name = parts.at(-1)!;
    if (isInherited(parts) && taken.has(name)) return `${parts[1]}::${name}`;
    taken.add(name);
    return name;
  });
}

/** A long name may be shared by many objects, and is not split for each. */
function partsOf(key: ValueNode): string[] {
  return key.kind === 'string' ? key.text.split('\0', 3) : [textOf(key) ?? ''];
}
