import { t } from '../../../language/messages';
import type { Span, ValueNode } from '../../../model/value';
import { fieldOf, isScalar, listNode, mapNode, missingNode, referenceNode, resolved, textOf } from '../../nodes';
import { blockOf, isBlock, sameView, type Stored, type View, type Views } from './view';

/** The objects that a collection wrote, without its sizes and capacities. */
function elements({ items, node, whole }: Stored, skipped = 0): ValueNode[] {
  let first = 0;
  while (first < items.length && isBlock(items[first]!)) first++;
  // Unlike filter, slice leaves no spare room in its result.
  const rest = items.slice(first);
  const found = rest.some(isBlock) ? rest.filter((item) => !isBlock(item)) : rest;
  if (skipped > 0) found.splice(0, skipped);
  if (!whole) found.push(unreadRest(node));
  return found;
}

export function unreadRest({ end }: Span): ValueNode {
  return missingNode({ rule: 'not-decoded', message: t('The rest could not be read.') }, end, end);
}

export function listOf(stored: Stored, values: ValueNode[], type = stored.node.type): ValueNode {
  return listNode(type, stored.node.start, values);
}

export function mapOf(stored: Stored, values: ValueNode[], type = stored.node.type): ValueNode | undefined {
  if (values.length % 2 === 1) {
    if (stored.whole) return undefined;
    values.pop();
  }
  return mapNode(type, stored.node.start, values);
}

/** Some queues and maps mark their end with nulls, which they cannot hold. */
function withoutEndMark(values: ValueNode[]): ValueNode[] {
  while (values.at(-1)?.kind === 'null') values.pop();
  return values;
}

export const list: View = (stored) => listOf(stored, elements(stored));
export const map: View = (stored) => mapOf(stored, elements(stored));
const markedList: View = (stored) => listOf(stored, withoutEndMark(elements(stored)));
const markedMap: View = (stored) => mapOf(stored, withoutEndMark(elements(stored)));

/** A collection that keeps its contents in another, or in an array. */
export function wrapperOf(field: string, type?: string): View {
  return ({ node }) => {
    const inner = fieldOf(node, field);
    if (inner?.kind === 'reference') return { ...inner, type: type ?? node.type, target: inner };
    if (inner?.kind !== 'list' && inner?.kind !== 'map' && inner?.kind !== 'packed') return undefined;
    return { ...inner, type: type ?? node.type };
  };
}

/** The contents of a field. Where the field is a reference, they are shown elsewhere too. */
export function contentsOf({ node }: Stored, field: string, kind: 'list' | 'map'): ValueNode[] | undefined {
  const holder = fieldOf(node, field);
  if (holder?.kind === kind) return holder.values;
  const shared = holder && resolved(holder);
  // One that is still being read has no length yet.
  if (shared?.kind !== kind || shared.end === shared.start || shared.values.length > MAX_SHARED_CONTENTS) {
    return undefined;
  }
  return shared.values.map((value) => referenceNode(value, holder!.start, holder!.end));
}

/** Many small objects could each copy one large array. */
const MAX_SHARED_CONTENTS = 64;

export function keysOf(field: string): View {
  return (stored) => {
    const keys = contentsOf(stored, field, 'map')?.filter((_, index) => index % 2 === 0);
    return keys && listOf(stored, keys);
  };
}

function fieldsAs(build: typeof mapOf, ...fields: string[]): View {
  return (stored) => {
    const values = fields.map((field) => fieldOf(stored.node, field));
    return values.every((value) => value !== undefined) ? build(stored, values) : undefined;
  };
}

const vector: View = (stored) => {
  const count = Number(textOf(fieldOf(stored.node, 'elementCount')));
  const slots = contentsOf(stored, 'elementData', 'list');
  return slots && listOf(stored, slots.slice(0, count));
};

const arrayBlockingQueue: View = (stored) => {
  const [first = 0, count] = ['takeIndex', 'count'].map((field) => Number(textOf(fieldOf(stored.node, field))));
  const ring = contentsOf(stored, 'items', 'list');
  return ring && listOf(stored, [...ring.slice(first), ...ring.slice(0, first)].slice(0, count));
};

/** Stands in the stream for `List.of`, `Set.of`, `Map.of` and `Stream.toList`. */
const immutableCollection: View = (stored) => {
  const values = elements(stored);
  const family = 'java.util.ImmutableCollections$';
  const small = values.length === 1 || values.length === 2;
  switch (Number(textOf(fieldOf(stored.node, 'tag'))) & 0xff) {
    case 1:
      return listOf(stored, values, family + (small ? 'List12' : 'ListN'));
    case 2:
      return listOf(stored, values, family + (small ? 'Set12' : 'SetN'));
    case 3:
      return mapOf(stored, values, family + (values.length === 2 ? 'Map1' : 'MapN'));
    case 4:
      return listOf(stored, values, `${family}ListN`);
    default:
      return undefined;
  }
};

/** One small object stands for them all, so nothing else bounds how many there are. */
const MAX_COPIES = 1024;

const copies: View = ({ node }) => {
  const element = fieldOf(node, 'element');
  const length = Number(textOf(fieldOf(node, 'n')));
  if (!element || !isScalar(element) || element.text.length > MAX_COPIES || !(length >= 0 && length <= MAX_COPIES)) {
    return undefined;
  }
  return { kind: 'packed', type: node.type, start: node.start, end: node.end, length, elementAt: () => element };
};

function sorted(view: View): View {
  return (stored) => {
    const viewed = view(stored);
    if (viewed?.kind === 'map') viewed.naturalOrder = fieldOf(stored.node, 'comparator')?.kind === 'null';
    return viewed;
  };
}

const properties: View = (stored) => (fieldOf(stored.node, 'defaults')?.kind === 'map' ? undefined : map(stored));

/** Stands in the stream for what `buildList` and `buildSet` give. Its first byte says which. */
const kotlinCollection: View = (stored) =>
  listOf(stored, elements(stored), `${KOTLIN_BUILDERS}${blockOf(stored).u8() & 1 ? 'Set' : 'List'}Builder`);

const UTIL = 'java.util.';
const CONCURRENT = 'java.util.concurrent.';
const COLLECTIONS = 'java.util.Collections$';
const KOTLIN_BUILDERS = 'kotlin.collections.builders.';

export const COLLECTION_VIEWS: Views = {
  ...sameView(UTIL, ['ArrayList', 'LinkedList', 'ArrayDeque', 'HashSet', 'PriorityQueue'], list),
  ...sameView(UTIL, ['HashMap', 'Hashtable', 'IdentityHashMap', 'EnumMap'], map),
  'java.util.TreeMap': sorted(map),
  // Its comparator comes first.
  'java.util.TreeSet': (stored) => listOf(stored, elements(stored, 1)),
  'java.util.Properties': properties,
  'java.util.Vector': vector,
  'java.util.Arrays$ArrayList': wrapperOf('a'),
  'java.util.EnumSet$SerializationProxy': wrapperOf('elements', 'java.util.EnumSet'),
  'java.util.CollSer': immutableCollection,

  ...sameView(COLLECTIONS, ['UnmodifiableCollection', 'SynchronizedCollection', 'CheckedCollection'], wrapperOf('c')),
  ...sameView(COLLECTIONS, ['UnmodifiableMap', 'SynchronizedMap', 'CheckedMap'], wrapperOf('m')),
  ...sameView(COLLECTIONS, ['EmptyList', 'EmptySet'], fieldsAs(listOf)),
  ...sameView(COLLECTIONS, ['SingletonList', 'SingletonSet'], fieldsAs(listOf, 'element')),
  [`${COLLECTIONS}EmptyMap`]: fieldsAs(mapOf),
  [`${COLLECTIONS}SingletonMap`]: fieldsAs(mapOf, 'k', 'v'),
  [`${COLLECTIONS}SetFromMap`]: keysOf('m'),
  [`${COLLECTIONS}AsLIFOQueue`]: wrapperOf('q'),
  [`${COLLECTIONS}CopiesList`]: copies,

  [`${CONCURRENT}ConcurrentHashMap`]: markedMap,
  [`${CONCURRENT}ConcurrentSkipListMap`]: sorted(markedMap),
  ...sameView(CONCURRENT, ['ConcurrentLinkedQueue', 'ConcurrentLinkedDeque', 'LinkedTransferQueue'], markedList),
  ...sameView(CONCURRENT, ['LinkedBlockingQueue', 'LinkedBlockingDeque', 'SynchronousQueue'], markedList),
  [`${CONCURRENT}CopyOnWriteArrayList`]: list,
  [`${CONCURRENT}CopyOnWriteArraySet`]: wrapperOf('al'),
  [`${CONCURRENT}ConcurrentSkipListSet`]: keysOf('m'),
  [`${CONCURRENT}ConcurrentHashMap$KeySetView`]: keysOf('map'),
  [`${CONCURRENT}PriorityBlockingQueue`]: wrapperOf('q'),
  [`${CONCURRENT}ArrayBlockingQueue`]: arrayBlockingQueue,
  ...sameView(`${CONCURRENT}atomic.Atomic`, ['IntegerArray', 'LongArray', 'ReferenceArray'], wrapperOf('array')),

  ...sameView(
    'org.springframework.util.',
    ['MultiValueMapAdapter', 'LinkedCaseInsensitiveMap'],
    wrapperOf('targetMap'),
  ),
  ...sameView('kotlin.collections.', ['EmptyList', 'EmptySet'], fieldsAs(listOf)),
  'kotlin.collections.EmptyMap': fieldsAs(mapOf),
  [`${KOTLIN_BUILDERS}SerializedCollection`]: kotlinCollection,
  [`${KOTLIN_BUILDERS}SerializedMap`]: (stored) => mapOf(stored, elements(stored), `${KOTLIN_BUILDERS}MapBuilder`),
};
