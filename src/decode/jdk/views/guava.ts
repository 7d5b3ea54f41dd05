import type { ValueNode } from '../../../model/value';
import { fieldOf, isScalar, listNode, mapNode, nullNode, repeated, resolved, spanning, textOf } from '../../nodes';
import { contentsOf, keysOf, listOf, map, mapOf, wrapperOf } from './collections';
import { OwnData } from './own-data';
import { sameView, shownAs, type Stored, type View, type Views } from './view';

const GUAVA = 'com.google.common.collect.';

type Entry = [key: ValueNode, value: ValueNode];

function holding(make: typeof listNode | typeof mapNode, values: ValueNode[], { end }: ValueNode): ValueNode {
  return spanning(make(undefined, 0, values), { start: values[0]?.start ?? end, end: values.at(-1)?.end ?? end });
}

/** The values of each key, in the order of the keys' first entries. */
function grouped(entries: Entry[]): [ValueNode, ValueNode[]][] {
  const groups = new Map<unknown, [ValueNode, ValueNode[]]>();
  for (const [key, value] of entries) {
    const shown = resolved(key);
    const id = isScalar(shown) && key === shown ? `${shown.type} ${shown.text}` : shown;
    if (!groups.has(id)) groups.set(id, [key, []]);
    groups.get(id)![1].push(value);
  }
  return [...groups.values()];
}

/** A multimap is shown as its `asMap()`. Sorted ones write their comparators first. */
function multimap(comparators: number, read: (data: OwnData) => [ValueNode, ValueNode[]][]): View {
  return (stored) => {
    const data = new OwnData(stored);
    for (let count = 0; count < comparators; count++) data.object();
    const entries = data.finished(read(data)).flatMap(([key, values]) => [key, holding(listNode, values, key)]);
    return mapOf(stored, entries);
  };
}

const byKey = (data: OwnData): [ValueNode, ValueNode[]][] =>
  data.counted(() => [data.object(), data.counted(() => data.object())]);
const byEntry = (data: OwnData): [ValueNode, ValueNode[]][] =>
  grouped(data.counted(() => [data.object(), data.object()]));

/** Its keys come first, and then every entry. */
function keysThenEntries(data: OwnData): [ValueNode, ValueNode[]][] {
  const keys = data.counted(() => data.object());
  const entries = data.counted((): Entry => [data.object(), data.object()]);
  return grouped([...keys.map((key): Entry => [key, key]), ...entries]).map(([key, values]) => [key, values.slice(1)]);
}

/** A multiset is shown as a map from each element to its count. */
function multiset(hasComparator: boolean): View {
  return (stored) => {
    const data = new OwnData(stored);
    if (hasComparator) data.object();
    const entries = data.counted(() => [data.object(), data.primitive('number', 'int', (block) => `${block.i32()}`)]);
    return mapOf(stored, data.finished(entries.flat()));
  };
}

function arrayIn(stored: Stored, field: string): ValueNode[] | undefined {
  const array = fieldOf(stored.node, field);
  if (array?.kind !== 'packed') return contentsOf(stored, field, 'list');
  // Counts and indexes go with the elements of another array, which bounds them.
  const hasPartner = stored.node.values.some((other) => other.kind === 'list' && other.values.length >= array.length);
  if (!hasPartner) return undefined;
  return Array.from({ length: array.length }, (_, index) => array.elementAt(index));
}

function zipped(keyField: string, valueField: string, type: string): View {
  return (stored) => {
    const [keys, values] = [arrayIn(stored, keyField), arrayIn(stored, valueField)];
    if (!keys || keys.length !== values?.length) return undefined;
    const entries = keys.flatMap((key, index) => [key, values[index]!]);
    return mapOf(stored, entries, GUAVA + type);
  };
}

/** A table is shown as its `rowMap()`. With one cell or none, it stores no indexes. */
const immutableTable: View = (stored) => {
  const [rowKeys, columnKeys, cells, rowIndexes, columnIndexes] = TABLE_FIELDS.map((field) => arrayIn(stored, field));
  if (!rowKeys || !columnKeys || !cells || !rowIndexes || !columnIndexes) return undefined;
  const rows = rowKeys.map((): ValueNode[] => []);
  for (const [at, cell] of cells.entries()) {
    const row = rows[Number(textOf(rowIndexes[at]) ?? 0)];
    const column = columnKeys[Number(textOf(columnIndexes[at]) ?? 0)];
    if (!row || !column) return undefined;
    row.push(repeated(resolved(column), cell.start, cell.start), cell);
  }
  const entries = rowKeys.flatMap((key, at) => [key, holding(mapNode, rows[at]!, key)]);
  return mapOf(stored, entries, `${GUAVA}ImmutableTable`);
};
const TABLE_FIELDS = ['rowKeys', 'columnKeys', 'cellValues', 'cellRowIndices', 'cellColumnIndices'];

const mapValues: View = (stored) => {
  const values = contentsOf(stored, 'map', 'map')?.filter((_, index) => index % 2 === 1);
  return values && listOf(stored, values, `${GUAVA}ImmutableCollection`);
};

/** As `Range.toString` prints it. */
const range: View = (stored) => {
  const [lower, upper] = ['lowerBound', 'upperBound'].map((field) => {
    const cut = resolved(fieldOf(stored.node, field) ?? stored.node);
    const endpoint = cut.kind === 'object' ? fieldOf(cut, 'endpoint') : undefined;
    const text = endpoint?.kind === 'reference' ? undefined : textOf(endpoint);
    return { isBelow: cut.type?.endsWith('$BelowValue'), isAll: cut.type?.endsWith('All'), text };
  });
  if (!lower || !upper || [lower, upper].some(({ isAll, text }) => !isAll && text === undefined)) return undefined;
  const from = lower.isAll ? '(-∞' : `${lower.isBelow ? '[' : '('}${lower.text}`;
  return shownAs(stored, 'text', `${from}..${upper.isAll ? '+∞)' : `${upper.text}${upper.isBelow ? ')' : ']'}`}`);
};

/** Around an object it stays an object, so that neither class is lost. */
const present: View = ({ node }) => {
  const value = fieldOf(node, 'reference');
  return value && isScalar(value) ? { ...value, type: node.type } : undefined;
};

const FORM = '$SerializedForm';

function immutable(types: string, view: (type: string) => View, form = FORM): Views {
  return Object.fromEntries(types.split(' ').map((type) => [GUAVA + type + form, view(type)]));
}

export const GUAVA_VIEWS: Views = {
  ...immutable('ImmutableList ImmutableSet ImmutableSortedSet', (type) => wrapperOf('elements', GUAVA + type)),
  ...immutable('ImmutableMap ImmutableBiMap ImmutableSortedMap', (type) => zipped('keys', 'values', type)),
  ...immutable('ImmutableMultiset RegularImmutableMultiset ImmutableSortedMultiset', (type) =>
    zipped('elements', 'counts', type),
  ),
  ...immutable(
    'ImmutableEnumSet ImmutableEnumMap',
    (type) => wrapperOf('delegate', GUAVA + type),
    '$EnumSerializedForm',
  ),
  ...immutable('ImmutableTable', () => immutableTable),
  ...immutable('ImmutableMapValues RegularImmutableMap$Values', () => mapValues),
  ...immutable('RegularImmutableMap$KeySet', () => keysOf('map')),
  [`${GUAVA}ImmutableMapKeySet$KeySetSerializedForm`]: keysOf('map'),

  ...sameView(GUAVA, ['ArrayListMultimap', 'HashMultimap', 'ImmutableListMultimap'], multimap(0, byKey)),
  [`${GUAVA}ImmutableSetMultimap`]: multimap(1, byKey),
  [`${GUAVA}TreeMultimap`]: multimap(2, byKey),
  [`${GUAVA}LinkedListMultimap`]: multimap(0, byEntry),
  [`${GUAVA}LinkedHashMultimap`]: multimap(0, keysThenEntries),
  ...sameView(GUAVA, ['HashMultiset', 'LinkedHashMultiset'], multiset(false)),
  [`${GUAVA}TreeMultiset`]: multiset(true),
  ...sameView(GUAVA, ['HashBasedTable', 'TreeBasedTable'], wrapperOf('backingMap')),
  [`${GUAVA}HashBiMap`]: map,
  [`${GUAVA}Range`]: range,
  'com.google.common.base.Present': present,
  'com.google.common.base.Absent': ({ node }) => ({ ...nullNode(node.start, node.end), type: node.type }),
};
