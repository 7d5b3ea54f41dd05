import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import type { ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { readWhole } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { storedFieldsOf, type Declared } from '../java/declared';
import { classesNamed, JETCACHE_HOLDER, looksLikeClassName, typeName } from '../java/names';
import { parseJson } from '../json/parser';
import { listNode, nullNode, objectNode, spanning, walk } from '../nodes';

const NULL_PART = -1;
const HOLDER_NAME = Buffer.from(JETCACHE_HOLDER);
const NAME_START = 4;

/** The name of a class, and then its JSON, each after its length. */
function readPart(cursor: Cursor): ValueNode {
  const start = cursor.position;
  const nameLength = cursor.i16();
  if (nameLength === NULL_PART) return nullNode(start, cursor.position);
  const name = cursor.utf8(nameLength);
  if (!looksLikeClassName(name)) throw cursor.malformed(MALFORMED.messages.noClass, start);
  const from = cursor.take(cursor.i32());
  const { value, stop } = parseJson(cursor.bytes.subarray(from, cursor.position), 0);
  if (stop) throw cursor.malformed(stop.message, from + stop.offset);
  walk(value, (node) => spanning(node, { start: from + node.start, end: from + node.end }));
  value.type = typeName(name);
  return value;
}

/** Only the outermost class is stored. fastjson takes the others from the fields' declarations, and so do we. */
function addDeclaredTypes(root: ValueNode, classes: ClassLookup): void {
  const pending: [ValueNode, Declared][] = root.type ? [[root, { name: root.type, arguments: [] }]] : [];
  for (const [
    node,
    {
      name,
      arguments: [element],
    },
  ] of pending) {
    if (node.kind === 'list' && element) for (const value of node.values) pending.push([value, element]);
    if (node.kind !== 'object' || !classes.find(name)) continue;
    node.type = name;
    for (const field of storedFieldsOf(name, classes).fields) {
      const value = node.values[node.names.indexOf(field.name)];
      if (value) pending.push([value, field.type]);
    }
  }
}

function read(bytes: Buffer, classes?: ClassLookup): Reading {
  const cursor = new Cursor(bytes);
  const parts: ValueNode[] = [];
  const reading = readWhole(cursor, (into) => {
    for (let count = cursor.i16(); count > 0; count--) parts.push(readPart(cursor));
    const [holder, held] = parts;
    const isHolder = parts.length === 2 && holder?.kind === 'object' && holder.type === JETCACHE_HOLDER;
    const whole = isHolder
      ? objectNode(holder.type, [...holder.names, 'value'], 0, [...holder.values, held!])
      : listNode(undefined, 0, parts);
    return void into.push(parts.length === 1 ? holder! : { ...whole, end: cursor.position });
  });
  const named = classesNamed(parts.flatMap(({ type }) => type ?? []));
  if (classes) for (const part of parts) addDeclaredTypes(part, classes);
  const evidence = t("It holds class names, each with its JSON, as JetCache's fastjson2 encoder writes them.");
  return { format: 'jetcache-json', evidence, classes: named, ...reading };
}

export const jetCacheJson: FormatReader = {
  formats: ['jetcache-json'],
  writers: ['Fastjson2ValueEncoder'],
  otherClients: t(
    'Skip 2 bytes. Each part then has a 2-byte length, a class name, a 4-byte length and JSON. The second part is the cached value.',
  ),
  read,
  detect(bytes, classes) {
    if (bytes[0] !== 0 || bytes[1] !== 2 || bytes[3] !== HOLDER_NAME.length) return undefined;
    const hasHolder = HOLDER_NAME.equals(bytes.subarray(NAME_START, NAME_START + HOLDER_NAME.length));
    return hasHolder ? afterHeader(read(bytes, classes), bytes, true) : undefined;
  },
};
